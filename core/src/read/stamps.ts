import { readFileSync } from "node:fs";
import path from "node:path";
import { stampOf, writeWhole } from "@site/files";
import type { Settings } from "../contracts/settings.ts";
import type { SourceFile } from "./content-files.ts";

const VERSION = 1;

/** A source's path in the content folder, its stamp, and the key of its reading. */
type Entry = [relativePath: string, stamp: string, key: string];

/** Leads from a source's size and times to its key in the read cache. It spares a large site the opening of every source. */
export class Stamps {
  readonly #file: string;
  readonly #stored = new Map<string, Entry>();
  readonly #current = new Map<string, Entry>();
  #hasNews = false;

  /** `basis` stands for everything but the text that a key depends on. */
  constructor(
    settings: Settings,
    readonly basis: string,
  ) {
    this.#file = path.join(settings.CACHE_PATH, "read-stamps.json");
    try {
      const stored = settings.LOAD_CONTENT_CACHE && JSON.parse(readFileSync(this.#file, "utf8"));
      if (stored.version === VERSION && stored.basis === basis)
        for (const entry of stored.sources as Entry[]) this.#stored.set(entry[0], entry);
    } catch {
      // Without them, every source is opened.
    }
  }

  /** Takes the stamp, which must happen before the file is read. Gives the key if the file is as it was. */
  keyOf({ path: file, relativePath }: SourceFile, reader: number): string | undefined {
    const times = stampOf(file);
    if (!times) return undefined;
    const stamp = `${reader} ${times}`;
    const stored = this.#stored.get(relativePath);
    const entry: Entry = stored?.[1] === stamp ? stored : [relativePath, stamp, ""];
    this.#current.set(relativePath, entry);
    return entry[2];
  }

  set({ relativePath }: SourceFile, key: string): void {
    const entry = this.#current.get(relativePath);
    if (!entry || entry[2] === key) return;
    entry[2] = key;
    this.#hasNews = true;
  }

  save(): void {
    if (!this.#hasNews) return;
    const data = JSON.stringify({ version: VERSION, basis: this.basis, sources: [...this.#current.values()] });
    writeWhole({ file: this.#file, data });
  }
}
