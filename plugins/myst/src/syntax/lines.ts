import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";

export type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean;

/** For a block that may begin without a blank line before it. */
export const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote", "list"] };

/** A line without its indentation. */
export function lineAt(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

/** How far a line is indented within the current block; negative if it lies outside. */
export function indentOf(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

export function leavesBlock(state: StateBlock, line: number): boolean {
  return !state.isEmpty(line) && indentOf(state, line) < 0;
}

/** Matches a line that could open a block, which one indented as code cannot. */
export function opening(state: StateBlock, line: number, pattern: RegExp): RegExpExecArray | null {
  return indentOf(state, line) < 4 ? pattern.exec(lineAt(state, line)) : null;
}

/** Adds a token for the lines from `start` up to `end`, and moves past them. */
export function pushLines(state: StateBlock, type: string, start: number, end: number): Token {
  const token = state.push(type, "", 0);
  token.map = [start, end];
  token.markup = state.getLines(start, end, state.blkIndent, true);
  state.line = end;
  return token;
}

/** Adds a block that is one line, whose content is the first group of `pattern`. */
export function addLineRule(md: MarkdownIt, type: string, pattern: RegExp, interrupts = true): void {
  const rule: BlockRule = (state, start, _end, silent) => {
    const match = opening(state, start, pattern);
    if (match && !silent) pushLines(state, type, start, start + 1).content = match[1] ?? "";
    return match !== null;
  };
  md.block.ruler.before("fence", type, rule, interrupts ? INTERRUPTS : {});
}

/** Parses what follows a marker such as `[^1]:`, and the indented lines below it, as blocks. */
export function parseItem(state: StateBlock, start: number, end: number, markerLength: number): void {
  const { bMarks, tShift, sCount, blkIndent, tight } = state;
  const saved = [bMarks[start] ?? 0, tShift[start] ?? 0, sCount[start] ?? 0] as const;
  const next = state.skipEmptyLines(start + 1);
  const margin = saved[2] - blkIndent;
  const indent = next < end ? indentOf(state, next) - margin : 0;
  state.blkIndent += margin + (indent > 0 ? Math.min(indent, 4) : 4);
  bMarks[start] = state.skipSpaces(saved[0] + saved[1] + markerLength);
  tShift[start] = 0;
  sCount[start] = state.blkIndent;
  state.md.block.tokenize(state, start, end);
  [bMarks[start], tShift[start], sCount[start]] = saved;
  Object.assign(state, { blkIndent, tight, line: Math.min(state.line, end) });
}

/** Matches a sticky pattern at the current position of an inline text. */
export function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && pattern.lastIndex <= state.posMax ? match : null;
}

/** Adds a token for the inline text up to `end`, and moves past it. Its offset later gives its line. */
export function pushSpan(state: StateInline, silent: boolean, end: number, fields: Partial<Token>): true {
  if (!silent) {
    const markup = state.src.slice(state.pos, end);
    Object.assign(state.push("", "", 0), { markup, meta: { offset: state.pos } }, fields);
  }
  state.pos = end;
  return true;
}
