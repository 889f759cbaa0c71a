import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const COMMON_ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'" };

/** Makes text safe in HTML or XML, attributes included. */
export function escapeHtml(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ESCAPES[character] as string) : text;
}

export function decodeEntities(html: string): string {
  if (!html.includes("&")) return html;
  // The full table is loaded only by a site that needs it.
  return html.replace(
    /&#?\w+;?/g,
    (entity) =>
      COMMON_ENTITIES[entity] ?? (require("entities/decode") as typeof import("entities/decode")).decodeHTML(entity),
  );
}

/** A pattern for what follows a tag's name, up to its `>`. Quoted values may hold brackets. */
export const TAG_REST: string = /(?:[^<>=]|=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["']))*>/.source;
export const OPENING_TAG: RegExp = new RegExp(`<[a-zA-Z]${TAG_REST}`, "g");
const TAG = new RegExp(`<!--[\\s\\S]*?(?:-->|$)|</?([a-z][^\\s/<>]*)(?=[\\s/>])${TAG_REST}`, "gi");
const UNSEEN = /<(script|style|template|annotation)\b[^<>]*>[\s\S]*?(?:<\/\1\s*>|$)/gi;
const BREAKS_WORDS = /^(?:p|br|hr|div|li|dd|dt|t[dhr]|h[1-6]|pre|blockquote|figcaption|section|summary)$/i;

/** The text that a reader sees: no tags, entities decoded, white space collapsed. */
export function plainText(html: string): string {
  const text = html.includes("<")
    ? html
        .replace(UNSEEN, (_, name: string) => (name === "annotation" ? "" : " "))
        .replace(TAG, (_, name?: string) => (name && BREAKS_WORDS.test(name) ? " " : ""))
    : html;
  return decodeEntities(text)
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
}

const NOT_FORMATTING =
  /<(?!\/?(?:a|abbr|b|br|cite|code|del|em|i|ins|kbd|mark|q|s|small|span|strong|sub|sup|u|var|wbr)(?:\s[^<>]*|\/)?>)/gi;

/** A title or a name as text. Formatting goes; anything else in angle brackets, such as `Vec<T>`, stays. */
export function titleText(title: string): string {
  if (!/[<&]|\s\s|[^\S ]/.test(title)) return title.trim();
  return plainText(title.replace(NOT_FORMATTING, "&lt;"));
}

const HEAD_END = /<!--[\s\S]*?(?:-->|$)|<(script|style|title)\b[\s\S]*?(?:<\/\1\s*>|$)|(<\/head\s*>|<body[\s>])/gi;
const PAGE_START = /^\s*(?:<!doctype[^>]*>\s*)?(?:<html\b[^>]*>\s*)?(?:<head\b[^>]*>)?/i;

/** Where a page's head ends, or `undefined` if it has neither `</head>` nor `<body>`. */
function headEnd(html: string): number | undefined {
  HEAD_END.lastIndex = 0;
  for (let match = HEAD_END.exec(html); match; match = HEAD_END.exec(html)) if (match[2]) return match.index;
  return undefined;
}

/** Puts markup at the end of a page's head, and leaves every other byte alone. */
export function insertIntoHead(html: string, markup: string): string {
  const at = headEnd(html) ?? PAGE_START.exec(html)?.[0].length ?? 0;
  return html.slice(0, at) + markup + html.slice(at);
}

const NEEDS_NO_END = /^(?:br|wbr|hr|img|p|li|dd|dt|tr|td|th)$/;

/** Escapes what only looks like a tag, as the `<T>` of `List<T>` does: it has no end and no attribute. */
export function escapeStrayTags(html: string): string {
  if (!html.includes("<")) return html;
  const closed = new Set(html.toLowerCase().match(/(?<=<\/)[\w-]+/g));
  return html.replace(/<([a-z][^\s<>/]*)(?=([^<>]*))/gi, (start, name: string, rest: string) =>
    closed.has(name.toLowerCase()) || NEEDS_NO_END.test(name) || /=|\/$/.test(rest) ? start : `&lt;${name}`,
  );
}
