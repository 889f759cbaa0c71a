import type { SafeHtml } from "@site/jinja/values";
import type { Content, Site, StaticFile } from "./content.ts";
import type { DateTime } from "./dates.ts";
import type { Plugin } from "./host.ts";
import type { Settings, TemplateFunction } from "./settings.ts";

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
  /** Kept out of sitemaps, search and reports. */
  readonly unlisted?: boolean;
  /** For a file of a site that `addSite` built, the folder of that site. */
  readonly subsite?: string;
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

export interface NewList extends Pick<OutputFacts, "path" | "unlisted"> {
  /** Where the first page is served, if `path` does not tell. */
  url?: string;
  template: string;
  articles: readonly Content[];
  variables?: Record<string, unknown>;
}

export interface NewFeed {
  path: string;
  /** Where it is served, if `path` does not tell. */
  url?: string;
  format: Feed["format"];
  title: string;
  articles: readonly Content[];
}

/** A file's body, a function that makes it when it is needed, or a file to copy. */
export type FolderFile = Body | (() => Body | Promise<Body>) | { file: string };

export interface FolderOptions {
  /**
   * False spares the dev server rendering every page first. It then runs the function whenever a file below
   * the folder is asked for and is not known yet. That suits files that pages ask for as they render.
   */
  readsPages?: boolean;
}

export interface NewSite {
  /** The folder in the output. */
  path: string;
  /** Laid over the site's. `SITEURL` gets the folder appended, unless it is given. */
  settings?: Record<string, unknown>;
  /** They take part in that site alone. */
  plugins?: Plugin[];
}

/** A site that has been read, and has no links, lists or outputs yet. */
export interface Subsite {
  readonly path: string;
  readonly settings: Settings;
  readonly contents: readonly Content[];
}

/** What a site will publish. Until the hook is over, a `status` can still be set. */
export interface Selection {
  /** Every article and page, with its `translations`. */
  readonly contents: readonly Content[];
  /** Takes an item out of the site, as another has it. Links to it lead to `url`, which starts from `SITEURL`. */
  leaveOut(content: Content, url: string): void;
  /** Lets links lead to a static file that another site has. Its `url` starts from `SITEURL`. */
  borrow(file: Pick<StaticFile, "source_path" | "url">): void;
  /** The first half of `outputs.addSite`, for a site whose addresses this one needs. Give the result to `addSite`. */
  readSite(site: NewSite): Promise<Subsite>;
}

/** Iterate within `render()` to see also what later plugins add. */
export interface Outputs extends Iterable<Output> {
  /** A second output for one path fails the build, naming both. */
  add(output: NewOutput): void;
  /** A list in pages, by the site's rules. Its template gets `articles_page` and the rest, as a tag's does. */
  addList(list: NewList): void;
  /** A feed like the built-in ones. */
  addFeed(feed: NewFeed): void;
  /**
   * Files whose names are known late, by their names within the folder. `list` runs after every page has
   * rendered, and `render()` of any output then gives its finished body.
   */
  addFolder(
    path: string,
    list: () => Map<string, FolderFile> | Promise<Map<string, FolderFile>>,
    options?: FolderOptions,
  ): void;
  /** What `addFolder` has added so far. A prefix is a path with a final slash, or empty for the root. */
  readonly folders: readonly { readonly prefix: string }[];
  /** Builds the site again, with other settings, into a folder. Within such a site it throws: see `host.subsite`. */
  addSite(site: NewSite | Subsite): Promise<Site>;
  /** Whether a theme, a plugin or the overrides have a template, named as in `add`. */
  hasTemplate(name: string): boolean;
  get(path: string): Output | undefined;
  remove(path: string): void;
  /**
   * True if the output folder has a file there that no build wrote, and this one would keep. Without a
   * record of earlier builds, a file that starts with "Generated by" and a plugin's name is not foreign.
   */
  isForeign(path: string): boolean;
}

type Variables = Readonly<Record<string, unknown>>;

export interface FunctionOptions {
  /** Gives the function the variables of the page as its first argument. */
  withVariables?: boolean;
}

/** One use of a tag in a template, as in `{% name a, k=v %}`. */
export interface TagCall {
  args: unknown[];
  named: Record<string, unknown>;
  /** Renders what stands before `{% endname %}`, with more variables. Absent if there is no such end. */
  body: ((extra?: Record<string, unknown>) => string) | undefined;
  /** The variables where the tag stands, by name. */
  variables: Variables;
}

/** What `{% trans %}` or `_()` asks for. Its variables stand in it as `%(name)s`. */
export interface Message {
  text: string;
  plural?: string;
  /** Chooses among the plural forms. */
  count?: number;
  context?: string;
}

export interface Templates {
  addFilter(name: string, filter: TemplateFunction, options?: FunctionOptions): void;
  addTest(name: string, test: TemplateFunction, options?: FunctionOptions): void;
  addGlobal(name: string, value: unknown, options?: FunctionOptions): void;
  /** The function gives HTML, which is not escaped. */
  addTag(name: string, tag: (call: TagCall) => string | SafeHtml): void;
  /** The function gives a message in the page's language, or nothing to leave it to others. */
  addTranslations(translate: (message: Message, variables: Variables) => string | undefined): void;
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
