import type { MarkdownIt } from "markdown-it";
import { type BlockRule, INTERRUPTS, indentOf, leavesBlock, opening } from "./lines.ts";

const colonFence: BlockRule = (state, start, end, silent) => {
  const [, marker, info = ""] = opening(state, start, /^(:{3,})(.*)$/s) ?? [];
  if (!marker) return false;
  if (silent) return true;
  const closes = (line: number): boolean => (opening(state, line, /^(:+)\s*$/)?.[1]?.length ?? 0) >= marker.length;
  let last = start + 1;
  while (last < end && !leavesBlock(state, last) && !closes(last)) last++;
  state.line = last < end && indentOf(state, last) >= 0 ? last + 1 : last;
  const token = state.push("fence", "code", 0);
  token.info = info;
  token.markup = marker;
  token.content = state.getLines(start + 1, last, state.sCount[start] ?? 0, true);
  token.map = [start, state.line];
  return true;
};

/** `:::{note}` … `:::` */
export function colonFences(md: MarkdownIt): void {
  md.block.ruler.before("fence", "myst_colon_fence", colonFence, INTERRUPTS);
}
