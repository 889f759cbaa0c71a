import { indentedEnd, indentOf } from "../../parsing/lines.ts";
import type { BlockRule } from "../../parsing/rules.ts";

/** Indented code. */
export function codeRule(width: number): BlockRule {
  return (state, start, end) => {
    if (indentOf(state, start) < width) return false;
    state.line = indentedEnd(state, start, end, width);
    const token = state.push("code_block", "code", 0);
    const code = state.getLines(start, state.line, state.blkIndent + width, false);
    token.content = `${code.replace(/(?<! ) +(?=\n\n)/g, "").trimEnd()}\n`;
    token.map = [start, state.line];
    return true;
  };
}
