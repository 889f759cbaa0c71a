// Finds where raw HTML starts and ends in the source.
import type { StateBlock } from "markdown-it";
import { startsBlock } from "../../parsing/lines.ts";
import { oncePer } from "../../parsing/rules.ts";
import { matchAt, searchIn } from "../../parsing/search.ts";

export const BLOCK_TAGS: ReadonlySet<string> = new Set(
  `address article aside blockquote body canvas center colgroup dd details div dl dt fieldset figcaption figure footer form
  group h1 h2 h3 h4 h5 h6 header hgroup hr html iframe legend li main map math menu nav noscript object ol option output
  p pre progress script section style summary table tbody td textarea tfoot th thead tr ul video`.split(/\s+/),
);

export interface Tag {
  name: string;
  closing: boolean;
  /** Has no content: `<hr>`, `<div/>`, or a comment. */
  empty: boolean;
  start: number;
  end: number;
}

// The bound on attributes keeps a text full of broken tags from being scanned again and again.
const TAG = /<(\/?)([a-z][^\s/<>]*)(?=[\s/>])(?:[^<>=]*=(?:\s*"[^"]*"|\s*'[^']*'|(?!\s*["']))){0,200}[^<>=]*>/iy;
const UNPARSED: [opening: RegExp, closing: RegExp, closingLength: number][] = [
  [/<!--/y, /-->/g, 3],
  [/<\?/y, /\?>/g, 2],
  [/<!\[CDATA\[/y, /\]\]>/g, 3],
  [/<!doctype/iy, />/g, 1],
];
const SCRIPT_ENDS = new Map([
  ["script", /<\/script\s*>/gi],
  ["style", /<\/style\s*>/gi],
]);
const TAG_OR_FENCE = /<|\n(?:```|~~~)/g;

const searchOf = oncePer((state: StateBlock) => searchIn(state.src));

export function tagAt(state: StateBlock, start: number): Tag | undefined {
  const tag = matchAt(TAG, state.src, start);
  if (tag) {
    const name = (tag[2] as string).toLowerCase();
    const empty = name === "hr" || /["'\s]\/>$|^<\w+\/>$/.test(tag[0]);
    return { name, closing: tag[1] === "/", empty, start, end: start + tag[0].length };
  }
  for (const [opening, closing, length] of UNPARSED) {
    const end = matchAt(opening, state.src, start) ? searchOf(state)(closing, start + 2) + length : Infinity;
    if (end < Infinity) return { name: "", closing: false, empty: true, start, end };
  }
  return undefined;
}

/** The line that holds a position of the source, looking from line `from` on. */
export function lineAt(state: StateBlock, position: number, from: number): number {
  let line = from;
  while (line < state.lineMax - 1 && (state.eMarks[line] as number) < position) line++;
  return line;
}

/**
 * The closing tag of an element; an element that is never closed runs to the end of the text.
 * Fenced code is found even here: `skipFence` gets its first line, and returns the line after it.
 */
export function closingTag(state: StateBlock, open: Tag, line: number, skipFence: (line: number) => number): Tag {
  const search = searchOf(state);
  const stack: string[] = [];
  const counts = new Map<string, number>();
  const count = (name: string, change: number): unknown => counts.set(name, (counts.get(name) ?? 0) + change);
  let lineSoFar = line;
  let at = open.start;
  while (at < state.src.length) {
    const tag = tagAt(state, at);
    if (state.src[at] === "\n") {
      lineSoFar = lineAt(state, at + 1, lineSoFar);
      if (startsBlock(state, "fence", lineSoFar, state.lineMax))
        at = (state.eMarks[skipFence(lineSoFar) - 1] as number) - 1;
    } else if (tag?.closing && counts.get(tag.name)) {
      for (let name: string | undefined; name !== tag.name; count(name, -1)) name = stack.pop() as string;
      if (stack.length === 0) return tag;
    } else if (tag && !tag.closing && !tag.empty) {
      stack.push(tag.name);
      count(tag.name, 1);
    }
    const scriptEnd = tag && !tag.closing && !tag.empty && SCRIPT_ENDS.get(tag.name);
    at = search(scriptEnd || TAG_OR_FENCE, tag?.end ?? at + 1);
  }
  return { ...open, closing: true, start: state.src.length, end: state.src.length };
}

/** Reads the fenced code at a line into the state's tokens, and returns the line after it. */
export function readFence(state: StateBlock, line: number): number {
  state.md.block.ruler.getRules("fence").some((rule) => rule(state, line, state.lineMax, false));
  return state.line;
}

/** The states that are reading the rest of a line. */
const readingRest = new WeakSet<StateBlock>();

/**
 * Goes on after an element that ends at `position`. What is left of that line starts a new block. It is
 * read here, because markdown-it wants a rule to end at the end of a line.
 */
export function continueAfter(state: StateBlock, position: number, start: number, end: number): void {
  const line = lineAt(state, position, start);
  const rest = state.skipSpaces(position);
  state.line = line + 1;
  if (rest >= (state.eMarks[line] as number)) return;
  state.bMarks[line] = position;
  state.tShift[line] = rest - position;
  state.sCount[line] = state.blkIndent + (state.src[rest] === "<" ? 0 : rest - position);
  state.line = line;
  // A line may hold any number of elements, so only the first of them loops, and none recurses further.
  if (line > start || readingRest.has(state)) return;
  readingRest.add(state);
  const rules = state.md.block.ruler.getRules("");
  while (state.line === line) rules.some((rule) => rule(state, line, end, false));
  readingRest.delete(state);
}
