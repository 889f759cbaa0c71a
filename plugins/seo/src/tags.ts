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

/** Calls `visit` for each tag until it returns false. */
type Scanner = (html: string, visit: (tag: Tag) => unknown) => void;

/**
 * Finds the tags whose names match, and those whose content is not markup, outside comments. It runs
 * over every page, where a parser would take longer than the rest of the build.
 */
export function tagScanner(...names: string[]): Scanner {
  const opaque = String.raw`(script|style|title|textarea)${ATTRIBUTES}([^<]*(?:<(?!\/\1[\s>])[^<]*)*)`;
  const pattern = new RegExp(String.raw`<(?:${opaque}|(${names.join("|")})${ATTRIBUTES}|!--[\s\S]*?(?:-->|$))`, "gi");
  return (html, visit) => {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(html); match; match = pattern.exec(html)) {
      const name = (match[1] ?? match[4])?.toLowerCase();
      if (!name) continue;
      const attributes = match[2] ?? match[5] ?? "";
      if (visit({ name, attributes, text: match[3] ?? "", start: match.index, end: pattern.lastIndex }) === false)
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
