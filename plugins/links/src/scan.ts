/** What a page or a stylesheet links to, and what a page offers to link to. */
import { attributesOf, findAddresses, type Output, plainText, readTextFile, scanHtml } from "@site/core";

export interface Link {
  /** As it is written. */
  text: string;
  /** Without entities. */
  address: string;
  start: number;
}

// Comments and other strings are matched too, so that nothing within them counts.
const IN_CSS =
  /\/\*[\s\S]*?(?:\*\/|$)|(?:url\(\s*|@import\s*)(?:"([^"\n]*)"|'([^'\n]*)')|url\(\s*([^\s"'()]+)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/gi;

export const isStylesheet = ({ path }: Output): boolean => /\.css$/i.test(path);

/** A page may be saved without an extension. */
export const isPage = ({ path, template }: Output): boolean =>
  /\.x?html?$/i.test(path) || (template !== undefined && !/\.[a-z]\w{1,4}$/i.test(path));

export async function textOf(output: Output): Promise<string> {
  if (output.file !== undefined) return readTextFile(output.file, "latin1");
  const body = await output.render();
  return typeof body === "string" ? body : Buffer.from(body).toString();
}

export function linksInHtml(html: string): Link[] {
  return findAddresses(html)
    .filter(({ isLive }) => isLive)
    .map(({ text, start }) => ({ text, start, address: text.includes("&") ? plainText(text) : text }));
}

export function linksInCss(css: string): Link[] {
  return [...css.matchAll(IN_CSS)].flatMap(({ 1: double, 2: single, 3: bare, index: start }) => {
    const text = double ?? single ?? bare;
    // `url(#shadow)` names a part of whichever page has the style.
    return text && !text.startsWith("#") ? { text, start, address: text.replace(/\\(\W)/g, "$1") } : [];
  });
}

export function baseOf(html: string): string | undefined {
  const tag = /<base\s/i.test(html) && scanHtml(html).find(({ kind, name }) => kind === "open" && name === "base");
  return tag ? attributesOf(tag).get("href") : undefined;
}

/** Nothing for a page that only sends the reader on, as the anchor is then meant for the next. */
export function anchorsOf(html: string): Set<string> | undefined {
  const anchors = new Set<string>();
  for (const tag of scanHtml(html)) {
    if (tag.kind !== "open" || !/(?:id|name|http-equiv)\s*=/i.test(tag.html)) continue;
    const attributes = attributesOf(tag);
    if (attributes.get("http-equiv")?.toLowerCase() === "refresh") return undefined;
    for (const anchor of [attributes.get("id"), tag.name === "a" && attributes.get("name")]) {
      if (anchor) anchors.add(anchor);
    }
  }
  return anchors;
}
