import type { Outputs } from "@site/core";
import { siteFolder } from "../addresses.ts";
import { detach } from "../tags.ts";

/** Where a link leads. For a broken one, `path` is the missing target, from the host's root. */
export type Destination = { kind: "elsewhere" | "found" } | { kind: "broken"; path: string };

const ELSEWHERE: Destination = { kind: "elsewhere" };
const FOUND: Destination = { kind: "found" };
export const SAME_FROM_ANY_PAGE = /^(?:\/|[a-z][a-z\d+.-]*:)/i;

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Follows links as a browser and a static host would, against the files of this build. */
export class LinkChecker {
  readonly #outputs: Outputs;
  readonly #root: URL;
  /** Menus repeat on every page, so each link is worked out once. */
  readonly #known = new Map<string, Destination>();
  #urls: Set<string> | undefined;

  constructor(outputs: Outputs, siteUrl: string) {
    const host = /^(?:https?:)?\/\/([^/]+)/i.exec(siteUrl)?.[1];
    const origin = host && URL.canParse(`https://${host}`) ? `https://${host}` : "https://site.invalid";
    this.#outputs = outputs;
    this.#root = new URL(siteFolder(siteUrl), origin);
  }

  /** `from` is the address of the page with the link, or its `<base>`, relative to the site. */
  follow(link: string, from: string): Destination {
    if (link === "" || link.startsWith("#")) return ELSEWHERE;
    const key = SAME_FROM_ANY_PAGE.test(link) ? link : `\n${from.slice(0, from.lastIndexOf("/") + 1)}\n${link}`;
    let destination = this.#known.get(key);
    if (!destination) {
      destination = this.#resolve(link, from);
      this.#known.set(detach(key), destination);
    }
    return destination;
  }

  #resolve(link: string, from: string): Destination {
    // Most links are a file's path after the site's address, and need no parsing.
    const prefix = link.startsWith("/") ? this.#root.pathname : this.#root.href;
    if (link.startsWith(prefix) && this.#outputs.get(link.slice(prefix.length))) return FOUND;
    let url: URL;
    try {
      url = new URL(link, new URL(from, this.#root));
    } catch {
      return ELSEWHERE;
    }
    const isOurs = url.protocol.startsWith("http") && url.host === this.#root.host;
    if (!isOurs || !`${url.pathname}/`.startsWith(this.#root.pathname)) return ELSEWHERE;
    const path = decodePath(url.pathname.slice(this.#root.pathname.length));
    return this.#exists(path) ? FOUND : { kind: "broken", path: decodePath(url.pathname) };
  }

  #exists(path: string): boolean {
    const index = path === "" || path.endsWith("/") ? `${path}index.html` : `${path}/index.html`;
    if ([path, index, `${path}.html`].some((file) => this.#outputs.get(file))) return true;
    // The host may rewrite a page's URL to a file of another name.
    this.#urls ??= new Set(Array.from(this.#outputs, (output) => output.url));
    return this.#urls.has(encodeURI(path));
  }
}
