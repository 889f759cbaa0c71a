import type { StateBlock } from "markdown-it";

/**
 * Which blocks a rule can end, as markdown-it's `alt` option lists them. Besides its names there are
 * `anything`, which even ends tables and indented text, and `definition`, for rules that leave no
 * output, so that a list or a quote goes on after them.
 */
export const ENDS_PARAGRAPHS = { alt: ["paragraph", "reference"] };
export const ENDS_CONTAINERS = { alt: [...ENDS_PARAGRAPHS.alt, "list", "blockquote"] };
export const ENDS_ANYTHING = { alt: [...ENDS_CONTAINERS.alt, "anything"] };
export const DEFINITION = { alt: [...ENDS_PARAGRAPHS.alt, "definition"] };

export function indentOf(state: StateBlock, line: number): number {
  return (state.sCount[line] as number) - state.blkIndent;
}

/** Where a line's text starts in the source. */
export function startOf(state: StateBlock, line: number): number {
  return (state.bMarks[line] as number) + (state.tShift[line] as number);
}

export function firstCharacter(state: StateBlock, line: number): string | undefined {
  return state.src[startOf(state, line)];
}

/** A line without its indentation. */
export function textOf(state: StateBlock, line: number): string {
  return state.src.slice(startOf(state, line), state.eMarks[line]);
}

/** Matches a line that starts with `first` and is not indented as code. */
export function matchLine(state: StateBlock, line: number, first: string, pattern: RegExp): RegExpExecArray | null {
  return firstCharacter(state, line) === first && indentOf(state, line) < 4 ? pattern.exec(textOf(state, line)) : null;
}

/** A line less `width` columns of indentation if it has as many, and otherwise as it is. */
export function dedented(state: StateBlock, line: number, width: number): string {
  return state.getLines(line, line + 1, state.blkIndent + (indentOf(state, line) >= width ? width : 0), false);
}

/** Whether a rule of the chain starts at this line. */
export function startsBlock(state: StateBlock, chain: string, line: number, end: number): boolean {
  for (const rule of state.md.block.ruler.getRules(chain)) if (rule(state, line, end, true)) return true;
  return false;
}

/** The end of the run of lines from `start`: a blank line, or one at which a rule of the chain starts. */
export function runEnd(state: StateBlock, chain: string, start: number, end: number): number {
  let line = start + 1;
  while (line < end && !state.isEmpty(line) && !startsBlock(state, chain, line, end)) {
    if (indentOf(state, line) < 0) break;
    line++;
  }
  return line;
}

/** The end of the lines from `start` that are indented by `width`, with the blank lines between them. */
export function indentedEnd(state: StateBlock, start: number, end: number, width: number): number {
  let last = start;
  for (let line = start; line < end; line++) {
    if (state.isEmpty(line)) continue;
    if (indentOf(state, line) < width) break;
    last = line + 1;
  }
  return last;
}

/** The next line that makes output. Blank lines are skipped, and definitions on the way are read. */
export function nextOutputLine(state: StateBlock, from: number, end: number): number {
  const rules = state.md.block.ruler.getRules("definition");
  let line = state.skipEmptyLines(from);
  while (line < end && rules.some((rule) => rule(state, line, end, false))) line = state.skipEmptyLines(state.line);
  return Math.min(line, end);
}
