import type { StateBlock } from "markdown-it";
import { firstCharacter, indentOf, startOf } from "../../engine/lines.ts";
import { isNested } from "../../engine/nesting.ts";
import type { BlockRule } from "../../engine/rules.ts";
import { BLOCK_TAGS, closingTag, continueAfter, readFence, type Tag, tagAt } from "./html-elements.ts";

function pushHtml(state: StateBlock, html: string): void {
  state.push("html_block", "", 0).content = html;
}

export function blockTagAt(state: StateBlock, line: number): Tag | undefined {
  if (firstCharacter(state, line) !== "<" || indentOf(state, line) > 3 || isNested(state)) return undefined;
  const tag = tagAt(state, startOf(state, line));
  return tag && !tag.closing && (!tag.name || BLOCK_TAGS.has(tag.name)) ? tag : undefined;
}

/** A block-level element at the start of a line is left as it is up to its closing tag, blank lines and all. */
export const htmlBlock: BlockRule = (state, start, end, silent) => {
  const open = blockTagAt(state, start);
  if (!open || silent) return open !== undefined;

  let from = open.start;
  const takeFence = (line: number): number => {
    pushHtml(state, `${state.src.slice(from, state.bMarks[line])}\n`);
    const next = readFence(state, line);
    from = state.eMarks[next - 1] as number;
    return next;
  };
  const close = open.empty ? open : closingTag(state, open, start, takeFence);
  const blankAfter = /^ *\n\n/.test(state.src.slice(close.end, close.end + 80));
  pushHtml(state, state.src.slice(from, close.end) + (blankAfter ? "\n\n" : "\n"));
  continueAfter(state, close.end, start, end);
  return true;
};
