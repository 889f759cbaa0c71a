import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  utimesSync,
} from "node:fs";
import path from "node:path";
import { createWithFolders } from "./pages.ts";
import { statIfThere } from "./record.ts";

/** Where a file lands first if the output is on another disk. */
const CROSSING = ".site-incoming";

/** False if the two are on different disks. */
function renamed(from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EXDEV") return false;
    throw error;
  }
}

function copyWithTimes(from: string, to: string, stats: Stats): void {
  copyFileSync(from, to);
  // A source that is private or read-only must not give such an output.
  if ((stats.mode & 0o644) !== 0o644) chmodSync(to, stats.mode | 0o644);
  utimesSync(to, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

/** Changed files wait here, in a copy of the output's tree, until all have rendered. */
export class Staging {
  readonly #parent: string;
  readonly root: string;

  /** `parent` is emptied of what killed builds left in it. */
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
        renameSync(crossing, to);
      }
    };
    move(this.root, output, true);
  }

  discard(): void {
    rmSync(this.#parent, { recursive: true, force: true });
  }
}
