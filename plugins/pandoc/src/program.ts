import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { type Settings, SiteError } from "@site/core";

export interface Exit {
  ok: boolean;
  /** Pandoc's warnings and errors. */
  log: string;
}

/** The user's pandoc. It runs in the site folder, and never through a shell. */
export class Program {
  readonly #file: string;
  readonly #root: string;
  readonly #timeout: number;
  #version: string | undefined;

  constructor(settings: Settings, root: string) {
    const file = settings.PANDOC_EXECUTABLE_PATH || "pandoc";
    this.#file = path.basename(file) === file ? file : path.resolve(root, file);
    this.#root = root;
    this.#timeout = settings.PANDOC_TIMEOUT ?? 120;
  }

  /** Empty if pandoc cannot be run. */
  get version(): string {
    if (this.#version === undefined) {
      const { stdout } = spawnSync(this.#file, ["--version"], { encoding: "utf8", timeout: this.#timeout * 1000 });
      this.#version = /^.*?(\d+(?:\.\d+)+)/.exec(stdout ?? "")?.[1] ?? "";
    }
    return this.#version;
  }

  isAtLeast(major: number, minor: number): boolean {
    const [ownMajor = 0, ownMinor = 0] = this.version.split(".").map(Number);
    return ownMajor > major || (ownMajor === major && ownMinor >= minor);
  }

  assertUsable(): void {
    if (this.isAtLeast(2, 11)) return;
    const problem = this.version ? `is version ${this.version}, and 2.11 or later is needed` : "could not be run";
    throw new SiteError(`Markdown with YAML front matter is read by pandoc, but "${this.#file}" ${problem}`, {
      fix:
        "Install pandoc (apt install pandoc, brew install pandoc, winget install JohnMacFarlane.Pandoc, or see " +
        "https://pandoc.org/installing.html), or set PANDOC_EXECUTABLE_PATH to where it is.",
    });
  }

  /** A process that stays silent for the whole timeout is stopped; a batch speaks up at each document. */
  run(args: string[], input: string, variables: Record<string, string> = {}): Promise<Exit> {
    return new Promise((resolve, reject) => {
      const env = { ...process.env, ...variables };
      const child = spawn(this.#file, args, { cwd: this.#root, env, stdio: ["pipe", "ignore", "pipe"] });
      let log = "";
      const timer = setTimeout(() => {
        log += `\nStopped after ${this.#timeout} seconds. Deeply nested brackets can cause this; if the document is only long, raise PANDOC_TIMEOUT.`;
        child.kill("SIGKILL");
        // A filter that pandoc started may still hold the pipe.
        child.stderr.destroy();
      }, this.#timeout * 1000);
      child.stderr.setEncoding("utf8").on("data", (text: string) => {
        log += text;
        timer.refresh();
      });
      child.on("error", reject).on("close", (status) => {
        clearTimeout(timer);
        resolve({ ok: status === 0, log });
      });
      // Pandoc closes its input when it refuses its arguments, and its status says so.
      child.stdin.on("error", () => {}).end(input);
    });
  }
}
