import { plainText } from "@site/core";

/** A start tag. Its strings are slices, which keep the whole page in memory: see `detach`. */
export interface Tag {
  /** In lower case. */
  name: string;
  /** As written; `attribute` reads them. */
  attributes: string;
  /** What a `<title>` or a `<script>` holds. */
  text: string;
  start: number;
  end: number;
}

const ATTRIBUTES = String.raw`(?=[\s/>])([^<>=]*(?:=\s*(?:"[^"]*"|'[^']*'|(?!["'\s]))[^<>=]*)*)>`;
const ATTRIBUTE = /[\s/]*([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/y;
/** For each element whose content is not markup, the pattern of its end. */
const OPAQUE_ENDS = new Map(
  ["script", "style", "title", "textarea"].map((name) => [name, new RegExp(String.raw`</${name}[\s>]|$`, "gi")]),
);

/** Calls `visit` for each tag until it returns false. */
type Scanner = (html: string, visit: (tag: Tag) => unknown) => void;

function opaqueText(html: string, name: string, start: number): string {
  const end = OPAQUE_ENDS.get(name);
  if (!end) return "";
  end.lastIndex = start;
  return html.slice(start, end.exec(html)?.index);
}

/** A pattern for any of these words in any letter case. */
export function anyCase(...words: string[]): string {
  return `(?:${words.join("|").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)})`;
}

/** A pattern for the name of a tag that holds one of these words. It lets a few others pass too. */
export function tagWith(name: string, ...words: string[]): string {
  return `${anyCase(name)}(?=(?:[^<]*?|[^>]*?)${anyCase(...words)})`;
}

/**
 * Finds the tags whose names match one of these patterns, and those whose content is not markup, outside
 * comments. It runs over every page, where a parser would take longer than the rest of the build. Letter case
 * counts in the patterns, as it does in the addresses that they may hold.
 */
export function tagScanner(...names: string[]): Scanner {
  const tag = `(${[anyCase(...OPAQUE_ENDS.keys()), ...names].join("|")})${ATTRIBUTES}`;
  const pattern = new RegExp(String.raw`<(?:${tag}|!--[\s\S]*?(?:-->|$))`, "g");
  return (html, visit) => {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(html); match; match = pattern.exec(html)) {
      const name = match[1]?.toLowerCase();
      if (!name) continue;
      const text = opaqueText(html, name, pattern.lastIndex);
      pattern.lastIndex += text.length;
      if (visit({ name, attributes: match[2] ?? "", text, start: match.index, end: pattern.lastIndex }) === false)
        break;
    }
  };
}

function rawAttribute(attributes: string, name: string): string | undefined {
  // Nearly every link starts ` href="`.
  const start = name.length + 3;
  if (attributes[start - 1] === '"' && attributes[start - 2] === "=" && attributes.indexOf(name) === 1) {
    return attributes.slice(start, attributes.indexOf('"', start));
  }
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(attributes); match; match = ATTRIBUTE.exec(attributes)) {
    if (match[1]?.toLowerCase() === name) return match[2] ?? match[3] ?? match[4] ?? "";
  }
  return undefined;
}

/** An attribute's value, with entities decoded. */
export function attribute({ attributes }: Tag, name: string): string | undefined {
  const value = rawAttribute(attributes, name);
  return value?.includes("&") ? decodeText(value) : value;
}

/** The text of an attribute or a `<title>`, in which `<` starts no tag. */
export function decodeText(html: string): string {
  return plainText(html.replaceAll("<", "&lt;"));
}

export function replaceTag(html: string, tag: Tag, markup: string): string {
  return html.slice(0, tag.start) + markup + html.slice(tag.end);
}

/** A copy that does not keep the page that it was cut from in memory. */
export function detach(slice: string): string {
  return ` ${slice}`.slice(1);
}
