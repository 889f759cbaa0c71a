import { decodeEntities } from "./html.ts";

/** A stretch of HTML. `opaque` is what a reader never sees as text: comments, scripts and their like. */
export interface Piece {
  kind: "text" | "open" | "close" | "opaque";
  /** Of a tag, in lower case; otherwise empty. */
  name: string;
  html: string;
}

// As in a browser, whatever is left open runs to the end. So no match fails late, and time is linear.
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<[!?][^>]*>?|<(\/?)([a-z][^\s/>]*)[^>=]*(?:=\s*(?:"[^"]*"?|'[^']*'?)?[^>=]*)*>?/gi;
const ATTRIBUTE = /([^\s/>=]+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/g;
const RAW_TEXT_ENDS = new Map(
  ["script", "style", "textarea"].map((name) => [name, new RegExp(`[^]*?(?=</${name}[\\s/>]|$)`, "iy")]),
);

/** Cuts HTML into pieces that, joined, give it back. */
export function scanHtml(html: string): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  const add = (kind: Piece["kind"], text: string, name = ""): void => {
    if (text) pieces.push({ kind, name, html: text });
    at += text.length;
  };
  while (at < html.length) {
    MARKUP.lastIndex = at;
    const match = MARKUP.exec(html);
    add("text", html.slice(at, match?.index));
    if (!match) break;
    const name = match[2]?.toLowerCase();
    const kind = !name ? "opaque" : match[1] ? "close" : "open";
    add(kind, match[0], name);
    const rawText = kind === "open" && RAW_TEXT_ENDS.get(name as string);
    if (rawText) {
      rawText.lastIndex = at;
      add("opaque", rawText.exec(html)?.[0] ?? "");
    }
  }
  return pieces;
}

/** An opening tag's attributes, decoded, under lower-case names. */
export function attributesOf(tag: Piece): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name = "", ...values] of tag.html.slice(tag.name.length + 1).matchAll(ATTRIBUTE)) {
    if (!attributes.has(name.toLowerCase())) attributes.set(name.toLowerCase(), decodeEntities(values.join("")));
  }
  return attributes;
}
