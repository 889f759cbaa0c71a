import type { DateTime } from "../common/date-time.ts";
import type { Content } from "./content.ts";
import type { TemplateFunction } from "./settings.ts";

interface OutputFacts {
  /** Within the output folder, with forward slashes. */
  readonly path: string;
  /** Where it is served: percent-encoded, relative to `SITEURL`, without a final `index.html`. */
  readonly url: string;
  /** `list` is an index, archive, tag, category or author page. */
  readonly kind: "article" | "page" | "list" | "feed" | "static" | "other";
  /** What a message calls its maker: a source file, a template or a package. */
  readonly origin: string;
  /** The article or page that it shows. */
  readonly content?: Content;
  /** The articles of a list; of a paginated one, those on this page. */
  readonly articles?: Content[];
  /** The page number within a paginated list. */
  readonly pageNumber?: number;
  /** The template that renders it, as the theme names it: `article`, `tag`. */
  readonly template?: string;
}

export type Body = string | Uint8Array;

/** A file of the built site: one that is rendered, or a copy of `file`. */
export type Output = OutputFacts &
  (
    | { readonly file: string; readonly render?: undefined }
    | { readonly file?: undefined; render(): Body | Promise<Body> }
  );

/** What a plugin adds: a `path` and one of `render`, `file` and `template`. */
export type NewOutput = Pick<OutputFacts, "path"> &
  Partial<Omit<OutputFacts, "template">> &
  (
    | { render(): Body | Promise<Body> }
    | { file: string }
    | { template: string; variables?: Record<string, unknown> | (() => Record<string, unknown>) }
  );

/** Iterate within `render()` to see also what later plugins add. */
export interface Outputs extends Iterable<Output> {
  /** A second output for one path fails the build, naming both. */
  add(output: NewOutput): void;
  get(path: string): Output | undefined;
  remove(path: string): void;
  /** True if the output folder has a file there that no build wrote, and this one would keep. */
  isForeign(path: string): boolean;
}

export interface Templates {
  addFilter(name: string, filter: TemplateFunction): void;
  addTest(name: string, test: TemplateFunction): void;
  addGlobal(name: string, value: unknown): void;
}

export interface FeedItem {
  readonly source: Content;
  /** Plain text. */
  title: string;
  link: string;
  id: string;
  /** HTML. */
  summary: string | undefined;
  /** HTML. */
  content: string | undefined;
  author: string;
  categories: string[];
  published: DateTime;
  updated: DateTime | undefined;
}

export interface Feed {
  readonly format: "atom" | "rss";
  readonly path: string;
  title: string;
  subtitle: string;
  /** The site's address. */
  link: string;
  /** The feed's own address. */
  url: string;
  items: FeedItem[];
}
