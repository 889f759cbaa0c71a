import { lstatSync, readFileSync, renameSync, type Stats, writeFileSync } from "node:fs";
import { groupBy } from "../data/records.ts";
import { digest } from "../files/digest.ts";

const VERSION = 1;

/** Pairs of an output path and the fingerprint of what was written there. */
export type Written = [path: string, fingerprint: string][];

/** A copy keeps its source's time, so a large file is known again without being read. */
export function fingerprintOfCopy({ size, mtimeMs }: Stats): string {
  return `${size}@${Math.round(mtimeMs)}`;
}

/** What builds have written to an output folder. It is the only ground for deleting a file unasked. */
export class BuildRecord {
  #written: Written = [];
  #byPath: Map<string, Written> | undefined;

  constructor(readonly file: string) {
    try {
      const stored = JSON.parse(readFileSync(file, "utf8"));
      const isSound = (entry: unknown): boolean =>
        Array.isArray(entry) && entry.length === 2 && entry.every((part) => typeof part === "string");
      if (stored.version === VERSION && stored.files.every(isSound)) this.#written = stored.files;
    } catch {
      // Without a record, nothing is deleted.
    }
  }

  get written(): Written {
    return this.#written;
  }

  knows(path: string): boolean {
    return this.#entriesOf(path) !== undefined;
  }

  /** True if the file on disk is still just as a build left it. */
  owns(path: string, file: string): boolean {
    const fingerprints = this.#entriesOf(path)?.map((entry) => entry[1]);
    const stats = fingerprints && statIfThere(file);
    if (!fingerprints || !stats?.isFile()) return false;
    return fingerprints.includes(fingerprintOfCopy(stats)) || fingerprints.includes(digest(readFileSync(file)));
  }

  save(written: Written): void {
    writeFileSync(`${this.file}.new`, JSON.stringify({ version: VERSION, files: written }));
    renameSync(`${this.file}.new`, this.file);
  }

  #entriesOf(path: string): Written | undefined {
    this.#byPath ??= groupBy(this.#written, (entry) => entry[0]);
    return this.#byPath.get(path);
  }
}

/** Does not follow a link, and does not mind a file in the place of a folder on the way. */
export function statIfThere(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
