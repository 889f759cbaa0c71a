/** Anchors on headings, and a table of contents. Both come from a post's HTML, so they work with every reader. */
import { attributesOf, type Content, escapeHtml, plainText, safeHtml } from "@site/core";
import { headerFlag } from "./articles.ts";

const ANY_HEADING = /<h[1-6]/i;
// The first two parts pass over what only looks like a heading. What is left open runs to the end, so time is linear.
const HEADING =
  /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea|template|svg|nav|summary|a)[\s>][\s\S]*?(?:<\/\1>|$)|<(h[1-6])((?:\s(?:[^<>"']|"[^"]*"|'[^']*')*)?)>([\s\S]*?)(<\/\2>|$)/gi;
const ID = /\sid=["']?([^\s"'>]+)/gi;
const ONLY_ID = /^ id="([\w-]+)"$/;
const OWN_ANCHOR = /class="(?:headerlink|toclink|anchor-link)\b/;
const NOT_ITS_TEXT =
  /<a [^<>]*class="(?:headerlink|anchor-link|footnote-ref)[\s\S]*?(?:<\/a>|$)|<annotation[\s\S]*?(?:<\/annotation>|$)/g;
const OWN_CONTENTS = /<(?:div|nav) [^<>]*(?:class="(?:toc|contents)[" ]|id="TOC")/;
/** These are found sooner than the pattern is. */
const OWN_CONTENTS_NAMES = ['"toc', '"contents', 'TOC"'];
const THEME_IDS = ["main", "comments"];

/** A long post has this many headings, and this many characters of HTML: about 300 words. */
const LONG = { headings: 3, length: 2000 };

interface Section {
  level: number;
  id: string;
  /** HTML. */
  title: string;
}

export interface Outline {
  content: unknown;
  /** Nested lists of links; empty if the post gets no table of contents. */
  contents: unknown;
}

function freeId(title: string, taken: Set<string>): string {
  const words = plainText(title).toLowerCase().replace(/['’]/g, "");
  const plain = words.match(/[\p{L}\p{M}\p{N}_]+/gu)?.join("-") ?? "section";
  let id = plain;
  for (let number = 2; taken.has(id); number++) id = `${plain}-${number}`;
  taken.add(id);
  return id;
}

/** Gives each heading an id and, unless `label` is empty, a link to itself. */
function withAnchors(html: string, label: string): { anchored: string; sections: Section[] } {
  const sections: Section[] = [];
  let taken: Set<string> | undefined;
  const anchored = html.replace(HEADING, (whole, _, name?: string, attributes = "", inner = "", close = "") => {
    if (!name || !close || !inner.trim()) return whole;
    const title = inner.replace(NOT_ITS_TEXT, "");
    const own =
      ONLY_ID.exec(attributes)?.[1] ??
      (attributes && attributesOf({ kind: "open", name, html: `<${name}${attributes}>` }).get("id"));
    if (!own) taken ??= new Set([...THEME_IDS, ...Array.from(html.matchAll(ID), ([, id = ""]) => id)]);
    const id = escapeHtml(own || freeId(title, taken as Set<string>));
    sections.push({ level: Number(name[1]), id, title });
    const anchor =
      !label || OWN_ANCHOR.test(inner) ? "" : `<a class="headerlink" href="#${id}" aria-label="${label}"></a>`;
    return `<${name}${own ? "" : ` id="${id}"`}${attributes}>${inner}${anchor}${close}`;
  });
  return { anchored, sections };
}

/** The two highest levels. */
function listOf(sections: Section[]): string {
  const [top, second = top] = [...new Set(sections.map(({ level }) => level))].sort();
  const items: { link: string; below: string[] }[] = [];
  for (const { level, id, title } of sections) {
    const text = escapeHtml(plainText(title));
    if (!text || (level !== top && level !== second)) continue;
    const link = `<a href="#${id}">${text}</a>`;
    const parent = level === top ? undefined : items.at(-1);
    if (parent) parent.below.push(`<li>${link}</li>`);
    else items.push({ link, below: [] });
  }
  const list = (parts: string[]): string => (parts.length > 0 ? `<ul>${parts.join("")}</ul>` : "");
  return list(items.map(({ link, below }) => `<li>${link}${list(below)}</li>`));
}

export interface OutlineOptions {
  /** What a screen reader calls an anchor. */
  label: string;
  hasAnchors: boolean;
  /** Whether long posts get a table of contents without asking for one. */
  hasContents: boolean;
}

/** `content` is the entry's, as the template sees it. */
export function outline(entry: Content, content: unknown, options: OutlineOptions): Outline {
  const html = String(content);
  if (!ANY_HEADING.test(html)) return { content: safeHtml(html), contents: "" };
  const { anchored, sections } = withAnchors(html, options.hasAnchors ? escapeHtml(options.label) : "");
  const isLong = sections.length >= LONG.headings && html.length >= LONG.length;
  const isWanted = headerFlag(entry.metadata.toc) ?? (options.hasContents && isLong);
  const hasOwn = (): boolean =>
    String((entry as { toc?: unknown }).toc).includes("<") ||
    (OWN_CONTENTS_NAMES.some((name) => html.includes(name)) && OWN_CONTENTS.test(html));
  return { content: safeHtml(anchored), contents: isWanted && !hasOwn() ? safeHtml(listOf(sections)) : "" };
}
