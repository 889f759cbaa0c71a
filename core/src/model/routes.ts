import { decodePercents, filesAt, isLocalAddress, urlOfPath } from "@site/text";
import type { Content } from "../contracts/content.ts";
import type { ContentItem, Surroundings } from "./content.ts";
import { fillPattern } from "./patterns.ts";

/** What links to a page say, and its path in the output folder. */
export type Route = Pick<Content, "url" | "save_as">;

const routeSettings = (start: string) =>
  [
    { url: `${start}_URL`, save_as: `${start}_SAVE_AS` },
    { url: `${start}_LANG_URL`, save_as: `${start}_LANG_SAVE_AS` },
  ] as const;
/** The names of the patterns: by kind, then for drafts, then for other languages. */
const ROUTE_SETTINGS = {
  article: [routeSettings("ARTICLE"), routeSettings("DRAFT")],
  page: [routeSettings("PAGE"), routeSettings("DRAFT_PAGE")],
} as const;

/** Where a header gives only one half of a route, and the `usual` other half does not fit it, the half that does. */
function otherHalf(field: keyof Route, given: string, usual: string): string {
  const { url, save_as } = field === "url" ? { url: usual, save_as: given } : { url: given, save_as: usual };
  const files = filesAt(decodePercents(url).replace(/^\/+/, ""));
  if (!given || !usual || files.includes(save_as) || !isLocalAddress(url) || /[#?]/.test(url)) return usual;
  return field === "url" ? urlOfPath(save_as) : files[0];
}

/** The route of one article or page: what its header says, or else what the patterns give. */
export class Router {
  /** The header's `url` or `save_as`, if it has only one. The other then follows it. */
  readonly #onlyHalf: string | undefined;
  #filled: (Route & Pick<Content, "status" | "lang" | "slug">) | undefined;

  constructor(
    readonly item: ContentItem,
    readonly site: Surroundings,
  ) {
    const { url, save_as } = item.metadata;
    const hasOne = (url === undefined) !== (save_as === undefined);
    this.#onlyHalf = hasOne && !site.followsPelican ? String(url || save_as || "") : undefined;
  }

  /** True if the header or a plugin chose the path. */
  get isMoved(): boolean {
    return this.item.metadata.save_as !== undefined || (this.#onlyHalf !== undefined && this.item.status !== "draft");
  }

  get url(): string {
    return this.#given("url", this.item.metadata.url) ?? this.#usual().url;
  }

  get save_as(): string {
    return this.#given("save_as", this.item.metadata.save_as) ?? this.#usual().save_as;
  }

  #usual(): Route {
    // Plugins may change what the patterns are chosen by and filled with.
    const { status, lang, slug } = this.item;
    const filled = this.#filled;
    if (filled?.slug === slug && filled.lang === lang && filled.status === status) return filled;
    this.#filled = { status, lang, slug, url: this.#fill("url"), save_as: this.#fill("save_as") };
    return this.#filled;
  }

  #patternName(field: keyof Route): string {
    const { kind, status, in_default_lang } = this.item;
    return ROUTE_SETTINGS[kind][status === "draft" ? 1 : 0][in_default_lang ? 0 : 1][field];
  }

  #given(field: keyof Route, given: unknown): string | undefined {
    if (given === undefined) return undefined;
    const { save_as, status } = this.item.metadata;
    if (this.site.followsPelican) return String(given || "");
    // The address that a post will have does not bring out its draft.
    if (status === "draft" && (save_as === undefined || !this.site.settings[this.#patternName("save_as")]))
      return undefined;
    return field === "url" ? String(given || "").replace(/^\/(?!\/)/, "") : String(given || "");
  }

  #fill(field: keyof Route): string {
    const { item, site } = this;
    if (this.#given(field, item.metadata[field]) !== undefined) return "";
    const setting = this.#patternName(field);
    const usual = fillPattern(site.settings[setting] as string, setting, (name) => {
      if (name === "slug") return field === "url" ? item.slug.replace(/[#?]/g, encodeURIComponent) : item.slug;
      if (name === "lang") return item.lang;
      if (name === "date") return item.date ?? site.calendar.now;
      if (name === "category" || name === "author") return item[name] ? item[name].plainSlug || item[name].slug : "";
      if (Object.hasOwn(item.metadata, name)) return item.metadata[name];
      return name === "path" ? item.relative_source_path : undefined;
    });
    return this.#onlyHalf === undefined || item.status === "draft" ? usual : otherHalf(field, this.#onlyHalf, usual);
  }
}
