import type { MarkdownIt, Token } from "markdown-it";
import { isOn, type Options, textOption, toOptions } from "../configuration.ts";
import { type InlineRule, splitText } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";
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
const AFTER_TEXT = "(?<=[^ \\t\\n[{('-])";

/** The first of these that matches at a quote tells whether it closes. If none does, it opens. */
const CONTEXTS = (
  [
    [`^["'](?!--)(?=[!-%'-/:-@[-^\`{-~](?!${WORD}))`, true],
    [`(?:"'|'"|(?<=")'|(?<=')")${WORD}`, false],
    [`(?<!${WORD})'\\d\\ds`, true],
    [`(?<=[\\s–—])["']${WORD}`, false],
    [`"\\s|(?<=')'\\s|(?<=(?:^|[\\s(])')'|(?<=(?:^|[\\s(])")"`, true],
    [`${AFTER_TEXT}(?:(?<!")"|'(?!\\d))`, true],
  ] as const
).map(([pattern, closes]) => ({ pattern: new RegExp(pattern, "uy"), closes }));

function quoteName(text: string, at: number): Name {
  const closes = CONTEXTS.find(({ pattern }) => matchAt(pattern, text, at))?.closes;
  return `${closes ? "right" : "left"}-${text[at] === '"' ? "double" : "single"}-quote`;
}

/** The character that a token next to the text counts as. An element counts as the edge of the text. */
function standIn(token: Token | undefined, opaque: string): string {
  if (token?.type === "softbreak" || token?.type === "hardbreak") return "\n";
  return token?.type === "html_inline" || token?.type === "text_special" ? opaque : "";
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
    // A quote after raw HTML or an escape opens, as it does after a bracket.
    const before = standIn(siblings[index - 1], "(");
    const context = before + text + standIn(siblings[index + 1], "\uFFFC");
    const tokens: Token[] = [];
    let done = 0;
    for (const match of text.matchAll(pattern)) {
      const name = FIXED[match[0]] ?? quoteName(context, before.length + match.index);
      tokens.push(createToken("text", text.slice(done, match.index)));
      tokens.push(createToken("html_inline", textOption(substitutions[name], ENTITIES[name])));
      done = match.index + match[0].length;
    }
    return [...tokens, createToken("text", text.slice(done))];
  }

  if (isOn(options.smart_angled_quotes)) markdown.inline.ruler.before("autolink", "angled_quote", angledQuote);
  markdown.core.ruler.before("text_join", "smarty", (state) => splitText(state, educate));
}
