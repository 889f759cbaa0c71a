import { firstCharacter, indentOf, startsBlock, textOf } from "../../parsing/lines.ts";
import type { BlockRule } from "../../parsing/rules.ts";

/** Three or more of one character, with at most two spaces between any two. */
export const hr: BlockRule = (state, start, end, silent) => {
  const marker = firstCharacter(state, start);
  if ((marker !== "-" && marker !== "*" && marker !== "_") || indentOf(state, start) > 3) return false;
  const line = textOf(state, start).trimEnd();
  if (!/^(?:[- ]+|[* ]+|[_ ]+)$/.test(line) || line.includes("   ") || line.replaceAll(" ", "").length < 3)
    return false;
  if (silent) return true;
  if (startsBlock(state, "outranks", start, end)) return false;
  state.line = start + 1;
  const token = state.push("hr", "hr", 0);
  token.markup = marker.repeat(3);
  token.map = [start, state.line];
  return true;
};
