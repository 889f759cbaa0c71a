import type { Env, MarkdownIt, StateBlock } from "markdown-it";
import type { Options } from "../configuration.ts";
import { DEFINITION, dedented, indentedEnd, matchLine, startsBlock } from "../parsing/lines.ts";
import { parseNested } from "../parsing/nesting.ts";
import type { BlockRule, CoreRule, InlineRule } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";
import { type Footnote, layOutFootnotes } from "./footnote-layout.ts";

type Footnotes = Map<string, Footnote>;

const FOOTNOTES = Symbol("footnotes");
const DEFINED = /^\[\^([^[\]]*)\]:[ \t]*(.*)/s;
const CITED = /\[\^([^[\]]*)\]/y;

function footnotesOf(env: Env): Footnotes | undefined {
  return env[FOOTNOTES] as Footnotes | undefined;
}

/** Lines go on with a note until a blank line, the next note, a quote, or a block that would end one. */
function noteEnd(state: StateBlock, start: number, end: number): number {
  const endsNote = (line: number): boolean =>
    state.isEmpty(line) ||
    Boolean(matchLine(state, line, "[", DEFINED) ?? matchLine(state, line, ">", /^/)) ||
    startsBlock(state, "blockquote", line, end);
  let line = start + 1;
  while (line < end && !endsNote(line)) line++;
  return line;
}

const definition: BlockRule = (state, start, end, silent) => {
  const match = matchLine(state, start, "[", DEFINED);
  if (!match || silent) return match !== null;
  const [, label = "", firstLine] = match;
  let last = noteEnd(state, start, end);
  for (let next = indentedEnd(state, last, end, 4); next > last; next = indentedEnd(state, last, end, 4)) {
    last = noteEnd(state, next - 1, end);
  }
  const lines = [firstLine];
  for (let line = start + 1; line < last; line++) lines.push(dedented(state, line, 4));

  const footnote: Footnote = { label, tokens: [], citations: 0 };
  state.env[FOOTNOTES] ??= new Map();
  footnotesOf(state.env)?.set(label, footnote);
  const { md, env, level } = state;
  parseNested({ md, env, level: level + 1, tokens: footnote.tokens }, lines.join("\n").trimEnd(), start);
  state.line = last;
  return true;
};

const citation: InlineRule = (state, silent) => {
  const footnotes = state.src[state.pos] === "[" && footnotesOf(state.env);
  const match = footnotes && matchAt(CITED, state.src, state.pos);
  const footnote = match && footnotes.get(match[1] as string);
  if (!footnote || state.pos + match[0].length > state.posMax) return false;
  if (!silent) state.push("footnote_citation", "sup", 0).meta = { footnote };
  state.pos += match[0].length;
  return true;
};

function footnotesRule(options: Options): CoreRule {
  return (state) => {
    const footnotes = [...(footnotesOf(state.env)?.values() ?? [])];
    for (const footnote of footnotes) {
      footnote.tokens = footnote.tokens.filter((token) => token.type !== "reference_definition");
      for (const { content, children } of footnote.tokens) {
        if (children) state.md.inline.parse(content, state.md, state.env, children);
      }
    }
    if (footnotes.length > 0) layOutFootnotes(state, footnotes, options);
  };
}

/** `[^label]` in the text, and `[^label]: The note` anywhere. */
export function useFootnotes(markdown: MarkdownIt, options: Options): void {
  const { block, inline, core } = markdown;
  block.ruler.before("reference", "footnote_definition", definition, DEFINITION);
  inline.ruler.before("link", "footnote_citation", citation);
  core.ruler.after("inline", "footnotes", footnotesRule(options));
}
