import { MAX_NESTING, tooDeep } from "../../parsing/nesting.ts";
import type { InlineRule } from "../../parsing/rules.ts";
import { linkAt } from "./link-target.ts";

/** The address is kept as it was typed, so that `{filename}` and its like survive. */
export const link: InlineRule = (state, silent) => {
  const { pos, posMax } = state;
  const found = state.src[pos] === "[" && linkAt(state, pos);
  if (!found) return false;
  if (!silent) {
    if (state.level >= MAX_NESTING) throw tooDeep({ excerpt: state.src.slice(pos, pos + 80) });
    const open = state.push("link_open", "a", 1);
    open.attrs = [["href", found.href]];
    if (found.title !== undefined) open.attrs.push(["title", found.title]);
    state.pos = pos + 1;
    state.posMax = found.labelEnd;
    state.linkLevel++;
    state.md.inline.tokenize(state);
    state.linkLevel--;
    state.posMax = posMax;
    state.push("link_close", "a", -1);
  }
  state.pos = found.end;
  return true;
};
