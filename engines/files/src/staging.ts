import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  type Stats,
  statSync,
  utimes,
  utimesSync,
} from "node:fs";
import path from "node:path";
import { statIfThere } from "./paths.ts";
import { rename } from "./write-whole.ts";

/** Where a file lands first if the output is on another disk. */
const CROSSING = ".site-incoming";

/** False if the two are on different disks. */
function renamed(from: string, to: string): boolean {
  try {
    rename(from, to);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EXDEV") return false;
    throw error;
  }
}

/** Folders are made when a file first misses one. */
export function createWithFolders(file: string, create: (file: string) => void): void {
  try {
    create(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    mkdirSync(path.dirname(file), { recursive: true });
    create(file);
  }
}

function copyWithTimes(from: string, to: string, stats: Stats): void {
  copyFileSync(from, to);
  // A source that is private or read-only must not give such an output.
  if ((stats.mode & 0o644) !== 0o644) chmodSync(to, stats.mode | 0o644);
  utimesSync(to, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

/** Changed files wait here, in a copy of the output's tree, until all are ready. */
export class Staging {
  readonly #parent: string;
  readonly #newTimes = new Map<string, Stats>();
  readonly root: string;

  /** `parent` is emptied of what killed processes left in it. */
  constructor(parent: string) {
    rmSync(parent, { recursive: true, force: true });
    mkdirSync(parent, { recursive: true });
    this.#parent = mkdtempSync(`${parent}/`);
    this.root = path.join(this.#parent, "output");
    mkdirSync(this.root);
  }

  copy(relative: string, source: string, stats: Stats): void {
    createWithFolders(`${this.root}/${relative}`, (file) => copyWithTimes(source, file, stats));
  }

  /** Gives a file in the output folder the times of its source, once the rest has moved. */
  retime(file: string, stats: Stats): void {
    this.#newTimes.set(file, stats);
  }

  /** Each file arrives by a rename, so none is ever seen half written. A new folder arrives whole. */
  moveInto(output: string): void {
    mkdirSync(path.dirname(output), { recursive: true });
    const crossing = path.join(output, CROSSING);
    rmSync(crossing, { force: true });
    const move = (from: string, to: string, isFolder: boolean): void => {
      if (!(isFolder && statIfThere(to)) && renamed(from, to)) return;
      if (isFolder) {
        mkdirSync(to, { recursive: true });
        for (const entry of readdirSync(from, { withFileTypes: true }))
          move(`${from}/${entry.name}`, `${to}/${entry.name}`, entry.isDirectory());
      } else {
        copyWithTimes(from, crossing, statSync(from));
        rename(crossing, to);
      }
    };
    move(this.root, output, true);
    // Only its owner may, and for anyone else it is merely compared again.
    for (const [file, { atimeMs, mtimeMs }] of this.#newTimes) utimes(file, atimeMs / 1000, mtimeMs / 1000, () => {});
  }

  discard(): void {
    rmSync(this.#parent, { recursive: true, force: true });
  }
}
