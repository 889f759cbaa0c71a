import { runEnd } from "../../parsing/lines.ts";
import { pushLeaf } from "../../parsing/nesting.ts";
import type { BlockRule } from "../../parsing/rules.ts";
import { appendHtml, attachedHtml } from "./html-block.ts";
import { BLOCK_TAGS } from "./html-elements.ts";

const LONE_TAG = /^<(?:\/?([a-z][^\s<>]*)(?: [^<>]*)?|!--(?:(?!-->).)*--)>$/is;

/** A comment or a block-level tag on its own, such as a stray `</div>`, gets no `<p>`. */
function isLoneBlockTag(text: string): boolean {
  const tag = text[0] === "<" && LONE_TAG.exec(text);
  return Boolean(tag && (!tag[1] || BLOCK_TAGS.has(tag[1].toLowerCase().replace(/\/$/, ""))));
}

/** A list does not end a paragraph: it needs a blank line before it. */
export const paragraph: BlockRule = (state, start, end) => {
  state.line = runEnd(state, "paragraph", start, end);
  const text = state.getLines(start, state.line, state.blkIndent, false).trimStart();
  if (isLoneBlockTag(text)) state.push("html_block", "", 0).content = `${text}\n`;
  else if (text) pushLeaf(state, "paragraph", "p", text, [start, state.line]);
  const attached = attachedHtml(state, state.line, end);
  if (attached) {
    appendHtml(state, attached[0]);
    state.line = attached[1];
  }
  return true;
};
