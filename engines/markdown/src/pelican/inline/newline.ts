import type { InlineRule } from "../../parsing/rules.ts";

/** Two spaces before a line end break the line. Any other line end stays in the text. */
export const newline: InlineRule = (state, silent) => {
  const { src, pos } = state;
  if (src[pos] !== "\n" || src[pos - 1] !== " " || src[pos - 2] !== " ") return false;
  if (!silent) {
    state.pending = state.pending.slice(0, -2);
    state.push("hardbreak", "br", 0);
  }
  state.pos++;
  return true;
};
