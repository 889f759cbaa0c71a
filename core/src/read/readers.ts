import { extensionOf } from "@site/files";
import { splitHeader } from "@site/markdown";
import type { Reader, Source } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { mapKeys } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import { blame } from "../host/blame.ts";
import type { HookRegistry } from "../host/hooks.ts";
import { CATALOGUE, CORE_NAME } from "../host/manifest.ts";

export interface OwnedReader {
  reader: Reader;
  /** The package that added it. */
  owner: string;
  /** Its place in the order of adding, which is the same in every thread. */
  index: number;
}

/** Formats that have a first-party reader, by extension. */
export const KNOWN_FORMATS: Record<string, string> = Object.fromEntries(
  Object.entries(CATALOGUE).flatMap(([name, { reads = [] }]) => reads.map((extension) => [extension, name])),
);

/** The readers of a build, and the choice among them. */
export class ReaderSet {
  readonly all: OwnedReader[] = [];
  readonly #byExtension = new Map<string, OwnedReader[]>();
  readonly #chosen: Record<string, unknown>;

  private constructor(settings: Settings) {
    this.#chosen = mapKeys(settings.READERS, normalExtension);
  }

  static async collect(registry: HookRegistry, settings: Settings): Promise<ReaderSet> {
    const readers = new ReaderSet(settings);
    await registry.hooks.readers_init.promise({
      add: (reader) => readers.#add(reader, registry.running ?? CORE_NAME),
      get: (name) => readers.all.findLast(({ reader }) => reader.name === name)?.reader,
    });
    return readers;
  }

  /** The extensions to look for: those that are read, and those that should be. */
  extensions(): Set<string> {
    const all = [...this.#byExtension.keys(), ...Object.keys(KNOWN_FORMATS), ...Object.keys(this.#chosen)];
    return new Set(all.filter((extension) => !(extension in this.#chosen) || this.#chosen[extension]));
  }

  canRead(extension: string): boolean {
    return this.#byExtension.has(extension) || typeof this.#chosen[extension] === "string";
  }

  /** The reader of a file, if its text has no say in that. */
  certainFor(file: string): OwnedReader | undefined {
    const extension = extensionOf(file);
    const candidates = this.#byExtension.get(extension);
    const only = candidates?.length === 1 && !(extension in this.#chosen) ? candidates[0] : undefined;
    return only?.reader.claims ? undefined : only;
  }

  /** The reader for a source; `undefined` if those of its extension all leave it. */
  choose(source: Source): OwnedReader | undefined {
    const certain = this.certainFor(source.path);
    if (certain) return certain;
    const extension = extensionOf(source.path);
    const candidates = this.#byExtension.get(extension) ?? [];
    const inFile =
      candidates.length > 1 && /^reader\s*:/im.test(source.text) && splitHeader(source.text).metadata.reader;
    const named = (name: unknown): OwnedReader | undefined =>
      this.all.findLast(({ reader }) => reader.name === String(name).toLowerCase());
    // A site may well use `Reader:` for something else.
    const wanted = inFile ? named(inFile) : undefined;
    if (wanted) return wanted;

    const claiming = candidates.filter((candidate) => claims(candidate, source));
    const unconditional = candidates.findLast(({ reader }) => !reader.claims);
    const setting = this.#chosen[extension];
    if (typeof setting === "string") {
      const preferred = named(setting);
      if (!preferred) {
        throw new SiteError(`READERS names the reader ${setting}, which no active plugin adds`, {
          fix: `Use one of ${this.all.map(({ reader }) => reader.name).join(", ")}.`,
        });
      }
      const leavesIt = candidates.includes(preferred) && preferred.reader.claims && !claiming.includes(preferred);
      return leavesIt ? unconditional : preferred;
    }
    if (claiming.length < 2) return claiming[0] ?? unconditional;
    const names = claiming.map(({ reader }) => reader.name);
    throw new SiteError(
      `several readers claim this file: ${names.join(" and ")}${inFile ? `, and none is called ${inFile}` : ""}`,
      {
        fix: `Put \`reader: ${names[0]}\` in its header, or choose for all such files with READERS = { "${extension}": "${names[0]}" }.`,
      },
    );
  }

  #add(reader: Reader, owner: string): void {
    if (typeof reader?.name !== "string" || !Array.isArray(reader.extensions) || !(reader.read ?? reader.readMany)) {
      throw new SiteError("a reader needs a name, a list of extensions, and read or readMany");
    }
    const owned = { reader, owner, index: this.all.length };
    this.all.push(owned);
    for (const extension of reader.extensions.map(normalExtension)) {
      this.#byExtension.set(extension, [...(this.#byExtension.get(extension) ?? []), owned]);
    }
  }
}

function normalExtension(extension: string): string {
  return extension.replace(/^\./, "").toLowerCase();
}

function claims({ reader, owner }: OwnedReader, source: Source): boolean {
  try {
    return reader.claims?.(source) ?? false;
  } catch (error) {
    throw blame(error, owner, `reader ${reader.name}`);
  }
}
