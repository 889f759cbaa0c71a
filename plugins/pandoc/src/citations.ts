import { isUtf8 } from "node:buffer";
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { type Metadata, type ReadContext, SiteError, type Source } from "@site/core";
import { citedKeys, excerpter } from "./bibliography.ts";
import { CITATION_FILES, type Command } from "./command.ts";
import { filesInLaterBlocks } from "./later-blocks.ts";
import { lineWith } from "./log.ts";
import type { Program } from "./program.ts";
import type { Scratch } from "./scratch.ts";

const EXTENSIONS = [".bib", ".bibtex", ".json", ".yaml"];
/** Pandoc reads a smaller bibliography in no time. */
const WORTH_CUTTING = 10_000;
const WEB_ADDRESS = /^https?:\/\//i;

function memoize<Value>(make: (key: string) => Value): (key: string) => Value {
  const made = new Map<string, Value>();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key) as Value;
}

/** Finds the files that citeproc needs for each document of one batch. */
export class Citations {
  readonly #checked = new Set<string>();

  readonly #bibtexBelow = memoize((folder) => {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      /\.bib(tex)?$/i.test(file),
    );
    return files.sort().map((file) => path.join(folder, file));
  });

  /** Pandoc knows a bibliography's format by its extension, in lower case only. */
  readonly #withKnownExtension = memoize((file) => {
    const extension = path.extname(file).toLowerCase();
    if (file.endsWith(extension) || WEB_ADDRESS.test(file)) return file;
    const copy = path.join(this.scratch.newFolder(), path.parse(file).name + extension);
    copyFileSync(file, copy);
    return copy;
  });

  readonly #excerpterOf = memoize((file) => {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    const bytes = readFileSync(file);
    // Pandoc's own message would not say which file it is.
    if (!isUtf8(bytes)) throw new SiteError("This bibliography is not UTF-8", { file, fix: "Save it as UTF-8." });
    if (bytes.length < WORTH_CUTTING) return undefined;
    return excerpter(file, new TextDecoder().decode(bytes).replace(/\r\n/g, "\n"));
  });

  constructor(
    private readonly program: Program,
    private readonly command: Command,
    private readonly scratch: Scratch,
  ) {}

  /** The files that a document brings, by pandoc's option. As in pandoc, the settings win over the header. */
  async filesOf(
    source: Source,
    text: string,
    header: Metadata,
    context: ReadContext,
  ): Promise<[option: string, file: string][]> {
    const fields = { ...header, ...(await filesInLaterBlocks(text, this.command, this.program, this.scratch)) };
    const namedAs = (key: string): string[] =>
      [(!this.command.metadata[key] && fields[key]) || []]
        .flat()
        .map((name) => this.#find(key, String(name), source, context));
    return CITATION_FILES.flatMap((key) => {
      const files =
        key === "bibliography"
          ? [...new Set([...namedAs(key), ...this.#namesakes(source, context)])].map(this.#withKnownExtension)
          : namedAs(key);
      return files.map((file): [string, string] => [key, file]);
    });
  }

  /** Stands in for a large bibliography, which pandoc would parse again for every document. */
  excerpt(name: string, text: string): string {
    const keys = citedKeys(`${text} ${this.command.metadata.nocite ?? ""}`);
    if (this.command.hasFilters || keys.has("*")) return name;
    const cut = this.#excerpterOf(path.resolve(this.command.root, name));
    return cut ? this.scratch.write(path.extname(name), cut(keys)) : name;
  }

  #find(key: string, name: string, source: Source, context: ReadContext): string {
    if (WEB_ADDRESS.test(name)) return name;
    const fileName = key === "csl" && !path.extname(name) ? `${name}.csl` : name;
    for (const folder of [path.dirname(source.path), ...this.command.resourceFolders]) {
      const file = path.resolve(folder, fileName);
      context.dependOn(file);
      if (existsSync(file)) return this.#insideSite(file, context, lineWith(name, source.text));
    }
    // A style can also be in pandoc's data folder.
    if (key === "csl" && /^[^/\\:]+$/.test(name)) return name;
    const fix = "Give its path from the post's folder or from the site folder.";
    throw new SiteError(`The ${key} file "${name}" does not exist`, { line: lineWith(name, source.text), fix });
  }

  /** Bibliographies named after the post: beside it, or for BibTeX also in a folder below. */
  #namesakes(source: Source, context: ReadContext): string[] {
    if (!source.text.includes("@")) return [];
    const { dir, name } = path.parse(source.path);
    const spellings = EXTENSIONS.map((extension) =>
      [extension, extension.toUpperCase()].map((spelt) => path.join(dir, name + spelt)),
    );
    // Only one spelling of each, as many file systems have the same file under both.
    const beside = spellings.flatMap((files) => files.find((file) => existsSync(file)) ?? []);
    const found = beside.length > 0 ? beside : this.#bibtexBelow(dir).filter((file) => path.parse(file).name === name);
    for (const file of [...spellings.flat(), ...found]) context.dependOn(file);
    return found.map((file) => this.#insideSite(file, context));
  }

  /** Reading refuses a file outside the site. Once is enough, and the file may be large. */
  #insideSite(file: string, context: ReadContext, line?: number): string {
    try {
      if (!this.#checked.has(file)) context.readFile(file);
    } catch (cause) {
      throw cause instanceof SiteError ? new SiteError(cause.message, { line, ...cause.fault, cause }) : cause;
    }
    this.#checked.add(file);
    return file;
  }
}
