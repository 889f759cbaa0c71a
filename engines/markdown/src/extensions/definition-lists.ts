import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { dedented, ENDS_PARAGRAPHS, indentedEnd, indentOf, matchLine, runEnd } from "../parsing/lines.ts";
import { hideParagraphs, parseNested, pushLeaf } from "../parsing/nesting.ts";
import type { BlockRule } from "../parsing/rules.ts";

const DEFINITION = /^:(?: {1,3}|\t)(.*)/s;

/** The paragraph before a definition holds its terms, one a line. */
function takeTerms({ tokens }: StateBlock): string[] {
  if (tokens.at(-1)?.type !== "paragraph_close") return [];
  const inline = tokens.splice(-3)[1] as Token;
  return inline.content.split("\n").map((term) => term.trim());
}

function openList(state: StateBlock): void {
  if (state.tokens.at(-1)?.type !== "dl_close") state.push("dl_open", "dl", 1);
  else {
    state.tokens.pop();
    state.level++;
  }
}

/** The end of the lines that go on from the definition's first without a blank line. */
function ownEnd(state: StateBlock, start: number, end: number): number {
  const indented = start + 1 < end && indentOf(state, start + 1) >= 4;
  if (!indented) return runEnd(state, "paragraph", start, end);
  let line = start + 1;
  while (line < end && !state.isEmpty(line) && indentOf(state, line) >= 4) line++;
  return line;
}

const definitionList: BlockRule = (state, start, end, silent) => {
  const match = matchLine(state, start, ":", DEFINITION);
  if (!match || silent) return match !== null;
  if ((state.tokens.at(-1)?.nesting ?? 1) === 1) return false;

  const terms = takeTerms(state);
  openList(state);
  const lastOfPrevious = state.tokens.at(-1)?.type === "dd_close" ? state.tokens.at(-2) : undefined;
  const afterLoose = lastOfPrevious !== undefined && lastOfPrevious.type !== "dd_open" && !lastOfPrevious.hidden;
  for (const term of terms) pushLeaf(state, "dt", "dt", term, [start, start + 1]);

  const own = ownEnd(state, start, end);
  state.line = indentedEnd(state, own, end, 4);
  const lines = [match[1]];
  for (let line = start + 1; line < state.line; line++) lines.push(dedented(state, line, 4));
  const loose = state.line > own || (terms.length > 0 ? state.isEmpty(start - 1) : afterLoose);

  state.push("dd_open", "dd", 1).map = [start, state.line];
  const first = state.tokens.length;
  parseNested(state, lines.join("\n"), start);
  if (!loose) hideParagraphs(state, first, () => true);
  state.push("dd_close", "dd", -1);
  state.push("dl_close", "dl", -1);
  return true;
};

/** A term, and under it `: its definition`. */
export function useDefinitionLists(markdown: MarkdownIt): void {
  markdown.block.ruler.before("paragraph", "def_list", definitionList, ENDS_PARAGRAPHS);
}
