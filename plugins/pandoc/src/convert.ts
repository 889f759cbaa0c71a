import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { SiteError } from "@site/core";
import type { Batch, Command } from "./command.ts";
import { deprecationsIn } from "./log.ts";
import type { Exit, Program } from "./program.ts";
import type { Scratch } from "./scratch.ts";

export interface Job {
  text: string;
  /** What a process of its own needs, besides the command's arguments. */
  args: string[];
  /** What a batch lays over the document's metadata instead. */
  metadata: Record<string, unknown>;
}

export interface Conversion {
  /** The filled template; absent if pandoc failed. */
  output?: string;
  log: string;
}

const STEP = `--lua-filter=${fileURLToPath(new URL("../driver/step.lua", import.meta.url))}`;
const NEXT_DOCUMENT = /\r?\n<site:next>\r?\n/;
/** Fewer documents than this do not repay starting another process. */
const MIN_BATCH = 20;
/** Filters are repeated for each document, and Windows allows a command 32,767 characters. */
const MAX_COMMAND_LENGTH = 28_000;

function toLua(value: unknown): string {
  if (typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return `pandoc.MetaList({${value.map(toLua).join(",")}})`;
  if (typeof value === "object" && value !== null) {
    return `{${Object.entries(value).map(([key, item]) => `[${toLua(key)}]=${toLua(item)}`)}}`;
  }
  return `"${String(value ?? "").replace(/["\\\n\r]/g, (sign) => `\\u{${sign.charCodeAt(0).toString(16)}}`)}"`;
}

/** The pandoc command does this before it reads, and its Lua interface does not. */
function expandTabs(text: string, tabStop: number): string {
  if (tabStop === 0 || !text.includes("\t")) return text;
  return text.replace(/([^\t\n]*)(\t|\n|$)/g, (all, run: string, end: string) =>
    end === "\t" ? run + " ".repeat(tabStop - ([...run].length % tabStop)) : all,
  );
}

export class Converter {
  /** What pandoc said of options that it has renamed, each once. */
  readonly deprecations = new Set<string>();
  #emptyConversion: Promise<Conversion> | undefined;

  constructor(
    private readonly program: Program,
    private readonly command: Command,
    private readonly scratch: Scratch,
  ) {}

  /** One conversion for each job, in order, with at most one process for each core. */
  async convertAll(jobs: Job[]): Promise<Conversion[]> {
    const { batch } = this.command;
    const size = batch ? this.#batchSize(batch, jobs.length) : 1;
    const groups: Conversion[][] = [];
    let started = 0;
    const work = async (): Promise<void> => {
      while (started * size < jobs.length) {
        const at = started++;
        groups[at] = await this.#convertGroup(jobs.slice(at * size, (at + 1) * size));
      }
    };
    const workers = Array.from({ length: availableParallelism() }, work);
    // No process may outlive its scratch files.
    await Promise.allSettled(workers);
    await Promise.all(workers);
    return groups.flat();
  }

  #batchSize({ filters }: Batch, count: number): number {
    const even = Math.max(MIN_BATCH, Math.ceil(count / availableParallelism()));
    return filters.length > 0 ? Math.min(even, Math.ceil(MAX_COMMAND_LENGTH / `${filters} ${STEP}`.length)) : even;
  }

  async #convertGroup(jobs: Job[]): Promise<Conversion[]> {
    const { batch } = this.command;
    let done: Conversion[] = [];
    while (done.length < jobs.length) {
      if (batch) done = done.concat(await this.#convertUntilFailure(batch, jobs.slice(done.length)));
      // The document that ended the batch runs alone, which gives pandoc's own words for what is wrong.
      const next = jobs[done.length];
      if (!next) break;
      const conversion = await this.#convertAlone(next);
      if (conversion.output === undefined) await this.#blameSettings(conversion);
      done.push(conversion);
    }
    return done;
  }

  /** If an empty document fails in the same way, the fault is in the settings, and is told once. */
  async #blameSettings({ log }: Conversion): Promise<void> {
    this.#emptyConversion ??= this.#convertAlone({ text: "", args: [], metadata: {} });
    const empty = await this.#emptyConversion;
    if (empty.output !== undefined || empty.log !== log) return;
    throw new SiteError(`Pandoc failed: ${log.trim()}`, { fix: "Check PANDOC_ARGS and the other PANDOC settings." });
  }

  async #run(args: string[], input: string, variables?: Record<string, string>): Promise<Exit> {
    const exit = await this.program.run(args, input, variables);
    for (const message of deprecationsIn(exit.log)) this.deprecations.add(message);
    return exit;
  }

  async #convertAlone({ text, args }: Job): Promise<Conversion> {
    const file = this.scratch.newPath(".html");
    const { ok, log } = await this.#run([...this.command.args, ...args, `--output=${file}`], text);
    return { output: ok ? readFileSync(file, "utf8") : undefined, log };
  }

  async #convertUntilFailure({ args, filters, from, to, shift, tabStop }: Batch, jobs: Job[]): Promise<Conversion[]> {
    const folder = this.scratch.newFolder();
    const save = (name: string, value: unknown): void =>
      writeFileSync(path.join(folder, name), `return ${toLua(value)}`);
    save("batch.lua", { from, to, shift, filtered: filters.length > 0 });
    for (const [at, { text, metadata }] of jobs.entries())
      save(`${at}.lua`, { text: expandTabs(text, tabStop), metadata });

    const chain = filters.length > 0 ? jobs.flatMap(() => [...filters, STEP]) : [];
    const { log } = await this.#run([...args, STEP, ...chain], "", { SITE_PANDOC_BATCH: folder });
    const logs = log.split(NEXT_DOCUMENT).slice(1);
    return jobs
      .map((_, at) => path.join(folder, `${at}.html`))
      .filter((file) => existsSync(file))
      .map((file, at) => ({ output: readFileSync(file, "utf8"), log: logs[at] ?? "" }));
  }
}
