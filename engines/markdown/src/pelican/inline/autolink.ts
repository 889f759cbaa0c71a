import type { InlineRule } from "../../parsing/rules.ts";
import { matchAt } from "../../parsing/search.ts";
import { withoutEscapes } from "./escape.ts";

const AUTOLINK = /<(?:((?:f|ht)tps?:\/\/[^<>]*)|(?:mailto:)?([^<> !]+@[^@<> ]+))(?<!\\)>/iy;

/** Hides a mail address from the simplest harvesters. */
function asEntities(text: string): string {
  return Array.from(text, (character) => `&#${character.codePointAt(0)};`).join("");
}

/** `<https://example.org>` and `<name@example.org>`. */
export const autolink: InlineRule = (state, silent) => {
  const match = state.src[state.pos] === "<" && matchAt(AUTOLINK, state.src, state.pos);
  if (!match || state.pos + match[0].length > state.posMax) return false;
  if (!silent) {
    const text = withoutEscapes(match[1] ?? match[2] ?? "");
    const open = state.push("link_open", "a", 1);
    open.attrs = [["href", match[1] ? text : asEntities(`mailto:${text}`)]];
    open.markup = "autolink";
    open.info = "auto";
    state.push("text_special", "", 0).content = match[1] ? text : asEntities(text);
    state.push("link_close", "a", -1);
  }
  state.pos += match[0].length;
  return true;
};
