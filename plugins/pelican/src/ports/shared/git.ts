/** What git knows of every file in a folder, asked once for the whole site. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";

export interface Commit {
  sha: string;
  time: Date;
}

export interface FileHistory {
  first: Commit;
  last: Commit;
  /** True if the file has changes that are not committed. */
  isChanged: boolean;
}

export interface History {
  /** True for a clone that lacks the older commits. */
  isShallow: boolean;
  /** By the path within the folder. Nothing for a file that was never committed. */
  of(file: string): FileHistory | undefined;
}

async function git(folder: string, ...args: string[]): Promise<string> {
  // The user's own git settings must not change what is printed.
  const plain = ["--no-optional-locks", "-c", "log.showSignature=false", "-c", "diff.relative=false"];
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1" };
  const { stdout } = await promisify(execFile)("git", [...plain, ...args], { cwd: folder, env, maxBuffer: Infinity });
  return stdout;
}

/** In the log, a commit, a renamed file, or any other changed file. */
const ENTRY = /commit (?<sha>\w+) (?<seconds>\d+)\0|R\d+\0(?<from>[^\0]+)\0(?<to>[^\0]+)\0|[A-Z]\0(?<file>[^\0]+)\0/g;

/** The log runs from the newest commit to the oldest. */
function parseLog(log: string): Map<string, Omit<FileHistory, "isChanged">> {
  const files = new Map<string, Omit<FileHistory, "isChanged">>();
  const presentNames = new Map<string, string>();
  let commit: Commit | undefined;
  for (const { groups: { sha, seconds, from, to, file = to } = {} } of log.matchAll(ENTRY)) {
    if (sha) commit = { sha, time: new Date(Number(seconds) * 1000) };
    if (!file || !commit) continue;
    const name = presentNames.get(file) ?? file;
    files.set(name, { first: commit, last: files.get(name)?.last ?? commit });
    if (from) presentNames.set(from, name);
  }
  return files;
}

export async function readHistory(folder: string, followsRenames: boolean): Promise<History> {
  const renames = followsRenames ? "--find-renames" : "--no-renames";
  const [facts, log, changes] = await Promise.all([
    git(folder, "rev-parse", "--is-shallow-repository", "--show-prefix"),
    git(folder, "log", "-z", "--root", "--name-status", "--format=commit %H %ct", renames),
    git(folder, "diff", "-z", "--name-only", "HEAD", "--", "."),
  ]);
  const [isShallow, prefix] = facts.split("\n");
  const files = parseLog(log);
  const changed = new Set(changes.split("\0"));
  return {
    isShallow: isShallow === "true",
    of(file) {
      const commits = files.get(prefix + file);
      return commits && { ...commits, isChanged: changed.has(prefix + file) };
    },
  };
}
