import type { SafeHtml } from "@site/jinja/values";
import type { Place, TextError } from "@site/text";
import type { Metadata } from "./content.ts";
import type { DateTime } from "./dates.ts";
import type { Settings } from "./settings.ts";

export interface Source {
  /** Absolute. */
  readonly path: string;
  /** Decoded, with `\n` line ends and no byte order mark. */
  readonly text: string;
}

/** Plain data, as JSON holds it. The core parses dates, tags and the like from strings. */
export interface ReadResult {
  metadata: Metadata;
  /** HTML. */
  content: string;
}

export interface ReadContext {
  readonly settings: Settings;
  /** Warns about the source being read. A cached result repeats its warnings. */
  warn(message: string, place?: Place): void;
  /**
   * Reads a text file, given absolutely or relative to the source, and records that the result
   * depends on it. An absent file gives `undefined`; the settings, a hidden file
   * or one outside the site throws.
   */
  readFile(path: string): string | undefined;
  /** Records a dependency on a file, present or not, that the settings name or a program reads. */
  dependOn(path: string): void;
  /** The present, in the site's time zone. A result that asks for it is not cached. */
  now(): DateTime;
  /** Renders Markdown that has no header, by default in the site's dialect. `firstLine` is where it starts in the source. */
  markdown(text: string, options?: { dialect?: Settings["MARKDOWN_DIALECT"]; firstLine?: number }): string;
}

export interface BatchContext extends ReadContext {
  /** The context of one source. The batch's own speaks for all of them. */
  of(source: Source): ReadContext;
}

export interface SourceContext extends ReadContext {
  /** The absolute path of the source. */
  readonly path: string;
  /** Returns a word to put in the text, which becomes `html` once the reader is done. */
  stash(html: string): string;
  /**
   * Renders one of the site's templates, or the `text` of a template, with the theme's layers and filters.
   * The template sees the settings and `variables`. Articles and pages are not known yet.
   * What a text includes or imports is looked for in its `folders` first.
   */
  render(template: string | { text: string; folders?: string[] }, variables?: Record<string, unknown>): Promise<string>;
}

export interface Sources {
  /** A source with no file. `path` is relative to the content folder, and picks the reader and the kind. */
  add(source: { path: string; text: string }): void;
}

/** One use of a shortcode, as in `{% name a "b c" k=v %}`. */
export interface ShortcodeCall {
  args: string[];
  named: Record<string, string>;
  /** The text up to the closing tag, as it is written. Absent if there is no closing tag. */
  body: string | undefined;
  /** The arguments as they are written, for a shortcode with a syntax of its own. */
  raw: string;
}

type Html = string | SafeHtml;

/** Gives HTML, so it must escape the text that it is given. `context.markdown(body)` expands the shortcodes within. */
export type Shortcode = (call: ShortcodeCall, context: SourceContext) => Html | Promise<Html>;

export interface Shortcodes {
  /** A later shortcode of the same name replaces an earlier one. */
  add(name: string, shortcode: Shortcode): void;
}

export interface Reader {
  /** What `reader:` in a file and the `READERS` setting call it. */
  name: string;
  /** Without the dot. */
  extensions: string[];
  /** Takes only some files. A reader without `claims` gets those that no other claims. */
  claims?(source: Source): boolean;
  /** Throw a `SiteError` with a `line` for a file that cannot be read. */
  read?(source: Source, context: ReadContext): ReadResult | Promise<ReadResult>;
  /** Reads a batch instead, giving a result or a `SiteError` for each source, in order. */
  readMany?(sources: Source[], context: BatchContext): Promise<(ReadResult | TextError)[]>;
  /**
   * For a format that wraps its text, as JSON does: gives the source with each part that may hold shortcodes
   * passed through `change`. Without this, the whole source is taken as HTML, reST or Markdown, by its extension.
   */
  mapText?(source: Source, change: (text: string, syntax: "markdown" | "rst" | "html") => string): string;
  /** Makes results cacheable. A change in the package's code is noticed without it changing. */
  version?: string;
  /** The settings that results depend on. A function among their values turns caching off. */
  settingsUsed?: string[];
  /** Lets `read` run in worker threads. */
  parallel?: boolean;
}

export interface Readers {
  add(reader: Reader): void;
  /** The last reader of that name so far, for one that builds on it. */
  get(name: string): Reader | undefined;
}
