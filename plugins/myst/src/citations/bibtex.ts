import { createRequire } from "node:module";
import { SiteError } from "@site/core";

const require = createRequire(import.meta.url);

export interface Person {
  family?: string;
  given?: string;
  literal?: string;
  suffix?: string;
  "non-dropping-particle"?: string;
}

/** The part of CSL-JSON that we show. */
export interface Work {
  type?: string;
  title?: string;
  author?: Person[];
  editor?: Person[];
  issued?: { "date-parts"?: number[][]; literal?: string };
  "container-title"?: string;
  volume?: string | number;
  issue?: string | number;
  page?: string;
  publisher?: string;
  note?: string;
  DOI?: string;
  URL?: string;
}

interface Entry {
  label: string;
  properties: Record<string, unknown>;
}

/** Always given the type: left to guess, the library would fetch a text that looks like a URL. */
function convert<Result>(input: unknown, type: string): Result {
  require("@citation-js/plugin-bibtex");
  return require("@citation-js/core").plugins.input.data(input, type);
}

/** One BibTeX file. Turning an entry's TeX into text is the slow part, so that waits until it is cited. */
export class BibtexFile {
  readonly #entries = new Map<string, Entry>();
  readonly #works = new Map<string, Work>();

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    for (const entry of this.#parse<Entry[]>(text, "@biblatex/text"))
      this.#entries.set(entry.label.toLowerCase(), entry);
  }

  keys(): string[] {
    return [...this.#entries.keys()];
  }

  /** `key` is in lower case. */
  find(key: string): Work | undefined {
    const entry = this.#entries.get(key);
    if (entry && !this.#works.has(key)) {
      const parent = this.#entries.get(String(entry.properties.crossref).toLowerCase());
      const entries = structuredClone(parent ? [entry, parent] : [entry]);
      this.#works.set(key, this.#parse<Work[]>(entries, "@biblatex/entries+list", entry.label)[0] ?? {});
    }
    return this.#works.get(key);
  }

  #parse<Result>(input: unknown, type: string, label?: string): Result {
    try {
      return convert(input, type);
    } catch (cause) {
      const [, problem, line] = /^(.*?)(?: at line (\d+).*)?$/m.exec((cause as Error).message) ?? [];
      throw new SiteError(`${label ? `The entry "${label}"` : "This"} is not valid BibTeX: ${problem}.`, {
        file: this.path,
        line: label ? this.text.slice(0, this.text.indexOf(`${label},`)).split("\n").length : Number(line) || undefined,
        fix: "Check the braces and commas of the entry.",
        cause,
      });
    }
  }
}

/** Posts often share one large file, which is parsed once. */
export class BibtexCache {
  readonly #files = new Map<string, BibtexFile>();

  get(path: string, text: string): BibtexFile {
    const known = this.#files.get(path);
    const file = known?.text === text ? known : new BibtexFile(path, text);
    this.#files.set(path, file);
    return file;
  }
}
