import { execFile, spawn } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = path.join(REPOSITORY, "core/bin/site.js");

/** A Markdown source with a title and a date. */
export function post(title, fields = {}, body = "Text.") {
  const header = Object.entries({ Title: title, Date: "2020-01-01", ...fields }).filter(
    ([, value]) => value !== undefined,
  );
  return `${header.map(([key, value]) => `${key}: ${value}\n`).join("")}\n${body}\n`;
}

/** Runs a program, and gives its exit code and all that it printed. */
export function run(program, args, { input = "", env, ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(
      program,
      args,
      { ...options, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr, said: stdout + stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

/** The text of every file in a folder, by its path. */
function readTree(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }).sort() : [];
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

/** A site in a temporary folder, which is removed after the test. A plain object is written as JSON. */
export function makeSite(files = {}, finished = onTestFinished) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "site-")));
  finished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  const site = {
    folder,
    at,
    write(more) {
      for (const [name, data] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(at(name)), { recursive: true });
        fs.writeFileSync(
          at(name),
          typeof data === "string" || data instanceof Uint8Array ? data : JSON.stringify(data, null, 2),
        );
      }
      return site;
    },
    read: (name) => fs.readFileSync(at(name), "utf8"),
    has: (name) => fs.existsSync(at(name)),
    remove: (name) => fs.rmSync(at(name), { recursive: true }),
    outputs: (name = "output") => readTree(at(name)),
    run: (...args) => run(process.execPath, [CLI, ...args], { cwd: folder }),
    /** Fails the test if the build fails. */
    async build(...args) {
      const result = await site.run("build", ...args);
      if (result.code !== 0) throw new Error(result.said);
      return result;
    },
    /** Starts a command that keeps running, and waits until it prints `ready`. */
    start(args, ready) {
      const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
      finished(() => void child.kill());
      let said = "";
      return new Promise((resolve, reject) => {
        const hear = (data) => {
          said += data;
          const match = ready.exec(said);
          if (match) resolve({ match, child, said: () => said });
        };
        child.stdout.on("data", hear);
        child.stderr.on("data", hear);
        child.on("exit", () => reject(new Error(said)));
      });
    },
    async serve(...args) {
      const { match, said } = await site.start(["serve", "-p", "0", ...args], /Serving at (http\S+)\//);
      const get = (address, options) => fetch(match[1] + address, { redirect: "manual", ...options });
      return { origin: match[1], said, get, text: async (address) => (await get(address)).text() };
    },
  };
  return site.write(files);
}
