import { firstCharacter, indentOf, textOf } from "../../parsing/lines.ts";
import { pushLeaf } from "../../parsing/nesting.ts";
import type { BlockRule } from "../../parsing/rules.ts";

/** One line over a line of `=` or `-`. */
export const underlinedHeading: BlockRule = (state, start, end, silent) => {
  const marker = start + 1 < end ? firstCharacter(state, start + 1) : undefined;
  if (marker !== "=" && marker !== "-") return false;
  if (indentOf(state, start + 1) > 0 || !/^(?:=+|-+) *$/.test(textOf(state, start + 1))) return false;
  if (silent) return true;
  state.line = start + 2;
  const tag = marker === "=" ? "h1" : "h2";
  pushLeaf(state, "heading", tag, textOf(state, start).trim(), [start, state.line]).markup = marker;
  return true;
};
