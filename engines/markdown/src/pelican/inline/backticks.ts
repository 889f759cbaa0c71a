import type { StateInline } from "markdown-it";
import { type InlineRule, oncePer } from "../../parsing/rules.ts";

/** `code` is missing for backticks that nothing closes. */
type CodeSpanAt = (start: number) => { code?: string; end: number };

function runEnd(text: string, start: number): number {
  let end = start;
  while (text[end] === "`") end++;
  return end;
}

/** Finds code spans. An opener with no closer of its own length makes do with the longest shorter one. */
export function codeSpansIn(text: string): CodeSpanAt {
  const lastRuns = new Map<number, number>();
  for (let at = text.indexOf("`"); at >= 0; at = text.indexOf("`", runEnd(text, at))) {
    lastRuns.set(runEnd(text, at) - at, at);
  }
  return (start) => {
    const openerEnd = runEnd(text, start);
    let length = openerEnd - start;
    while (length > 0 && (lastRuns.get(length) ?? 0) < openerEnd) length--;
    if (length === 0) return { end: openerEnd };
    let at = text.indexOf("`", openerEnd);
    while (runEnd(text, at) - at !== length) at = text.indexOf("`", runEnd(text, at));
    return { code: text.slice(start + length, at).trim(), end: at + length };
  };
}

export const codeSpansOf: (state: StateInline) => CodeSpanAt = oncePer((state) => codeSpansIn(state.src));

export const backticks: InlineRule = (state, silent) => {
  const { src, pos } = state;
  if (src[pos] !== "`") return false;
  const { code, end } = codeSpansOf(state)(pos);
  const isSpan = code !== undefined && end <= state.posMax;
  state.pos = isSpan ? end : runEnd(src, pos);
  if (silent) return true;
  if (isSpan) state.push("code_inline", "code", 0).content = code;
  else state.pending += src.slice(pos, state.pos);
  return true;
};
