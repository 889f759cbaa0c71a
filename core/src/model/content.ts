import path from "node:path";
import type { Calendar, DateTime } from "@site/dates";
import { digest, withoutExtension } from "@site/files";
import { ATTRIBUTE, Markup } from "@site/jinja/values";
import { decodePercents, findAddresses, replaceAddresses, withNamedFootnotes } from "@site/text";
import type { Content, Metadata } from "../contracts/content.ts";
import type { Settings } from "../contracts/settings.ts";
import type { SourceFile } from "../read/content-files.ts";
import { GroupName, type Groups } from "./groups.ts";
import { Router } from "./routes.ts";
import { summarise } from "./summary.ts";

/** What the items of one site share. */
export interface Surroundings {
  settings: Settings;
  /** Without those that packages keep private. */
  visibleSettings: Record<string, unknown>;
  followsPelican: boolean;
  calendar: Calendar;
  groups: Groups;
  slugify(text: string): string;
  /** Under the dev server, the texts that are known to have no link within the site. */
  linkless?: Set<string>;
  /** With `RELATIVE_URLS`, the way from the page that is being rendered to the site's root. */
  relativeRoot: string | undefined;
  /** True while a page that lists several posts is being rendered. */
  isListing?: boolean;
}

/** For templates, these are the header's fields and not the item's. */
const HEADER_FIRST = new Set(["kind", "links", "elsewhere", "constructor"]);

export class ContentItem implements Content {
  readonly kind: Content["kind"];
  readonly source_path: string;
  readonly relative_source_path: string;
  readonly translations: ContentItem[] = [];
  slug: string;
  lang: string;
  template: string;
  /** The decoded addresses, after `SITEURL/`, that links within the site were resolved to. */
  links: Set<string> | undefined;
  /** Its address in another site, if this one leaves it out. */
  elsewhere: string | undefined;
  readonly #site: Surroundings;
  /** What stands in where the metadata has no list. */
  readonly #fallbacks: { tags: GroupName[]; authors: GroupName[] };
  readonly #router: Router;
  #automaticSummary: { of: string; html: string } | undefined;

  constructor(
    file: SourceFile,
    readonly metadata: Metadata,
    public content: string,
    site: Surroundings,
  ) {
    const { settings } = site;
    this.#site = site;
    this.kind = file.kind;
    this.source_path = file.path;
    this.relative_source_path = file.relativePath;
    // Pelican makes an author of an empty name too.
    const hasAuthor = settings.AUTHOR || (settings.AUTHOR === "" && site.followsPelican);
    const author =
      (metadata.author as GroupName | undefined) ??
      (hasAuthor ? site.groups.named("author", settings.AUTHOR as string) : undefined);
    this.#fallbacks = { tags: [], authors: author ? [author] : [] };
    const lang = (metadata.lang as string | undefined) ?? settings.DEFAULT_LANG;
    this.lang = site.followsPelican ? lang : lang.toLowerCase();
    this.template = (metadata.template as string | undefined) ?? file.kind;
    this.slug = (metadata.slug as string | undefined) ?? this.#automaticSlug();
    this.#router = new Router(this, site);
    const isEarly =
      file.kind === "article" &&
      !settings.WITH_FUTURE_DATES &&
      (this.date?.timestamp() ?? 0) > site.calendar.now.timestamp();
    if (isEarly) metadata.status = "draft";
  }

  get title(): string {
    return this.metadata.title as string;
  }

  set title(title: string) {
    this.metadata.title = title;
  }

  get status(): Content["status"] {
    return (this.metadata.status as Content["status"] | undefined) ?? "published";
  }

  set status(status: Content["status"]) {
    this.metadata.status = status;
  }

  get summary(): string {
    if (typeof this.metadata.summary === "string") return this.metadata.summary;
    if (this.#automaticSummary?.of !== this.content) {
      this.#automaticSummary = { of: this.content, html: summarise(this, this.#site) };
    }
    return this.#automaticSummary.html;
  }

  set summary(summary: string) {
    this.metadata.summary = summary;
  }

  get date(): DateTime | undefined {
    const date = this.metadata.date as DateTime | undefined;
    if (date || this.kind === "page" || this.metadata.status !== "draft") return date;
    return this.#site.calendar.at({ year: 9999, month: 12, day: 31, hour: 23, minute: 59, second: 59 });
  }

  get modified(): DateTime | undefined {
    return this.metadata.modified as DateTime | undefined;
  }

  get tags(): GroupName[] {
    return (this.metadata.tags as GroupName[] | undefined) ?? this.#fallbacks.tags;
  }

  get authors(): GroupName[] {
    return (this.metadata.authors as GroupName[] | undefined) ?? this.#fallbacks.authors;
  }

  get category(): GroupName | undefined {
    return this.metadata.category as GroupName | undefined;
  }

  /** Its category, and any others that its header lists. */
  get filedUnder(): GroupName[] {
    const { category, categories } = this.metadata;
    if (categories === undefined) return category instanceof GroupName ? [category] : [];
    return [category, categories].flat().filter((each) => each instanceof GroupName);
  }

  get author(): GroupName | undefined {
    return (this.metadata.author as GroupName | undefined) ?? this.authors[0];
  }

  get url(): string {
    return this.elsewhere ?? this.#router.url;
  }

  set url(url: string) {
    this.metadata.url = url;
  }

  get save_as(): string {
    return this.#router.save_as;
  }

  set save_as(file: string) {
    this.metadata.save_as = file;
  }

  get in_default_lang(): boolean {
    return this.lang === this.#site.settings.DEFAULT_LANG;
  }

  /** True for a draft that is written nowhere. */
  get isWithheld(): boolean {
    return this.status === "draft" && !this.save_as;
  }

  get isMoved(): boolean {
    return this.#router.isMoved;
  }

  get default_template(): string {
    return this.kind;
  }

  get date_format(): string {
    return [this.#dateFormat()].flat().at(-1) as string;
  }

  get locale_date(): string | undefined {
    return this.#printed(this.metadata.date);
  }

  get locale_modified(): string | undefined {
    return this.#printed(this.metadata.modified);
  }

  get_content(): Markup {
    return this.#html(this.content);
  }

  get_summary(): Markup {
    return this.#html(this.summary);
  }

  toString(): string {
    return this.source_path;
  }

  toJSON(): Metadata {
    return { ...this.metadata, url: this.url, slug: this.slug };
  }

  [ATTRIBUTE](name: string): unknown {
    // What is asked for most comes first.
    switch (name) {
      case "url":
        return this.url;
      case "title":
        return new Markup(this.title, "inline");
      case "date":
        return this.date;
      case "content":
        return this.#html(this.content);
      case "summary":
        return this.#html(this.summary);
      case "description": {
        // Like a title, it is mostly text: `List<T>` is no tag.
        const { description } = this.metadata;
        if (typeof description !== "string" || this.#site.settings.FORMATTED_FIELDS.includes(name)) break;
        return new Markup(description, "inline");
      }
      case "tags":
      case "authors":
        return this[name].length > 0 ? this[name] : undefined;
      case "get_content":
      case "get_summary":
        return () => this[name]();
      case "get_relative_source_path":
        return () => this.relative_source_path;
      case "_content":
        return this.#html(this.content);
      case "get_siteurl":
        return () => this.#site.relativeRoot ?? this.#site.settings.SITEURL;
      case "timezone":
        return this.metadata.timezone ?? this.#site.settings.TIMEZONE;
      case "settings":
        return this.#site.visibleSettings;
    }
    const own = HEADER_FIRST.has(name) ? undefined : (this as Record<string, unknown>)[name];
    if (own !== undefined && typeof own !== "function" && name !== "__proto__") return own;
    const value = Object.hasOwn(this.metadata, name) ? this.metadata[name] : undefined;
    const isHtml = typeof value === "string" && (name === "toc" || this.#site.settings.FORMATTED_FIELDS.includes(name));
    if (isHtml) return this.#html(value);
    return typeof value === "string" ? (this.#fromPage(value) ?? value) : value;
  }

  /** With `RELATIVE_URLS`, the way to a resolved address from the page that is being rendered. */
  #fromPage(address: string): string | undefined {
    const { relativeRoot, settings } = this.#site;
    if (relativeRoot === undefined || !address.startsWith(`${settings.SITEURL}/`)) return undefined;
    const url = address.slice(settings.SITEURL.length + 1);
    return this.links?.has(decodePercents(url)) ? `${relativeRoot}/${url}` : undefined;
  }

  #html(own: string): Markup {
    const { isListing, followsPelican, relativeRoot } = this.#site;
    const html = isListing && !followsPelican ? withNamedFootnotes(own, this.slug) : own;
    if (relativeRoot === undefined || !this.links) return new Markup(html, "field");
    const rebased = replaceAddresses(html, findAddresses(html), ({ text }) => this.#fromPage(text));
    return new Markup(rebased, "field");
  }

  #automaticSlug(): string {
    const { settings, slugify } = this.#site;
    const name = (): string => slugify(withoutExtension(path.posix.basename(this.relative_source_path)));
    // A title of symbols alone leaves nothing.
    return (
      (settings.SLUGIFY_SOURCE === "title" && slugify(this.title)) ||
      name() ||
      digest(this.relative_source_path).slice(0, 8)
    );
  }

  #dateFormat(): string | [string, string] {
    const { DATE_FORMATS, DEFAULT_DATE_FORMAT } = this.#site.settings;
    return (this.metadata.date_format as string | undefined) ?? DATE_FORMATS[this.lang] ?? DEFAULT_DATE_FORMAT;
  }

  #printed(date: unknown): string | undefined {
    return date ? this.#site.calendar.print(date as DateTime, this.#dateFormat()) : undefined;
  }
}
