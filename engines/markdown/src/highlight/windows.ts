// Many of Prism's patterns take quadratic time, so Prism sees long code only through a window that moves along.
import { escapeHtml } from "@site/text";
import { paletteOf } from "./classes.ts";
import { type Token, type Tokens, tokenizerFor } from "./prism.ts";
import { writeSpans } from "./spans.ts";

const WINDOW = 2000;
/** What lies past this in a window is there only so that the strings and comments before it are seen whole. */
const KEPT = 1700;
/** The window widens up to this for a string or a comment that is longer. */
const WIDEST = 16_000;
/** What opens and closes text of many lines in most languages. */
const LONG_TEXT = /("{3}|'{3})[\s\S]*?(?:\1|$)|\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$)/g;

function lengthOf(tokens: Tokens): number {
  if (typeof tokens === "string") return tokens.length;
  return Array.isArray(tokens) ? tokens.reduce((sum, token) => sum + lengthOf(token), 0) : lengthOf(tokens.content);
}

/** How far the window from `start` reaches. */
function windowEnd(code: string, start: number): number {
  const usual = code.slice(start, start + WINDOW);
  const open = [...usual.matchAll(LONG_TEXT)].find(
    (text) => text.index < KEPT && text.index + text[0].length === WINDOW,
  );
  if (!open) return start + WINDOW;
  const from = start + open.index;
  const length = code.slice(from, from + WIDEST).match(LONG_TEXT)?.[0].length ?? 0;
  return length < WIDEST && from + length < code.length ? from + length + 1 : start + WINDOW;
}

/** The tokens that start early enough, up to the last line end among them if there is one near. */
function keptTokens(tokens: (string | Token)[]): (string | Token)[] {
  const kept: (string | Token)[] = [];
  let length = 0;
  let wholeLines = 0;
  for (const token of tokens) {
    for (const part of typeof token === "string" ? token.split(/(?<=\n)/) : [token]) {
      if (length >= KEPT) return length < WINDOW && wholeLines > 0 ? kept.slice(0, wholeLines) : kept;
      kept.push(part);
      length += lengthOf(part);
      if (length > KEPT / 2 && typeof part === "string" && part.endsWith("\n")) wholeLines = kept.length;
    }
  }
  return kept;
}

export function prismColourer(grammar: string): (code: string) => string {
  const tokenize = tokenizerFor(grammar);
  const palette = paletteOf(grammar);
  if (!tokenize) return escapeHtml;
  return (code) => {
    let html = "";
    for (let start = 0; start < code.length; ) {
      const end = windowEnd(code, start);
      const all = [tokenize(code.slice(start, end))].flat();
      const tokens = end < code.length ? keptTokens(all) : all;
      const part = code.slice(start, end < code.length ? start + (lengthOf(tokens) || KEPT) : end);
      html += writeSpans(part, tokens, palette) ?? escapeHtml(part);
      start += part.length;
    }
    return html;
  };
}
