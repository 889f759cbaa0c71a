/** Checks pages and stylesheets, and warns once of each dead link, where it was written. */
import type { Content, Host, Output, Outputs, Place, Settings } from "@site/core";
import { Places, placeAt } from "./places.ts";
import { linksOfPost, type PostLinks } from "./posts.ts";
import { baseOf, isPage, isStylesheet, type Link, linksInCss, linksInHtml, textOf } from "./scan.ts";
import { type Problem, Targets } from "./targets.ts";

/** Finding a link's line searches files, so only so many get one. */
const MOST_SEARCHES = 200;
/** A link such as `{filename}a.md` that is still in a page has had the core's warning. */
const UNRESOLVED = /^(?:[{|]|%7[BC])\w+(?:[}|]|%7[CD])/i;
const FIXES = {
  file: "Correct the address, or add the file. If something else serves it, add it to IGNORE_LINKS.",
  anchor: "Correct what follows the #. If a script makes that anchor, add the address to IGNORE_LINKS.",
};

interface DeadLink extends Link {
  url: URL;
  problem: Problem;
  page: Output;
}

export class Checker {
  readonly #targets: Targets;
  readonly #places: Places;
  readonly #verdicts = new Map<string, { url: URL; problem: Problem } | undefined>();
  readonly #postLinks = new Map<Content, PostLinks>();
  readonly #told = new Set<string>();
  #posts: { pages: Map<Content, Output>; excused: Set<string | undefined> } | undefined;
  #searches = 0;

  constructor(
    readonly outputs: Outputs,
    settings: Settings,
    readonly host: Host,
  ) {
    this.#targets = new Targets(outputs, settings, host.mode === "build");
    this.#places = new Places(host);
  }

  async checkAll(): Promise<void> {
    for (const output of this.outputs) {
      if (isPage(output) || isStylesheet(output)) await this.check(output, await textOf(output));
    }
  }

  async check(page: Output, text: string): Promise<void> {
    const own = this.#targets.urlOf(page);
    const declared = isStylesheet(page) ? undefined : baseOf(text);
    const base = declared && URL.canParse(declared, own.href) ? new URL(declared, own) : own;
    const folder = new URL(".", base.protocol.startsWith("http") ? base : own).href;
    for (const link of isStylesheet(page) ? linksInCss(text) : linksInHtml(text)) {
      // Most links are the theme's, and the same on every page.
      const { address } = link;
      const from = /^(?:\w+:)?\/\//.test(address) ? "" : /^[#?]/.test(address) ? base.href : folder;
      const key = `${address.startsWith("/") && !declared ? "" : from} ${address}`;
      if (!this.#verdicts.has(key)) this.#verdicts.set(key, await this.#judge(address, base));
      const verdict = this.#verdicts.get(key);
      if (verdict) this.#tell({ ...link, ...verdict, page }, text);
    }
  }

  async #judge(address: string, base: URL): Promise<{ url: URL; problem: Problem } | undefined> {
    const url = this.#targets.resolve(address, base);
    if (!url || UNRESOLVED.test(address) || this.#targets.isIgnored(address, url)) return undefined;
    const problem = await this.#targets.problemOf(url);
    return problem && { url, problem };
  }

  #tell(dead: DeadLink, pageText: string): void {
    const { page, address, url } = dead;
    if (page.file !== undefined) {
      const file = page.file;
      this.#warn(dead, `${file} ${address}`, { file }, () => placeAt(file, pageText, dead.start));
      return;
    }
    const shown = [...(page.content ? [page.content] : []), ...(page.articles ?? [])];
    for (const post of shown) if (this.#tellOfPost(dead, post)) return;
    if (dead.problem === "file" && this.#knownPosts().excused.has(url.pathname)) return;
    // With RELATIVE_URLS one link has many spellings. Without, one relative link has many targets.
    const file = (page.template && this.#places.template(page.template)) || undefined;
    const key = address.replace(/^(?:\.\.?\/)+/, "");
    this.#warn(dead, key, { file }, () => this.#places.inTheme(address));
  }

  /** False if the link is not the post's. */
  #tellOfPost(dead: DeadLink, post: Content): boolean {
    const home = this.#knownPosts().pages.get(post);
    const base = home ? this.#targets.urlOf(home) : this.#targets.root;
    if (!this.#postLinks.has(post)) this.#postLinks.set(post, linksOfPost(post));
    const { checked, others } = this.#postLinks.get(post) as PostLinks;
    const isSame = (address: string, from: URL): boolean =>
      this.#targets.resolve(address, from)?.href === dead.url.href;
    const isIt = ({ text, address }: Pick<Link, "text" | "address">): boolean =>
      text === dead.text || isSame(address, base);
    const known = checked.find(isIt);
    // A theme puts the site's address, and perhaps a folder, before a cover's path.
    const link =
      known ?? others.find((each) => isIt(each) || dead.address.endsWith(`/${each.address.replace(/^\//, "")}`));
    if (!link) return false;

    const there = this.#targets.resolve(link.address, base);
    const isMissing = there && this.#targets.isMissing(there);
    if (known && isMissing && !this.#targets.isInLateFolder(there)) return true;
    // A `#footnote` works on the post's own page, and the author can do nothing about the list.
    if (dead.page !== home && link.address.startsWith("#")) return true;
    const file = post.source_path;
    const isElsewhere = dead.page !== home && known && !isMissing && dead.problem === "file";
    const where = isElsewhere ? `, when it is shown in ${dead.page.path}` : "";
    this.#warn(dead, `${file} ${link.address}`, { file }, () => this.#places.inFiles([file], link.address), where);
    return true;
  }

  /**
   * `excused` has the addresses that a theme is right to link to. The core warns of a post that is not where
   * its `url` says, and of a translation's own tags. The tags of a draft have no page yet.
   */
  #knownPosts(): { pages: Map<Content, Output>; excused: Set<string | undefined> } {
    if (this.#posts) return this.#posts;
    this.#posts = { pages: new Map(), excused: new Set() };
    for (const output of this.outputs) {
      const { content: post, subsite } = output;
      if (!post || this.#posts.pages.has(post)) continue;
      this.#posts.pages.set(post, output);
      const groups = [post.category, ...post.tags, ...post.authors].filter((group) => group?.save_as);
      for (const each of [post, ...groups]) {
        const address = `./${subsite ? `${subsite}/` : ""}${each?.url}`;
        if (each === post || post.kind === "article")
          this.#posts.excused.add(this.#targets.resolve(address, this.#targets.root)?.pathname);
      }
    }
    return this.#posts;
  }

  #warn(dead: DeadLink, key: string, rough: Place, search: () => Place | undefined, where = ""): void {
    if (this.#told.has(key)) return;
    this.#told.add(key);
    const found = this.#searches++ < MOST_SEARCHES ? search() : undefined;
    const { url, problem, page } = dead;
    const address = dead.address.startsWith(url.origin) ? dead.address.slice(url.origin.length) : dead.address;
    const what = problem === "file" ? "nothing in the site" : "no such anchor";
    const example = found || where ? "" : ` (in ${page.path})`;
    const fix = where ? "Write it with {filename} or {static}, which hold on every page." : FIXES[problem];
    this.host.warn(`the link ${address} leads to ${what}${where}${example}`, { ...(found ?? rough), fix });
  }
}
