import type { InlineRule } from "../../parsing/rules.ts";
import { createToken } from "../../parsing/states.ts";
import { withoutEscapes } from "./escape.ts";
import { linkAt } from "./link-target.ts";

/** The description is plain text: only backticks and escapes are taken out of it. */
export const image: InlineRule = (state, silent) => {
  const { src, pos } = state;
  const found = src[pos] === "!" && src[pos + 1] === "[" && linkAt(state, pos + 1);
  if (!found) return false;
  if (!silent) {
    const token = state.push("image", "img", 0);
    token.content = src.slice(pos + 2, found.labelEnd);
    token.children = [createToken("text", withoutEscapes(token.content.replace(/`([^`]+)`/g, "$1")))];
    token.attrs = [
      ["src", found.href],
      ["alt", ""],
    ];
    if (found.title !== undefined) token.attrs.push(["title", found.title]);
  }
  state.pos = found.end;
  return true;
};
