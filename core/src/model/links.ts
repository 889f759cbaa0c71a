import path from "node:path";
import { decodeEntities, escapeRegex, OPENING_TAG, pythonRegex } from "@site/text";
import type { Report } from "../faults/report.ts";
import { findLine } from "../files/text-file.ts";
import { isAbsoluteUrl } from "../files/urls.ts";
import type { ContentItem, Surroundings } from "./content.ts";
import type { StaticFiles } from "./static-files.ts";

const ADDRESS = /((?:href|src|poster|data|cite|action|content)\s*=\s*)(?:"([^"]*)"|'([^']*)')/g;
const KINDS = ["filename", "static", "attach", "tag", "category", "author", "index"];
/** Finding a broken link's line reads its source again, so only so many of each source get one. */
const MOST_SEARCHES = 50;
/** How a link starts, unless `INTRASITE_LINK_REGEX` has other marks. */
const OPENINGS = ["{", "|", "%7"].map((mark) => ({
  mark,
  starts: mark === "%7" ? [mark] : KINDS.map((kind) => mark + kind),
}));

interface Link {
  kind: string;
  target: string;
  /** The query and the fragment. */
  suffix: string;
}

const isOutside = (relativePath: string): boolean => /^\.\.?(?:\/|$)/.test(relativePath);

function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Resolves `{filename}`, `{static}` and the other links within a site. */
export class Links {
  readonly #marker: RegExp;
  #searches = 0;
  readonly #hasUsualMarker: boolean;
  readonly #htmlFields: string[];

  /** `contents` has every source by its path in the content folder, and `undefined` for those left out. */
  constructor(
    readonly site: Surroundings,
    readonly contents: Map<string, ContentItem | undefined>,
    readonly staticFiles: StaticFiles,
    readonly report: Report,
  ) {
    this.#marker = pythonRegex(site.settings.INTRASITE_LINK_REGEX, "y");
    this.#hasUsualMarker = site.settings.INTRASITE_LINK_REGEX.startsWith("[{|](?P<what>");
    this.#htmlFields = [...new Set(["summary", ...site.settings.FORMATTED_FIELDS])];
  }

  resolveAll(items: ContentItem[]): void {
    const linking = items.filter(
      (item) => this.#mayLink(item.content) || this.#fieldsOf(item).some(([, html]) => this.#mayLink(html)),
    );
    // Attachments move, so all files find their places before any address is written.
    for (const item of linking) this.#rewrite(item, (link) => void this.#collectFile(item, link));
    for (const item of linking) {
      this.#searches = 0;
      this.#rewrite(item, (link) => {
        const url = this.#urlOf(item, link);
        if (url === undefined) return undefined;
        const address = url.replace(/["<>]/g, encodeURIComponent) + link.suffix;
        if (isAbsoluteUrl(url)) return address;
        item.links = (item.links ?? new Set<string>()).add(address.replace(/^\//, ""));
        return `${this.site.settings.SITEURL}/${address.replace(/^\//, "")}`;
      });
    }
  }

  /** Looking for plain text is many times quicker than any pattern. */
  #mayLink(html: string): boolean {
    return (
      !this.#hasUsualMarker ||
      OPENINGS.some(({ mark, starts }) => html.includes(mark) && starts.some((start) => html.includes(start)))
    );
  }

  #fieldsOf({ metadata }: ContentItem): [string, string][] {
    return this.#htmlFields
      .filter((key) => typeof metadata[key] === "string")
      .map((key) => [key, metadata[key] as string]);
  }

  #rewrite(item: ContentItem, addressOf: (link: Link) => string | undefined): void {
    const rewriteTag = (tag: string): string =>
      tag.replace(ADDRESS, (whole, start: string, double?: string, single?: string) => {
        const link = this.#parse(double ?? single ?? "");
        const address = link && addressOf(link);
        const quote = double === undefined ? "'" : '"';
        return address === undefined ? whole : `${start}${quote}${address.replaceAll(quote, "%27")}${quote}`;
      });
    // Outside a tag it is text about links, as in a code sample.
    const rewrite = (html: string): string => html.replace(OPENING_TAG, rewriteTag);
    item.content = rewrite(item.content);
    for (const [key, html] of this.#fieldsOf(item)) item.metadata[key] = rewrite(html);
  }

  #parse(written: string): Link | undefined {
    const address = written.replace(/^%7([BC])(\w+)%7([CD])/i, unescapeUrl);
    this.#marker.lastIndex = 0;
    const match = this.#marker.exec(address);
    const kind = match?.groups?.what;
    if (!match || !kind || !KINDS.includes(kind)) return undefined;
    const [, target = "", suffix = ""] = /^((?:&#|[^?#])*)(.*)$/s.exec(address.slice(match[0].length)) ?? [];
    return { kind, target, suffix };
  }

  /** The paths that a link may mean, as it may be escaped for a URL, for HTML, or not at all. */
  #pathsOf(item: ContentItem, target: string): string[] {
    const spellings = new Set([
      target,
      unescapeUrl(target),
      decodeEntities(target),
      unescapeUrl(decodeEntities(target)),
    ]);
    const folder = path.posix.dirname(item.relative_source_path);
    return [...spellings]
      .map((spelling) => spelling.replaceAll("\\", "/"))
      .flatMap((spelling) => [spelling, spelling.normalize("NFC"), spelling.normalize("NFD")])
      .map((spelling) =>
        spelling.startsWith("/") ? path.posix.join(".", spelling) : path.posix.join(folder, spelling),
      );
  }

  #collectFile(item: ContentItem, { kind, target }: Link): void {
    if (kind !== "static" && kind !== "attach") return;
    for (const candidate of new Set(this.#pathsOf(item, target))) {
      // A link alone must not publish what is hidden, or lies outside the content folder.
      const mayAdd = !this.staticFiles.get(candidate) && !/(?:^|\/)\./.test(candidate);
      for (const file of mayAdd ? this.staticFiles.contentFiles.staticFiles([candidate]) : [])
        this.staticFiles.add(file);
      if (!this.staticFiles.get(candidate)) continue;
      if (kind === "attach") this.staticFiles.attach(candidate, item);
      return;
    }
  }

  #urlOf(item: ContentItem, { kind, target, suffix }: Link): string | undefined {
    if (kind === "index") return this.site.settings.INDEX_SAVE_AS;
    if (kind === "tag" || kind === "category" || kind === "author")
      return this.site.groups.named(kind, unescapeUrl(decodeEntities(target))).url;
    const paths = this.#pathsOf(item, target);
    for (const candidate of paths) {
      const found = (kind === "filename" ? this.contents.get(candidate) : undefined) ?? this.staticFiles.get(candidate);
      if (found) return found.url;
    }
    const isLeftOut = kind === "filename" && paths.some((candidate) => this.contents.has(candidate));
    this.report.warn(
      `the link {${kind}}${target}${suffix} leads to ${isLeftOut ? "a source that is not published" : "no file in the content folder"}`,
      {
        file: item.source_path,
        ...(this.#searches++ < MOST_SEARCHES &&
          findLine(
            item.source_path,
            new RegExp(`${kind}(?:\\W|%7[CD])(?:${[target, unescapeUrl(target)].map(escapeRegex).join("|")})`, "i"),
          )),
        fix:
          kind === "filename" && !isLeftOut
            ? "Check the path; a file that is no article or page needs {static}."
            : isOutside(paths[0] as string)
              ? "Move the file there, or name it in STATIC_PATHS."
              : undefined,
      },
    );
    // The file may be uploaded by other means, so the link leads to where it would be, as in Pelican.
    return kind === "filename" || isOutside(paths[0] as string) ? undefined : paths[0];
  }
}
