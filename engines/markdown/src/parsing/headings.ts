import { decodeEntities } from "@site/text";
import type { StateCore, Token } from "markdown-it";

/** The words of inline tokens, without pictures and footnote marks. */
export function textIn(tokens: Token[]): string {
  const texts = tokens.map(({ type, content, meta }) => {
    if (type === "image" || meta?.footnote) return "";
    return type === "html_inline" ? decodeEntities(content.replace(/<[^<>]*>/g, "")) : content;
  });
  return texts.join("").trim();
}

/** The id that GitHub gives the first heading with this text. */
export function githubId(text: string): string {
  // The pattern for every script is slow, and most headings do not need it.
  const unwanted = /[^ -~]/.test(text) ? /[^\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc} -]/gu : /[^\w -]/g;
  return text.toLowerCase().replace(unwanted, "").replaceAll(" ", "-");
}

export function headingsIn(tokens: Token[]): { open: Token; text: string }[] {
  const headings = [];
  for (let index = 0; index < tokens.length; index++) {
    const open = tokens[index] as Token;
    if (open.type === "heading_open") headings.push({ open, text: textIn(tokens[index + 1]?.children ?? []) });
  }
  return headings;
}

/** The ids that the document has so far, in raw HTML too. */
export function idsIn({ tokens }: StateCore): Set<string> {
  const ids = new Set<string>();
  const add = ({ attrs, type, content }: Token): void => {
    if (attrs) for (const [name, value] of attrs) if (name === "id") ids.add(String(value));
    if (!type.startsWith("html_")) return;
    for (const [, id = ""] of content.matchAll(/\s(?:id|name)=["']?([^\s"'>]+)/g)) ids.add(id);
  };
  for (const token of tokens) {
    add(token);
    if (token.children && (token.content.includes("{") || token.content.includes("<"))) token.children.forEach(add);
  }
  return ids;
}

/** The links to a place in the same page, each with the index of its inline token. */
export function linksWithin({ tokens, md }: StateCore): { link: Token; index: number; fragment: string }[] {
  return tokens.flatMap(({ children }, index) =>
    (children ?? []).flatMap((link) => {
      const href = link.type === "link_open" ? String(link.attrGet("href")) : "";
      return /^#./.test(href) ? { link, index, fragment: md.utils.lib.mdurl.decode(href.slice(1), "") } : [];
    }),
  );
}

const AFTER_LINK_START = /(?<=\](?:\(|:\s*)<?|\[\[)/y;

/** A quick test for whether a text may have such a link. */
export function mayLinkWithin(text: string): boolean {
  for (let at = text.indexOf("#"); at >= 0; at = text.indexOf("#", at + 1)) {
    AFTER_LINK_START.lastIndex = at;
    if (AFTER_LINK_START.test(text)) return true;
  }
  return false;
}
