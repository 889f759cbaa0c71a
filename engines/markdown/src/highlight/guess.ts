// Pygments guesses the language of code that names none. Its sure guesses are followed. Most of its guesses are wrong,
// and of those only one effect is kept: where its spans end words, as that decides where a summary ends.
import { escapeHtml } from "@site/text";
import { highlight } from "./highlight.ts";

const SURE: [language: string, sign: RegExp][] = [
  ["bash", /^#!.*\b(?:ba|z)?sh\b/],
  ["python", /^#!.*\bpython/],
  ["php", /^<\?php/],
  ["xml", /^\s*<\?xml/],
  ["diff", /^(?:diff |--- |Index: )/],
  ["python", /^[\s\S]{0,1000}?(?<![^\n])(?:from [\w.]+ )?import [\w., *]+\n/],
  ["bash", /^\$ /],
  ["ini", /^\[[^\n]*\]\n/],
];
/** Any of these makes Pygments take the text for some programming language. */
const LOOKS_LIKE_CODE =
  /^\d|^\w+\s*:\s*\w|var|const|enum|export|signal|tool|load|extends |func |import |type|package|library|choice|addr|impl|@[a-zA-Z_]|\[[a-zA-Z_]\w*\]|\bgo\b/;
/** Strings and comments are one span each. Elsewhere a hyphen, and the number that starts a word, are apart. */
const WORD_ENDS = /&quot;.*?(?:&quot;|$)|&#39;.*?(?:&#39;|$)|&#?\w+;|#.*|((?<=\w)-+|\b\d+(?=[a-zA-Z_]))/gm;

/** Like `highlight`, for code that names no language. */
export function highlightGuessed(code: string): string {
  const language = SURE.find(([, sign]) => sign.test(code))?.[0];
  if (language) return highlight(code, language);
  const html = escapeHtml(code);
  if (!LOOKS_LIKE_CODE.test(code)) return html;
  return html.replace(WORD_ENDS, (text, apart?: string) => (apart ? `<span>${apart}</span>` : text));
}
