import type { StateBlock } from "markdown-it";
import { firstCharacter, indentOf, startOf } from "../../parsing/lines.ts";
import { isNested } from "../../parsing/nesting.ts";
import type { BlockRule } from "../../parsing/rules.ts";
import { createToken } from "../../parsing/states.ts";
import { BLOCK_TAGS, closingTag, continueAfter, lineAt, readFence, type Tag, tagAt } from "./html-elements.ts";

const NOT_ONLY_HTML = /\n(?:```|~~~)|\smarkdown[=\s>]/;

function pushHtml(state: StateBlock, html: string): void {
  state.push("html_block", "", 0).content = html;
}

export function blockTagAt(state: StateBlock, line: number): Tag | undefined {
  if (firstCharacter(state, line) !== "<" || indentOf(state, line) > 3 || isNested(state)) return undefined;
  const tag = tagAt(state, startOf(state, line));
  return tag && !tag.closing && (!tag.name || BLOCK_TAGS.has(tag.name)) ? tag : undefined;
}

/**
 * An element right under a line of text, and indented a little, stays in that text's paragraph or list
 * item. Returns its HTML and the line after it.
 */
export function attachedHtml(state: StateBlock, line: number, end: number): [html: string, next: number] | undefined {
  const open = line < end && indentOf(state, line) > 0 && blockTagAt(state, line);
  if (!open) return undefined;
  const close = open.empty ? open : closingTag(state, open, line, (fence) => fence + 1);
  const html = state.src.slice(open.start, close.end);
  const last = lineAt(state, close.end, line);
  if (state.skipSpaces(close.end) < (state.eMarks[last] as number) || NOT_ONLY_HTML.test(html)) return undefined;
  const { breaks, xhtmlOut } = state.md.options;
  const lineEnd = (isBreak: boolean): string => (isBreak ? `<br${xhtmlOut ? " /" : ""}>\n` : "\n");
  // Python-Markdown takes two spaces of the indentation for a line break.
  return [lineEnd(breaks) + lineEnd(breaks || indentOf(state, line) > 1) + html, last + 1];
}

/** Puts HTML at the end of what was last read, before its closing tags. */
export function appendHtml({ tokens }: StateBlock, html: string): void {
  const at = tokens.findLastIndex(({ nesting }) => nesting >= 0) + 1;
  tokens.splice(at, 0, createToken("html_block", html));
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
