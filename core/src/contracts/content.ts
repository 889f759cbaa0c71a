import type { DateTime } from "./dates.ts";
import type { Settings } from "./settings.ts";

/** A source's fields, under lower-case keys. A package types its own by declaration merging. */
export interface Metadata {
  [key: string]: unknown;
}

/** A tag, a category or an author. It prints as its name. */
export interface Group {
  readonly kind: "tag" | "category" | "author";
  readonly name: string;
  readonly slug: string;
  readonly url: string;
  readonly save_as: string;
}

/** An article or a page. Templates also see each key of `metadata`, and each field that a plugin sets on it. */
export interface Content {
  readonly kind: "article" | "page";
  /** The absolute path of the source file. */
  readonly source_path: string;
  /** The source's path within the content folder, with forward slashes. */
  readonly relative_source_path: string;
  /** In `content_object_init`, `status`, `date`, `modified`, `category`, `tags` and `authors` can be set here, as text. */
  readonly metadata: Metadata;
  /** May hold entities and inline HTML; `plainText` gives its text. */
  title: string;
  /** HTML. `{filename}` links and their like are resolved after `content_object_init`. */
  content: string;
  /** HTML: the `summary` field, or the start of `content`. */
  summary: string;
  slug: string;
  lang: string;
  /** Changing it after `content_object_init` is an error. */
  status: "published" | "draft" | "hidden";
  template: string;
  /** Relative to `SITEURL`, with no leading slash. */
  url: string;
  /** The path in the output folder; empty if the item is not written. */
  save_as: string;
  /** Every article has one; a draft without a date of its own gets the last day of the year 9999. */
  readonly date: DateTime | undefined;
  readonly modified: DateTime | undefined;
  readonly category: Group | undefined;
  readonly tags: readonly Group[];
  readonly authors: readonly Group[];
  /** The same item in other languages. Filled after `content_object_init`. */
  readonly translations: Content[];
}

export interface Article extends Content {
  readonly kind: "article";
  readonly date: DateTime;
}

/** Its items are articles, and its methods take any `Content`, as in `articles.indexOf(content)`. */
type Articles = Article[] & Content[];

export interface Page extends Content {
  readonly kind: "page";
}

export interface StaticFile {
  readonly source_path: string;
  readonly url: string;
  readonly save_as: string;
}

/** Everything that was read. The lists carry the names that templates know them by. */
export interface Site {
  readonly settings: Settings;
  /** Every article and page, whatever its status or language, in the order of their paths. */
  readonly contents: Content[];
  /** Published articles in `ARTICLE_ORDER_BY` order, without their translations. */
  readonly articles: Articles;
  readonly translations: Articles;
  readonly hidden_articles: Articles;
  readonly drafts: Articles;
  readonly pages: Content[];
  readonly hidden_pages: Content[];
  readonly draft_pages: Content[];
  readonly tags: [Group, Articles][];
  readonly categories: [Group, Articles][];
  readonly authors: [Group, Articles][];
  readonly static_files: StaticFile[];
  /** Variables for every template. Add yours in `all_generators_finalized`. */
  readonly context: Record<string, unknown>;
  /** The slug that the site's settings make of a text. */
  slugify(text: string): string;
  /** The tag, category or author of a name, whether or not an article has it. */
  group(kind: Group["kind"], name: string): Group;
}
