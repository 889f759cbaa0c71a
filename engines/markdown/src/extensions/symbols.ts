import type { MarkdownIt, Token } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import { splitText } from "../parsing/rules.ts";
import { createToken } from "../parsing/states.ts";

/** By the option that turns each off. */
const PATTERNS = {
  trademark: "\\(tm\\)",
  copyright: "\\(c\\)",
  registered: "\\(r\\)",
  care_of: "\\bc/o\\b",
  plusminus: "\\+/-",
  arrows: "<-->|(?<!-)-->|<--(?!-)",
  notequal: "=/=",
  fractions: "(?<!\\d)(?:1/[234568]|2/[35]|3/[458]|4/5|5/[68]|7/8)(?!\\d)",
  ordinal_numbers: "\\b[1-9]\\d*(?:st|nd|rd|th)\\b",
};
const pairs = (written: string, signs: string): [string, string][] =>
  written.split(" ").map((text, index) => [text, signs.charAt(index)]);
const SIGNS = new Map([
  ...pairs("(tm) (c) (r) c/o +/- <--> --> <-- =/=", "™©®℅±↔→←≠"),
  ...pairs("1/2 1/3 1/4 1/5 1/6 1/8 2/3 2/5 3/4 3/5 3/8 4/5 5/6 5/8 7/8", "½⅓¼⅕⅙⅛⅔⅖¾⅗⅜⅘⅚⅝⅞"),
]);

function symbolToken(written: string): Token {
  return createToken("html_inline", SIGNS.get(written) ?? written.replace(/\D+/, "<sup>$&</sup>"));
}

/** `(c)`, `-->`, `1/2`, `2nd` and their like. */
export function useSymbols(markdown: MarkdownIt, options: Options): void {
  const wanted = Object.entries(PATTERNS).filter(([option]) => isOn(options[option], true));
  if (wanted.length === 0) return;
  const pattern = new RegExp(`(${wanted.map(([, source]) => source).join("|")})`);
  markdown.core.ruler.before("text_join", "smartsymbols", (state) =>
    splitText(state, (text) =>
      text.split(pattern).map((part, at) => (at % 2 ? symbolToken(part) : createToken("text", part))),
    ),
  );
}
