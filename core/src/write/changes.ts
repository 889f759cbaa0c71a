import { constants, readFileSync, type Stats, statSync } from "node:fs";
import { peekFile, peekUtf8 } from "../common/bytes.ts";
import { digest } from "../common/data.ts";
import { isFolder } from "../common/paths.ts";
import type { Body } from "../contracts/outputs.ts";
import type { OutputFolder } from "./output-folder.ts";
import { fingerprintOfCopy, statIfThere, type Written } from "./record.ts";
import type { Staging } from "./staging.ts";

/** A link is never the same as an output, and a pipe must not hold the build up. */
const PLAIN_FILES_ONLY = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
const LARGE_FILE = 2 ** 20;

function holds(file: string, bytes: Uint8Array): boolean {
  try {
    return peekFile(file, bytes.length, PLAIN_FILES_ONLY)?.equals(bytes) ?? false;
  } catch {
    return false;
  }
}

/** Spares reading large files. The change time moves with any edit, even one that keeps the size and date. */
function isUntouchedCopy(source: Stats, present: Stats): boolean {
  return (
    source.size > LARGE_FILE &&
    fingerprintOfCopy(present) === fingerprintOfCopy(source) &&
    source.ctimeMs < present.ctimeMs
  );
}

/** Compares outputs with the output folder, and stages those that differ. */
export class Changes {
  readonly written: string[] = [];
  readonly unchanged: string[] = [];
  /** Of every output so far, for the next build's record. */
  readonly fingerprints: Written = [];
  readonly #hasFolder: boolean;

  constructor(
    readonly folder: OutputFolder,
    readonly staging: Staging,
  ) {
    this.#hasFolder = isFolder(folder.path);
  }

  addBody(path: string, body: Body): void {
    const bytes = typeof body === "string" ? peekUtf8(body) : body;
    const isSame = this.#hasFolder && holds(this.folder.fileOf(path), bytes);
    if (!isSame) this.staging.write(path, bytes);
    this.#note(path, isSame, (isSame && this.folder.record.fingerprintOf(path)) || digest(bytes));
  }

  addCopy(path: string, source: string): void {
    const stats = statSync(source);
    const target = this.folder.fileOf(path);
    const present = this.#hasFolder ? statIfThere(target) : undefined;
    const isSame =
      present?.isFile() === true &&
      present.size === stats.size &&
      (isUntouchedCopy(stats, present) || (stats.size < 2 ** 30 && holds(target, readFileSync(source))));
    if (!isSame) this.staging.copy(path, source, stats);
    this.#note(path, isSame, fingerprintOfCopy(isSame ? present : stats));
  }

  #note(path: string, isSame: boolean, fingerprint: string): void {
    (isSame ? this.unchanged : this.written).push(path);
    this.fingerprints.push([path, fingerprint]);
  }
}
