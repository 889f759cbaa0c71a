import type { StateBlock } from "markdown-it";
import {
  dedented,
  firstCharacter,
  indentOf,
  nextOutputLine,
  runEnd,
  startsBlock,
  textOf,
} from "../../parsing/lines.ts";
import { parseNested } from "../../parsing/nesting.ts";
import type { BlockRule } from "../../parsing/rules.ts";

function isQuoted(state: StateBlock, line: number): boolean {
  return firstCharacter(state, line) === ">" && indentOf(state, line) < 4;
}

/** Quotes with only blank lines between them are one quote, and any line may leave out its `>`. */
export const blockquote: BlockRule = (state, start, end, silent) => {
  if (!isQuoted(state, start)) return false;
  if (silent) return true;

  const lines: string[] = [];
  let line = start;
  while (line < end && isQuoted(state, line) && !startsBlock(state, "outranks", line, end)) {
    for (const last = runEnd(state, "blockquote", line, end); line < last; line++) {
      lines.push(isQuoted(state, line) ? textOf(state, line).replace(/^>(?: +$| ?)/, "") : dedented(state, line, 0));
    }
    lines.push("");
    line = nextOutputLine(state, line, end);
  }
  if (line === start) return false;

  state.line = line;
  const open = state.push("blockquote_open", "blockquote", 1);
  open.markup = ">";
  open.map = [start, line];
  parseNested(state, lines.join("\n"), start);
  state.push("blockquote_close", "blockquote", -1);
  return true;
};
