/** Where an address leads in the built site. */
import { unescape as decodePercents } from "node:querystring";
import { globRegex, type Output, type Outputs, type Settings } from "@site/core";
import { anchorsOf, isPage, textOf } from "./scan.ts";

export type Problem = "file" | "anchor";

const ANY_HOST = "http://site.invalid";
/** Browsers know `#top`. The others are for a script, or find a text. */
const NO_ANCHOR = /^#(?:top$|[!/]|.*:~:)/i;

export class Targets {
  readonly root: URL;
  readonly #ignored: RegExp[];
  readonly #anchors = new Map<Output, Promise<Set<string> | undefined>>();
  #byUrl: Map<string, Output> | undefined;

  /** `areFoldersFilled` is false in the dev server, which makes the files of a late folder only on request. */
  constructor(
    readonly outputs: Outputs,
    { SITEURL, IGNORE_LINKS }: Settings,
    readonly areFoldersFilled: boolean,
  ) {
    this.root = new URL(URL.canParse(`${SITEURL}/`, ANY_HOST) ? `${SITEURL}/` : "/", ANY_HOST);
    this.#ignored = IGNORE_LINKS.map(globRegex);
  }

  /** Nothing for an address on another host. */
  resolve(address: string, base: URL): URL | undefined {
    const url = URL.canParse(address, base.href) ? new URL(address, base) : undefined;
    return url?.host === this.root.host && /^https?:$/.test(url.protocol) ? url : undefined;
  }

  urlOf({ url }: Output): URL {
    return new URL(`./${url}`, this.root);
  }

  /** The decoded path after `SITEURL/`, or nothing for an address beside the site. */
  within({ pathname }: URL): string | undefined {
    if (!`${pathname}/`.startsWith(this.root.pathname)) return undefined;
    return decodePercents(pathname.slice(this.root.pathname.length)).replace(/\/{2,}/g, "/");
  }

  isInLateFolder(url: URL): boolean {
    return this.outputs.folders.some(({ prefix }) => `${this.within(url)}/`.startsWith(prefix));
  }

  isIgnored(address: string, url: URL): boolean {
    const spellings = [address, address.replace(/[?#].*/s, ""), url.pathname, url.pathname + url.hash];
    return this.#ignored.some((pattern) => spellings.some((spelling) => pattern.test(spelling)));
  }

  isMissing(url: URL): boolean {
    const path = this.within(url);
    // A site in a folder cannot know what else its host serves. It can tell when the folder was forgotten.
    if (path === undefined) return url.pathname !== "/" && Boolean(this.#find(decodePercents(url.pathname.slice(1))));
    if (this.#find(path) || (!this.areFoldersFilled && this.isInLateFolder(url))) return false;
    return !namesAt(path).some((name) => this.outputs.isForeign(name));
  }

  async problemOf(url: URL): Promise<Problem | undefined> {
    if (this.isMissing(url)) return "file";
    const path = this.within(url);
    const target = path === undefined ? undefined : this.#find(path);
    if (!target || !url.hash || NO_ANCHOR.test(url.hash) || !isPage(target)) return undefined;
    // A page that fails to render tells that itself.
    if (!this.#anchors.has(target))
      this.#anchors.set(
        target,
        textOf(target).then(anchorsOf, () => undefined),
      );
    const anchors = await this.#anchors.get(target);
    const wanted = url.hash.slice(1);
    return !anchors || anchors.has(wanted) || anchors.has(decodePercents(wanted)) ? undefined : "anchor";
  }

  #find(path: string): Output | undefined {
    for (const name of namesAt(path)) {
      const output = this.outputs.get(name);
      if (output) return output;
    }
    this.#byUrl ??= new Map(Array.from(this.outputs, (output) => [decodePercents(output.url), output]));
    return this.#byUrl.get(path);
  }
}

/** The files that a host may serve for an address. */
function namesAt(path: string): string[] {
  if (path === "" || path.endsWith("/")) return [`${path}index.html`, `${path}index.htm`];
  return [path, `${path}/index.html`, `${path}.html`];
}
