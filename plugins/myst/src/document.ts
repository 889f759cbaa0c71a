import { dirname, isAbsolute, join, resolve } from "node:path";
import { type ReadContext, SiteError } from "@site/core";
import type { Env, MarkdownIt, Token } from "markdown-it";
import type { BibtexCache } from "./citations/bibtex.ts";
import type { Options } from "./options.ts";

const MAX_DEPTH = 50;
const MAX_EXPANSION = 10_000_000;
/** Keeps a flood of empty expansions from being free. */
const COST_OF_AN_EXPANSION = 50;

/** Where a piece of text came from. */
export interface Origin {
  file: string;
  line: number;
  /** What encloses it, outermost first: directives, included files and substitutions. */
  within: readonly string[];
}

/** Something that a reference can point at. */
export interface Target {
  /** The token that carries the id. */
  element: Token;
  /** An inline token: a heading's text, or a caption. */
  title?: Token;
  /** Figures, tables, listings and equations get a number once they have a label. */
  kind?: "Figure" | "Table" | "Listing" | "Equation";
  number?: number;
}

/** What the body and the formatted fields of one source have in common. */
export interface Reading {
  path: string;
  /** The site folder. */
  root: string;
  context: ReadContext;
  options: Options;
  md: MarkdownIt;
  bibtex: BibtexCache;
}

export function below(origin: Origin, lines: number): Origin {
  return { ...origin, line: origin.line + lines };
}

/** The state of one text on its way to HTML. */
export class Document {
  readonly start: Origin;
  /** markdown-it's own state, with the link definitions that a field shares with the body. */
  readonly env: Env;
  /** Elements that can be numbered, by their opening token. */
  readonly captioned = new Map<Token, Target>();
  /** By label. */
  readonly targets = new Map<string, Target>();
  /** The BibTeX files that directives name. */
  readonly bibliographies: { name: string; origin: Origin }[] = [];
  readonly #origins = new Map<Token, Origin>();
  readonly #files = new Map<string, string | undefined>();
  #expanded = 0;

  /** A formatted field is given its `body`. */
  constructor(
    readonly reading: Reading,
    line: number,
    readonly body?: Document,
  ) {
    this.start = { file: reading.path, line, within: [] };
    this.env = body?.env.references ? { references: { ...body.env.references } } : {};
  }

  /** Notes where a token came from, unless that is known. */
  locate(token: Token, origin: Origin): Token {
    if (!this.#origins.has(token)) this.#origins.set(token, origin);
    return token;
  }

  originOf(token: Token): Origin {
    return this.#origins.get(token) ?? this.start;
  }

  warn({ file, line }: Origin, message: string, fix?: string): void {
    this.reading.context.warn(message, { file, line, fix });
  }

  error({ file, line }: Origin, message: string, fix: string): SiteError {
    return new SiteError(message, { file, line, fix });
  }

  /** The origin of the text inside a directive, an included file or a substitution. */
  enter(origin: Origin, name: string): Origin {
    if (origin.within.length < MAX_DEPTH) return { ...origin, within: [...origin.within, name] };
    const message = `Directives, includes and substitutions are nested more than ${MAX_DEPTH} deep.`;
    throw this.error(origin, message, "Nest them less; a closing fence may be missing.");
  }

  /** Counts text that is repeated from elsewhere, by which a small source could grow without bound. */
  spend(origin: Origin, characters: number): void {
    this.#expanded += characters + COST_OF_AN_EXPANSION;
    if (this.#expanded <= MAX_EXPANSION) return;
    const message = `Includes, substitutions and references add more than ${MAX_EXPANSION / 1e6} million characters.`;
    throw this.error(origin, message, "Repeat less, or split the document.");
  }

  /** As in Sphinx, a leading slash stands for the content folder. */
  pathOf(name: string, origin: Origin): string {
    const { PATH } = this.reading.context.settings;
    return isAbsolute(name) && !name.startsWith(PATH) ? join(PATH, name) : resolve(dirname(origin.file), name);
  }

  readFile(path: string, origin: Origin): string | undefined {
    try {
      if (!this.#files.has(path)) this.#files.set(path, this.reading.context.readFile(path));
      return this.#files.get(path);
    } catch (cause) {
      // The context knows what is wrong, but not which line asked.
      const { message, fault } = cause as Partial<SiteError>;
      throw new SiteError(String(message), { file: origin.file, line: origin.line, fix: fault?.fix, cause });
    }
  }
}
