/** From an address in a page to the picture's file. */
import { existsSync } from "node:fs";
import { attributesOf, type Content, type Outputs, type Site, scanHtml } from "@site/core";
import { IS_PICTURE } from "./pictures.ts";

export interface Original {
  /** In the output. */
  path: string;
  file: string;
}

const COVER_FIELDS = ["cover", "image", "featured_image", "header_cover"];
const ANY_HOST = "http://host";

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A cover is an address, or a table that has one under `image`. */
export function coversOf({ metadata }: Content): string[] {
  return COVER_FIELDS.map((field) => (metadata[field] as { image?: unknown } | null)?.image ?? metadata[field]).filter(
    (value): value is string => typeof value === "string" && value.trim() !== "",
  );
}

export class Originals {
  /** By the decoded path of their address, from the host. */
  readonly #byAddress = new Map<string, Original>();
  readonly #root: URL;

  constructor(outputs: Outputs, site: Site) {
    const root = `${site.settings.SITEURL}/`;
    this.#root = new URL(URL.canParse(root, ANY_HOST) ? root : "/", ANY_HOST);
    // A subsite may leave the copying of its static files to the main site.
    const statics = site.static_files.map(({ url, save_as, source_path }) => ({
      url,
      path: save_as || url,
      file: source_path,
    }));
    for (const { url, path, file } of [...statics, ...[...outputs].filter(({ subsite }) => !subsite)]) {
      const key = file && IS_PICTURE.test(file) && existsSync(file) && this.#keyOf(url, this.#root);
      if (key) this.#byAddress.set(key, { path, file });
    }
  }

  files(): Set<string> {
    return new Set(Array.from(this.#byAddress.values(), ({ file }) => file));
  }

  /** `page` is the address, after `SITEURL/`, of the page that has the address. */
  at(address: string, page: string): Original | undefined {
    const base = URL.canParse(page, this.#root.href) ? new URL(page, this.#root) : this.#root;
    return this.#byAddress.get(this.#keyOf(address, base) ?? "");
  }

  /** For a field or a filter's argument, which themes take from the site's root or from its `images` folder. */
  named(given: string, page: string): Original | undefined {
    const fromRoot = given.replace(/^(?:\{(?:static|attach|filename)\})?\/?/, "");
    return this.at(fromRoot, "") ?? this.at(given, page) ?? this.at(`images/${fromRoot}`, "");
  }

  /** The pictures in a post's text and summary. */
  within({ content, metadata, url }: Content): Original[] {
    const html = content + (typeof metadata.summary === "string" ? metadata.summary : "");
    if (this.#byAddress.size === 0 || !/<img/i.test(html)) return [];
    return scanHtml(html)
      .filter(({ kind, name }) => kind === "open" && name === "img")
      .flatMap((tag) => this.at(attributesOf(tag).get("src") ?? "", url) ?? []);
  }

  #keyOf(address: string, base: URL): string | undefined {
    const url = URL.canParse(address, base.href) ? new URL(address, base) : undefined;
    return url?.host === this.#root.host ? decoded(url.pathname).replace(/\/{2,}/g, "/") : undefined;
  }
}
