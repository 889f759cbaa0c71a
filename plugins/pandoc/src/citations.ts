import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { type Metadata, type ReadContext, SiteError, type Source } from "@site/core";
import { citedKeys, excerpter } from "./bibliography.ts";
import { CITATION_FILES, type Command } from "./command.ts";
import type { Scratch } from "./scratch.ts";

const EXTENSIONS = [".bib", ".bibtex", ".json", ".yaml"];
/** Pandoc reads a smaller bibliography in no time. */
const WORTH_CUTTING = 10_000;
const URL_START = /^[a-z][a-z\d+.-]+:/i;

function memoize<Value>(make: (key: string) => Value): (key: string) => Value {
  const made = new Map<string, Value>();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key) as Value;
}

/** Finds the files that citeproc needs for each document of one batch. */
export class Citations {
  readonly #checked = new Set<string>();

  readonly #bibtexBelow = memoize((folder) => {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      /\.bib(tex)?$/.test(file),
    );
    return files.sort().map((file) => path.join(folder, file));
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
    private readonly command: Command,
    private readonly root: string,
    private readonly scratch: Scratch,
  ) {}

  /** The files that a document brings, by pandoc's option. As in pandoc, the settings win over the header. */
  filesOf(source: Source, header: Metadata, context: ReadContext): [option: string, file: string][] {
    const named = CITATION_FILES.filter((key) => !this.command.metadata[key]).flatMap((key) =>
      [header[key] ?? []].flat().map((name): [string, string] => [key, this.#find(key, String(name), source, context)]),
    );
    const namesakes = this.#namesakes(source, context).filter((file) => !named.some(([, other]) => other === file));
    return [...named, ...namesakes.map((file): [string, string] => ["bibliography", file])];
  }

  /** Stands in for a large bibliography, which pandoc would parse again for every document. */
  excerpt(name: string, text: string): string {
    const keys = citedKeys(`${text} ${this.command.metadata.nocite ?? ""}`);
    if (this.command.hasFilters || keys.has("*")) return name;
    const cut = this.#excerpterOf(path.resolve(this.root, name));
    return cut ? this.scratch.write(path.extname(name), cut(keys)) : name;
  }

  #find(key: string, name: string, source: Source, context: ReadContext): string {
    if (URL_START.test(name)) return name;
    const fileName = key === "csl" && !path.extname(name) ? `${name}.csl` : name;
    for (const folder of [path.dirname(source.path), ...this.command.resourceFolders]) {
      const file = path.resolve(folder, fileName);
      context.dependOn(file);
      if (!existsSync(file)) continue;
      // Refuses a file outside the site. Once is enough, and the file may be large.
      if (!this.#checked.has(file)) context.readFile(file);
      this.#checked.add(file);
      return file;
    }
    // A style can also be in pandoc's data folder.
    if (key === "csl" && path.basename(name) === name) return name;
    const line = source.text.split("\n").findIndex((text) => text.includes(name)) + 1;
    const fix = "Give its path from the post's folder or from the site folder.";
    throw new SiteError(`The ${key} file "${name}" does not exist`, { line, fix });
  }

  /** Bibliographies named after the post: beside it, or for BibTeX also in a folder below. */
  #namesakes(source: Source, context: ReadContext): string[] {
    if (!source.text.includes("@")) return [];
    const { dir, name } = path.parse(source.path);
    const beside = EXTENSIONS.map((extension) => path.join(dir, name + extension));
    const found = beside.filter((file) => existsSync(file));
    const below = found.length > 0 ? [] : this.#bibtexBelow(dir).filter((file) => path.parse(file).name === name);
    for (const file of [...beside, ...below]) context.dependOn(file);
    return [...found, ...below];
  }
}
