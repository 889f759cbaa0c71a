import path from "node:path";
import {
  decodeEntities,
  decodePercents,
  groupBy,
  isAbsoluteUrl,
  type Link,
  LinkSyntax,
  replaceAddresses,
  spellingsOf,
} from "@site/text";
import { isRecord } from "../data/records.ts";
import type { ContentItem, Surroundings } from "./content.ts";
import type { StaticFiles } from "./static-files.ts";

const NO_ADDRESS = new Set(["title", "subtitle", "description", "slug", "url", "save_as", "date", "tags", "reader"]);
/** In these fields, a plain name counts as a link too. */
const PICTURE_FIELD = /image|cover|thumbnail|banner|hero/;

/** A link that is told of if it has a `problem`, or if no output turns out to be at its `address`. */
export interface DoubtfulLink {
  item: ContentItem;
  link: Link;
  address?: string;
  problem?: "unpublished" | "absent" | "outside";
}

/** A text that has links, and the way to put it back. */
interface Linking {
  item: ContentItem;
  text: string;
  links: Link[];
  set(text: string): void;
}

/** Resolves `{filename}`, `{static}` and the other links within a site. */
export class Links {
  readonly #syntax: LinkSyntax;
  readonly #doubtful: DoubtfulLink[] = [];
  readonly #copied: string[];
  #byName: Map<string, string[]> | undefined;

  /** `contents` has every source by its path in the content folder, and `undefined` for those left out. */
  constructor(
    readonly site: Surroundings,
    readonly contents: Map<string, ContentItem | undefined>,
    readonly staticFiles: StaticFiles,
  ) {
    this.#syntax = new LinkSyntax(site.settings.INTRASITE_LINK_REGEX);
    this.#copied = staticFiles.paths();
  }

  resolveAll(items: ContentItem[], leftOut: ContentItem[]): DoubtfulLink[] {
    const texts = this.#textsOf(items);
    // Pelican also copies the files of the posts that it leaves to another site.
    const others = this.site.followsPelican ? this.#textsOf(leftOut) : [];
    // Attachments move, so all files find their places before any address is written.
    for (const { item, links } of [...texts, ...others]) {
      if (!item.isWithheld) for (const link of links) this.#collectFile(item, link);
    }
    for (const { item, text, links, set } of texts) set(this.resolved(item, text, links));
    return this.#doubtful.filter(({ item }) => !item.isWithheld);
  }

  linksIn(html: string): Link[] {
    return this.#syntax.linksIn(html);
  }

  /** A text of the item with its links' addresses. Their files must have been collected. */
  resolved(item: ContentItem, text: string, links: Link[] = this.linksIn(text)): string {
    return replaceAddresses(text, links, (link) => this.#addressOf(item, link));
  }

  #textsOf(items: ContentItem[]): Linking[] {
    const texts: Linking[] = [];
    const add = (item: ContentItem, holder: object, key: string | number, text: string, links: Link[]): void => {
      if (links.length > 0) texts.push({ item, text, links, set: (resolved) => Reflect.set(holder, key, resolved) });
    };
    const visit = (item: ContentItem, holder: object, key: string | number, field: string): void => {
      const isHtml = this.#isHtml(field);
      if (!isHtml && NO_ADDRESS.has(field)) return;
      // A getter is there to put work off, so it is not asked.
      const value: unknown = isHtml ? Reflect.get(holder, key) : Object.getOwnPropertyDescriptor(holder, key)?.value;
      if (typeof value === "string")
        add(item, holder, key, value, isHtml ? this.linksIn(value) : this.#linksOfField(field, value));
      else if (Array.isArray(value) || isRecord(value))
        for (const inner of Array.isArray(value) ? value.keys() : Object.keys(value)) visit(item, value, inner, field);
    };
    for (const item of items) {
      const { metadata, content } = item;
      const links = this.site.linkless?.has(content) ? [] : this.linksIn(content);
      if (links.length === 0) this.site.linkless?.add(content);
      add(item, item, "content", content, links);
      for (const key in metadata) visit(item, metadata, key, key);
    }
    return texts;
  }

  #isHtml(field: string): boolean {
    return field === "summary" || this.site.settings.FORMATTED_FIELDS.includes(field);
  }

  #linksOfField(field: string, text: string): Link[] {
    const isPicture = !this.site.followsPelican && PICTURE_FIELD.test(field) && /^[^/].*\.\w{3,4}$/.test(text);
    const link = this.#syntax.parse({ text, start: 0, isLive: isPicture });
    return link && !link.target.startsWith(" ") ? [link.kind === "plain" ? { ...link, kind: "picture" } : link] : [];
  }

  /** The paths in the content folder that a link may mean. A plain one may start there, as it does in Obsidian. */
  #pathsOf(item: ContentItem, { kind, target }: Link): string[] {
    const isPlain = kind === "plain" || kind === "picture";
    if (isPlain && this.site.followsPelican) return [];
    const own = path.posix.dirname(item.relative_source_path);
    const folders = target.startsWith("/") ? ["."] : isPlain ? [own, "."] : [own];
    const spellings = spellingsOf(target);
    const paths = folders.flatMap((folder) => spellings.map((spelling) => path.posix.join(folder, spelling)));
    return kind === "plain" ? [...paths, ...spellings.flatMap((name) => this.#named(name))] : paths;
  }

  /** Obsidian and Hugo find a file by its name alone. Here that must be a post, or a file that is copied anyway. */
  #named(name: string): string[] {
    if (!/\.(?!html?$)\w+$/.test(name)) return [];
    const asPost = (file: string): string => file.replace(/\/index\.md$/, ".md");
    this.#byName ??= groupBy([...this.contents.keys(), ...this.#copied], (file) => path.posix.basename(asPost(file)));
    const found = this.#byName.get(path.posix.basename(name)) ?? [];
    const fitting = found.filter((file) =>
      name.startsWith("/") ? `/${asPost(file)}` === name : `/${asPost(file)}`.endsWith(`/${name}`),
    );
    return fitting.length === 1 ? fitting : [];
  }

  #collectFile(item: ContentItem, link: Link): void {
    if (!["static", "attach", "plain", "picture"].includes(link.kind)) return;
    const isMarked = link.kind === "static" || link.kind === "attach";
    for (const candidate of this.#pathsOf(item, link)) {
      if (!isMarked && this.contents.has(candidate)) return;
      if (!this.site.followsPelican && this.staticFiles.isBorrowed(candidate)) return;
      if (!this.staticFiles.addLinked(candidate, isMarked)) continue;
      if (link.kind === "attach" && item.elsewhere === undefined) this.staticFiles.attach(candidate, item);
      return;
    }
  }

  #addressOf(item: ContentItem, link: Link): string | undefined {
    const url = this.#urlOf(item, link);
    if (url === undefined) return undefined;
    if (isAbsoluteUrl(url)) return url + link.suffix;
    const { SITEURL, RELATIVE_URLS } = this.site.settings;
    const address = url.replace(/^\//, "") + link.suffix;
    // These work as they are: themes put the site's address before a picture's path from the root.
    const isAtRoot = !RELATIVE_URLS && /^(?:(?:\w+:)?\/\/[^/]*)?$/.test(SITEURL);
    const isFromRoot = link.kind === "picture" && address.includes("/");
    const works = isFromRoot ? address : link.kind === "plain" && isAtRoot && `/${address}`;
    if (link.text === works) return undefined;
    if (address.startsWith("../") && !RELATIVE_URLS)
      return SITEURL.replace(
        /^((?:\w+:)?\/\/[^/]*)?(.*)/,
        (_, host = "", folder) => host + path.posix.join(folder || "/", url) + link.suffix,
      );
    item.links = (item.links ?? new Set<string>()).add(decodePercents(address));
    return `${SITEURL}/${address}`;
  }

  #urlOf(item: ContentItem, link: Link): string | undefined {
    const { kind, target } = link;
    if (kind === "index") return this.site.settings.INDEX_SAVE_AS;
    if (kind === "tag" || kind === "category" || kind === "author") {
      const { url } = this.site.groups.named(kind, decodePercents(decodeEntities(target)));
      this.#doubtful.push({ item, link, address: `${this.site.settings.SITEURL}/${url}` });
      return url;
    }
    const paths = this.#pathsOf(item, link);
    const sources = kind === "filename" || kind === "plain" ? paths.filter((each) => this.contents.has(each)) : [];
    for (const candidate of paths) {
      const content = sources.includes(candidate) ? this.contents.get(candidate) : undefined;
      if (content?.isWithheld) this.#doubtful.push({ item, link, problem: "unpublished" });
      const found = content ?? this.staticFiles.get(candidate);
      if (found) return found.url;
    }
    const isOutside = /^\.\.?(?:\/|$)/.test(paths[0] ?? "");
    if (kind === "plain") this.#doubtful.push({ item, link, address: target });
    else if (kind !== "picture")
      this.#doubtful.push({ item, link, problem: sources[0] ? "unpublished" : isOutside ? "outside" : "absent" });
    // The file may be uploaded by other means, so the link leads to where it would be, as in Pelican.
    return (kind === "static" || kind === "attach") && !isOutside ? paths[0] : undefined;
  }
}
