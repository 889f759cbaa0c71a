import type { Document } from "../document.ts";
import { type Node, textOf, walk } from "../nodes.ts";
import { removeMarks } from "../parse/escapes.ts";

const TEXT_BLOCKS = new Set(
  "paragraph title subtitle rubric term classifier line attribution caption field_name".split(" "),
);
const VERBATIM = new Set(["literal", "code", "math", "raw", "problematic", "image"]);
const DASHES: Record<string, string> = { "---": "—", "--": "–", "...": "…", ". . .": "…" };
const SIGNS = /(?<!\0)(?:---?|\.\.\.|\. \. \.|["'])/g;
const BEFORE_OPENING = /[\s([{\u200b\u200c–—-]/;

/** `smart_quotes`: curls quotation marks, and sets dashes and ellipses. An escaped sign stays. */
export function smartenQuotes(roots: Node[], document: Document): void {
  const setting = document.options.smart_quotes;
  if (!setting) return;
  const quotes = document.language.quotes(typeof setting === "string");
  for (const root of roots) {
    walk(root, (node) => {
      if (TEXT_BLOCKS.has(node.type)) smartenBlock(node, quotes);
      return !TEXT_BLOCKS.has(node.type);
    });
  }
}

function smartenBlock(block: Node, quotes: string[]): void {
  let last = " ";
  walk(block, (node) => {
    if (VERBATIM.has(node.type) || node.marker === "standalone") {
      last = textOf(node).at(-1) ?? last;
      return false;
    }
    if (node.type !== "text" || !node.text) return true;
    const marked = node.source ?? node.text;
    let openingEnd = -1;
    const smart = marked.replace(SIGNS, (sign, index: number) => {
      if (sign.length > 1) return DASHES[sign] as string;
      const before = marked[index - 1] ?? last;
      const after = marked.slice(index + 1, index + 4);
      if (sign === "'" && (/^\d\ds/.test(after) || /^[\p{L}\p{N}]{2}/u.test(before + after))) return "’";
      // Docutils does not look into the markup that follows, and then only a space makes a quote open.
      const mayOpen = after ? BEFORE_OPENING.test(before) || openingEnd === index : /\s/.test(before);
      const opens = mayOpen && !/^\s/.test(after);
      if (opens) openingEnd = index + 1;
      return quotes[(sign === '"' ? 0 : 2) + (opens ? 0 : 1)] as string;
    });
    last = openingEnd === marked.length ? " " : (node.text.at(-1) as string);
    node.text = removeMarks(smart);
    return true;
  });
}
