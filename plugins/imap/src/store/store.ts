import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import path from "node:path";
import { renameFile } from "@site/core";
import { STORE_FOLDER } from "../config.ts";
import { isTaken, syncFolder, writeDurably } from "./disk.ts";
import { acquireLock, type Lock } from "./lock.ts";
import { checkVersion, type Imported, ImportRecord, VERSION } from "./record.ts";

/** By path within the content folder, with forward slashes. A post comes after its images. */
export type Files = Map<string, Uint8Array>;

export interface Store {
  readonly record: ImportRecord;
  /** Writes the files and records the mail. */
  write(entry: Imported, files: Files): void;
  /** Saves what else was added to the record. */
  save(): void;
  /** Saves, and lets the next import begin. */
  close(): void;
}

interface Manifest {
  version: number;
  entry: Imported;
  files: string[];
}

const RECORD = "record.jsonl";
const MANIFEST = "manifest.json";
const GIT_FILES = { ".gitignore": "/locks/\n/staged/\n", ".gitattributes": `${RECORD} merge=union\n` };

/** Remembers as a real store does, and leaves the disk as it was. */
export function dryStore(content: string): Store {
  const record = new ImportRecord(path.join(content, STORE_FOLDER, RECORD));
  // Posts can only be tried in a site that has a content folder, which a real import would make.
  const firstMade = mkdirSync(content, { recursive: true });
  const close = (): void => {
    if (!firstMade) return;
    for (let folder = content; folder.startsWith(firstMade); folder = path.dirname(folder)) {
      if (readdirSync(folder).length === 0) rmdirSync(folder);
    }
  };
  return { record, write: (entry) => record.addImported(entry), save: () => {}, close };
}

/** Waits for any other import, and finishes the work of one that was killed. */
export async function openStore(content: string): Promise<Store> {
  const lock = await acquireLock(path.join(content, STORE_FOLDER, "locks"));
  try {
    return new DiskStore(content, lock);
  } catch (error) {
    lock.release();
    throw error;
  }
}

/**
 * A mail's files are first written to a hidden folder, and its manifest last. From then on the import
 * counts as made: whichever run finds the manifest moves the files that are still there, and records
 * the mail. Each step is atomic or can be repeated, so a kill neither loses a post nor doubles it.
 */
class DiskStore implements Store {
  readonly record: ImportRecord;
  readonly #content: string;
  readonly #staged: string;
  readonly #lock: Lock;

  constructor(content: string, lock: Lock) {
    const folder = path.join(content, STORE_FOLDER);
    this.record = new ImportRecord(path.join(folder, RECORD));
    this.#content = content;
    this.#staged = path.join(folder, "staged");
    this.#lock = lock;
    this.#finishStaged();
    for (const [name, text] of Object.entries(GIT_FILES)) {
      if (!existsSync(path.join(folder, name))) this.#writeWhole(path.join(folder, name), text);
    }
  }

  write(entry: Imported, files: Files): void {
    this.#lock.confirm();
    mkdirSync(this.#staged, { recursive: true });
    for (const [index, bytes] of [...files.values()].entries()) writeDurably(this.#stagedFile(index), bytes);
    const manifest: Manifest = { version: VERSION, entry, files: [...files.keys()] };
    this.#writeWhole(this.#stagedFile(MANIFEST), JSON.stringify(manifest));
    syncFolder(this.#staged);
    if (!this.#finishStaged()) throw new Error(`Something else wrote the files for ${entry.file} at the same moment.`);
  }

  save(): void {
    this.#lock.confirm();
    this.record.save();
  }

  close(): void {
    try {
      this.save();
      if (!existsSync(this.#stagedFile(MANIFEST))) rmSync(this.#staged, { recursive: true, force: true });
    } finally {
      this.#lock.release();
    }
  }

  /** False if there was nothing to finish, or a name has been taken since; then the mail counts as new. */
  #finishStaged(): boolean {
    const manifestFile = this.#stagedFile(MANIFEST);
    if (!existsSync(manifestFile)) return false;
    const { version, entry, files }: Manifest = JSON.parse(readFileSync(manifestFile, "utf8"));
    checkVersion(version, manifestFile);
    const left = new Set(readdirSync(this.#staged));
    const moves = files
      .map((file, index) => ({ index, target: path.join(this.#content, file) }))
      .filter(({ index }) => left.has(String(index)));
    const isFree = !moves.some(({ target }) => isTaken(target));
    try {
      if (isFree) for (const { index, target } of moves) this.#move(this.#stagedFile(index), target);
    } catch (error) {
      // The mail counts as new again, so that a change of settings can send it elsewhere.
      rmSync(manifestFile);
      throw error;
    }
    if (isFree) {
      syncFolder(path.dirname(path.join(this.#content, entry.file)));
      if (!this.record.fileOf(entry.mail)) this.record.addImported(entry);
      this.record.save();
    }
    rmSync(manifestFile);
    return isFree;
  }

  #writeWhole(file: string, text: string): void {
    mkdirSync(this.#staged, { recursive: true });
    writeDurably(this.#stagedFile("partial"), text);
    renameFile(this.#stagedFile("partial"), file);
  }

  #move(from: string, to: string): void {
    mkdirSync(path.dirname(to), { recursive: true });
    renameFile(from, to);
  }

  #stagedFile(name: string | number): string {
    return path.join(this.#staged, String(name));
  }
}
