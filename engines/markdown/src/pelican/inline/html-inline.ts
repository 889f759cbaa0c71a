import type { InlineRule } from "../../parsing/rules.ts";
import { matchAt } from "../../parsing/search.ts";

function verbatimRule(first: string, pattern: RegExp): InlineRule {
  return (state, silent) => {
    const html = state.src[state.pos] === first && matchAt(pattern, state.src, state.pos)?.[0];
    if (!html || state.pos + html.length > state.posMax) return false;
    if (!silent) state.push("html_inline", "", 0).content = html;
    state.pos += html.length;
    return true;
  };
}

/** Anything that looks like a tag or a comment is written out as it was typed. */
export const htmlInline: InlineRule = verbatimRule(
  "<",
  /<(?:\/?[a-z][^<>@ ]*(?: [^<>]*)?(?<!\\)|!--(?:(?!<!--).)*?--|\?(?:(?!<\?).)*?\?|!\[CDATA\[(?:(?!<!\[).)*?\]\])>/isy,
);

export const entity: InlineRule = verbatimRule("&", /&(?:#\d+;?|#x[\da-f]+;?|[a-z\d]+;)/iy);
