import type { MarkdownIt, Token } from "markdown-it";
import { isOn, type Options, textOption, toOptions } from "../configuration.ts";
import { type InlineRule, splitText } from "../parsing/rules.ts";
import { createToken } from "../parsing/states.ts";

/** By the names that the option `substitutions` knows. */
const ENTITIES = {
  mdash: "&mdash;",
  ndash: "&ndash;",
  ellipsis: "&hellip;",
  "left-angle-quote": "&laquo;",
  "right-angle-quote": "&raquo;",
  "left-single-quote": "&lsquo;",
  "right-single-quote": "&rsquo;",
  "left-double-quote": "&ldquo;",
  "right-double-quote": "&rdquo;",
};
type Name = keyof typeof ENTITIES;

const FIXED: Record<string, Name> = {
  "---": "mdash",
  "--": "ndash",
  "...": "ellipsis",
  "<<": "left-angle-quote",
  ">>": "right-angle-quote",
};
const PATTERNS: [option: string, byDefault: boolean, pattern: string][] = [
  ["smart_dashes", true, "(?<!-)-{2,3}(?!-)"],
  ["smart_ellipses", true, "(?<!\\.)\\.{3}(?!\\.)"],
  ["smart_angled_quotes", false, "<<|>>"],
  ["smart_quotes", true, "[\"']"],
];

const WORD = "[\\p{L}\\p{N}_]";
/** Stands for a sign that has been set, for raw HTML and for an escape. A quote after it opens. */
const SET = "\u0002";
const AFTER_TEXT = `(?<=[^ \\t\\n[{(${SET}-])`;

/** Each in turn sets the quotes that it matches, as closing or opening ones. */
const PASSES = (
  [
    [`^["'](?=[!-%'-/:-@[-^\`{-~](?!${WORD}))`, true],
    [`(?:"'|'")(?=${WORD})`, false],
    [`${AFTER_TEXT}(?:'"|"')`, true],
    [`(?<!${WORD})'(?=\\d\\ds)`, true],
    [`(?<=[\\s–—])'(?=${WORD})`, false],
    [`${AFTER_TEXT}'(?!\\s|s(?!${WORD})|\\d)`, true],
    [`'(?=\\s|s(?!${WORD}))`, true],
    ["'", false],
    [`(?<=[\\s–—])"(?=${WORD})`, false],
    [`"(?=\\s)`, true],
    [`${AFTER_TEXT}"`, true],
  ] as const
).map(([pattern, closes]) => ({ pattern: new RegExp(pattern, "gu"), closes }));

/** The positions of the quotes that close. */
function closingQuotes(text: string): Set<number> {
  const closing = new Set<number>();
  let rest = text.replace(/(?<!-)-{2,3}(?!-)/g, (dash) => SET.repeat(dash.length));
  for (const { pattern, closes } of PASSES) {
    let end = -1;
    rest = rest.replace(pattern, (quotes: string, at: number) => {
      if (closes && at === end) return quotes;
      end = at + quotes.length;
      if (closes) closing.add(at).add(end - 1);
      return SET.repeat(quotes.length);
    });
  }
  return closing;
}

/** The character that a token next to the text counts as. An element counts as the edge of the text. */
function standIn(token: Token | undefined): string {
  if (token?.type === "softbreak" || token?.type === "hardbreak") return "\n";
  // Raw HTML comes a tag at a time. A whole element is an extension's, such as a formula.
  if (token?.type === "html_inline" && token.content.lastIndexOf("</") > 0 && /^<\w/.test(token.content)) return "";
  return token?.type === "html_inline" || token?.type === "text_special" ? SET : "";
}

/** Keeps `<<word>>` from being read as a tag between two angles. */
const angledQuote: InlineRule = (state, silent) => {
  if (!state.src.startsWith("<<", state.pos)) return false;
  if (!silent) state.pending += "<<";
  state.pos += 2;
  return true;
};

/** Typographic quotes, dashes and ellipses. */
export function useSmarty(markdown: MarkdownIt, options: Options): void {
  const wanted = PATTERNS.filter(([option, byDefault]) => isOn(options[option], byDefault));
  if (wanted.length === 0) return;
  const pattern = new RegExp(wanted.map(([, , source]) => source).join("|"), "g");
  const substitutions = toOptions(options.substitutions);

  function educate(text: string, index: number, siblings: Token[]): Token[] {
    const before = standIn(siblings[index - 1]);
    const closing = /["']/.test(text) ? closingQuotes(before + text + standIn(siblings[index + 1])) : undefined;
    const tokens: Token[] = [];
    let done = 0;
    for (const match of text.matchAll(pattern)) {
      const side = closing?.has(before.length + match.index) ? "right" : "left";
      const name = FIXED[match[0]] ?? (`${side}-${match[0] === '"' ? "double" : "single"}-quote` as const);
      tokens.push(createToken("text", text.slice(done, match.index)));
      tokens.push(createToken("html_inline", textOption(substitutions[name], ENTITIES[name])));
      done = match.index + match[0].length;
    }
    return [...tokens, createToken("text", text.slice(done))];
  }

  if (isOn(options.smart_angled_quotes)) markdown.inline.ruler.before("autolink", "angled_quote", angledQuote);
  markdown.core.ruler.before("text_join", "smarty", (state) => splitText(state, educate));
}
