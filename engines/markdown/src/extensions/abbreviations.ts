import type { MarkdownIt, Token } from "markdown-it";
import type { Options } from "../configuration.ts";
import { DEFINITION, matchLine, textOf } from "../parsing/lines.ts";
import { type BlockRule, type CoreRule, splitText } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";
import { createToken } from "../parsing/states.ts";

type Titles = Map<string, string>;

const TITLES = Symbol("abbreviations");
const LINE = /^\*\[([^\]]{1,100})\] ?:(.*)/s;
const WORD_START = /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]/gu;
const WORD_END = /(?<=[\p{L}\p{N}_])(?![\p{L}\p{N}_])/uy;

const definition: BlockRule = (state, start, end, silent) => {
  const match = matchLine(state, start, "*", LINE);
  if (!match || silent) return match !== null;
  state.line = start + 1;
  const title = match[2]?.trim() || (state.line < end ? textOf(state, state.line++).trim() : "");
  state.env[TITLES] ??= new Map();
  const titles = state.env[TITLES] as Titles;
  const word = match[1]?.trim() ?? "";
  titles.set(word, /^(?:""|'')$/.test(title) ? "" : title);
  return true;
};

function markUp(text: string, titles: Titles, lengths: number[]): Token[] {
  const tokens: Token[] = [];
  let done = 0;
  for (const { index } of text.matchAll(WORD_START)) {
    const fits = (length: number): boolean =>
      Boolean(titles.get(text.slice(index, index + length))) && matchAt(WORD_END, text, index + length) !== null;
    const length = index >= done && lengths.find(fits);
    if (!length) continue;
    const word = text.slice(index, index + length);
    const open = createToken("abbr_open", "", "abbr", 1);
    open.attrSet("title", titles.get(word) ?? "");
    tokens.push(createToken("text", text.slice(done, index)), open);
    tokens.push(createToken("text_special", word), createToken("abbr_close", "", "abbr", -1));
    done = index + length;
  }
  return [...tokens, createToken("text", text.slice(done))];
}

/** The text's own definitions win over the glossary's, and an empty one takes a word out. */
function abbreviationsRule(glossary: Titles): CoreRule {
  return (state) => {
    const own = state.env[TITLES] as Titles | undefined;
    if (!own && glossary.size === 0) return;
    const titles = new Map([...glossary, ...(own ?? [])]);
    const lengths = [...new Set(Array.from(titles.keys(), (word) => word.length))].sort((a, b) => b - a);
    splitText(state, (text) => markUp(text, titles, lengths));
  };
}

/** `*[HTML]: Hyper Text Markup Language` explains each `HTML` in the text. */
export function useAbbreviations(markdown: MarkdownIt, options: Options): void {
  const glossary = new Map(Object.entries(options.glossary ?? {}).map(([word, title]) => [word, String(title)]));
  markdown.block.ruler.before("reference", "abbr_definition", definition, DEFINITION);
  markdown.core.ruler.before("text_join", "abbr", abbreviationsRule(glossary));
}
