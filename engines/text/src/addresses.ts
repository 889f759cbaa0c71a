/** Finds the addresses in HTML: in attributes, in each candidate of a `srcset`, and in the `url()`s of styles. */
import { decodeEntities, TAG_REST } from "./html.ts";

export interface Address {
  /** As it is written, with its entities and percent signs. */
  text: string;
  /** Where it starts in the HTML. */
  start: number;
  /** False where a browser does not follow it: in a comment, a script or an attribute such as `data-src`. */
  isLive: boolean;
}

// The spans of highlighted code and the like are most of a page's tags, so they are passed over without a match.
const TAG = new RegExp(
  `<(?!span class="[\\w -]*">|\\w+>|h\\d id="[\\w-]*">)([a-z][^\\s/<>]*)(?=[\\s/])${TAG_REST}`,
  "gi",
);
const MARKUP = new RegExp(`<!--|<(script|style|textarea)(?=[\\s>])${TAG_REST}|${TAG.source}`, "gi");
const ATTRIBUTE = /\s([^\s/>="']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/dg;
const SIMPLE_LINK = /^<a href="([^"\s]+)">$/;
const FOLLOWED = /^(?:href|src|poster|data|xlink:href|srcset|imagesrcset|style)$/;
const PROSE = /^(?:alt|title|class|id|placeholder|aria-.*)$/;
const WHOLE = /^\s*(\S(?:.*\S)?)/dgs;
// An address may hold commas, but does not end with one.
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)[^,]*/dg;
const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|&(?:quot|#39);([^()]*?)&(?:quot|#39);|([^\s"'()]+))/dgi;

/** The value of a match, which is in one of its groups from `first` on, and where it starts. */
function valueIn(match: RegExpExecArray, first: number): [text: string, start: number] {
  let group = first;
  while (match[group] === undefined) group++;
  return [match[group] as string, match.indices?.[group]?.[0] as number];
}

const LETTER_S = "s".charCodeAt(0);
const NO_LOCAL_ADDRESS = /(?<= id)=|=<|(?<!set)=["']?(?:https?:|#)/iy;

/** Most texts have no address but full ones and fragments. Looking for single characters finds that out quickest. */
export function mayHaveLocalAddress(html: string): boolean {
  for (let at = html.indexOf("="); at >= 0; at = html.indexOf("=", at + 1)) {
    // Most are those of `class=`.
    if (html.charCodeAt(at - 1) === LETTER_S && html.charCodeAt(at - 2) === LETTER_S) continue;
    NO_LOCAL_ADDRESS.lastIndex = at;
    if (!NO_LOCAL_ADDRESS.test(html)) return true;
  }
  for (let at = html.indexOf("("); at >= 0; at = html.indexOf("(", at + 1))
    if (html[at - 1] === "l" && html.startsWith("url", at - 3)) return true;
  return false;
}

export function findAddresses(html: string): Address[] {
  const found: Address[] = [];
  const add = (value: string, pattern: RegExp, offset: number, isLive: boolean): void => {
    for (const match of value.matchAll(pattern)) {
      const [text, start] = valueIn(match, 1);
      found.push({ text, start: offset + start, isLive });
    }
  };
  const addOfTag = (tag: string, offset: number, isLive: boolean): void => {
    const simple = SIMPLE_LINK.exec(tag)?.[1];
    if (simple) return void found.push({ text: simple, start: offset + '<a href="'.length, isLive });
    for (const match of tag.matchAll(ATTRIBUTE)) {
      const [value, start] = valueIn(match, 2);
      const name = (match[1] as string).toLowerCase();
      if (PROSE.test(name)) continue;
      const pattern = name === "style" ? CSS_URL : name.endsWith("srcset") ? CANDIDATE : WHOLE;
      add(value, pattern, offset + start, isLive && FOLLOWED.test(name));
    }
  };
  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(html); match; match = MARKUP.exec(html)) {
    const [tag, element] = match;
    addOfTag(tag, match.index, true);
    if (!element && tag !== "<!--") continue;
    const closing = new RegExp(element ? `</${element}` : "-->", "gi");
    const start = MARKUP.lastIndex;
    closing.lastIndex = start;
    const inside = html.slice(start, closing.exec(html)?.index);
    MARKUP.lastIndex += inside.length;
    if (element?.toLowerCase() === "style") add(inside, CSS_URL, start, true);
    else for (const inner of inside.matchAll(TAG)) addOfTag(inner[0], start + inner.index, false);
  }
  return found;
}

/** Puts other addresses in the place of some that were found in the HTML. `undefined` leaves one as it is. */
export function replaceAddresses<Found extends Address>(
  html: string,
  addresses: Found[],
  replace: (address: Found) => string | undefined,
): string {
  let result = "";
  let at = 0;
  for (const address of addresses) {
    const text = replace(address);
    if (text === undefined) continue;
    const before = html.charAt(address.start - 1);
    // Whatever would end the address where it stands is escaped.
    const isWhole = /["']/.test(before) && html.charAt(address.start + address.text.length) === before;
    const endings = before === '"' && isWhole ? /["<>]/g : isWhole ? /["'<>]/g : /["'<>() ]/g;
    result +=
      html.slice(at, address.start) +
      text.replace(endings, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
    at = address.start + address.text.length;
  }
  return result + html.slice(at);
}

/** True for an address without a scheme or a host. What starts as a placeholder does is no address. */
export function isLocalAddress(address: string): boolean {
  return !/^(?:[a-z][a-z\d+.-]*:|\/\/|[{|$]|%7[BC]|&#)/i.test(address);
}

/** Makes the relative addresses of a page hold anywhere. `page` is its full address, or its path from the root. */
export function rebaseAddresses(html: string, page: string): string {
  if (!mayHaveLocalAddress(html) && !/=["']#/.test(html)) return html;
  const base = URL.canParse(page, "http://host") ? new URL(page, "http://host") : undefined;
  const host = /^(?:\w+:)?\/\//.test(page);
  const isRelative = (text: string): boolean => isLocalAddress(text) || (text.startsWith("//") && page.includes("://"));
  return replaceAddresses(html, findAddresses(html), ({ text, isLive, start }) => {
    // `url(#shadow)` and `<use href="#icon">` name a part of the same picture.
    const isOwnPart = text.startsWith("#") && !/<a\s[^<]*$/i.test(html.slice(Math.max(0, start - 300), start));
    if (!isLive || isOwnPart || !isRelative(text) || !base || !URL.canParse(text, base.href)) return undefined;
    const { href, origin } = new URL(text, base);
    return host ? href.slice(page.startsWith("//") ? "http:".length : 0) : href.slice(origin.length);
  });
}

export function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Splits an address before its query or fragment. */
export function splitAddress(address: string): [path: string, suffix: string] {
  const end = address.search(/\?|(?<!&)#/);
  return end < 0 ? [address, ""] : [address.slice(0, end), address.slice(end)];
}

/** The file names that an address may mean, as it may be escaped for a URL, for HTML, or not at all. */
export function spellingsOf(address: string): string[] {
  if (/^[\w./-]*$/.test(address)) return [address];
  const spellings = [address, decodeEntities(address)]
    .flatMap((spelling) => [spelling, decodePercents(spelling)])
    .map((spelling) => spelling.replaceAll("\\", "/"))
    .flatMap((spelling) => [spelling, spelling.normalize("NFC"), spelling.normalize("NFD")]);
  return [...new Set(spellings)];
}

/** The files that a web server may answer a decoded address with, the likeliest first. */
export function filesAt(address: string): [string, ...string[]] {
  if (/(?:^|\/)$/.test(address)) return [`${address}index.html`];
  const folder = `${address}/index.html`;
  return /\.[a-z]\w{1,4}$/i.test(address) ? [address, folder, `${address}.html`] : [folder, address, `${address}.html`];
}
