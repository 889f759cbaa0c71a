import { eastAsianWidth } from "get-east-asian-width";
import type { Node, Position } from "../nodes.ts";

/** Lines without tabs or trailing space, and the place of the first. */
export interface Block extends Position {
  lines: string[];
}

export function toBlock(text: string, tabWidth: number, at: Position): Block {
  const lines = text
    .replaceAll("\0", "\ufffd")
    .replace(/[\v\f]/g, " ")
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
    .map((line) => expandTabs(line, tabWidth).trimEnd());
  return { ...at, lines };
}

function expandTabs(line: string, tabWidth: number): string {
  if (!line.includes("\t")) return line;
  return line.split("\t").reduce((left, right) => left + " ".repeat(tabWidth - (left.length % tabWidth)) + right);
}

export function indentOf(line: string): number {
  return Math.max(0, line.search(/\S/));
}

export function sliceBlock(block: Block, start: number, end?: number): Block {
  return { file: block.file, line: block.line + start, lines: block.lines.slice(start, end) };
}

export function trimBlock(block: Block): Block {
  return sliceBlock(block, Math.max(0, block.lines.findIndex(Boolean)), block.lines.findLastIndex(Boolean) + 1);
}

/** Removes the indentation that all lines share. */
export function dedent(lines: string[]): string[] {
  const indent = lines.reduce((least, line) => (line ? Math.min(least, indentOf(line)) : least), Infinity);
  return lines.map((line) => line.slice(indent));
}

const NARROW = /^[ -\u02ff]*$/;

/** A line as a terminal shows it: one item a column, with "" for the second half of a wide character. */
export function toColumns(line: string): string[] {
  if (NARROW.test(line)) return line.split("");
  const columns: string[] = [];
  for (const character of line) {
    if (columns.length > 0 && /\p{Mn}/u.test(character)) columns[columns.length - 1] += character;
    else if (eastAsianWidth(character.codePointAt(0) as number) === 2) columns.push(character, "");
    else columns.push(character);
  }
  return columns;
}

/** Reads a block from top to bottom. */
export class Cursor {
  index = 0;
  /** The list that the last rule made, which a further item may join. */
  openList: Node | undefined;

  constructor(
    readonly block: Block,
    readonly allowsTitles: boolean,
  ) {}

  get done(): boolean {
    return this.index >= this.block.lines.length;
  }

  get at(): Position {
    return { file: this.block.file, line: this.block.line + this.index };
  }

  /** A line from here on. Past the end, lines are blank. */
  peek(ahead = 0): string {
    return this.block.lines[this.index + ahead] ?? "";
  }

  take(count: number): Block {
    this.index += count;
    return sliceBlock(this.block, this.index - count, this.index);
  }

  /** How far ahead the first line is that fails the test, starting `ahead` lines from here. */
  countWhile(test: (line: string) => boolean, ahead = 0): number {
    let end = this.index + ahead;
    while (end < this.block.lines.length && test(this.block.lines[end] as string)) end++;
    return end - this.index;
  }

  skipBlankLines(): void {
    this.index += this.countWhile((line) => !line);
  }

  /** Takes the indented lines that start here, without their indentation. */
  takeIndented(): Block {
    const block = this.take(this.countWhile((line) => !line || line[0] === " "));
    return trimBlock({ ...block, lines: dedent(block.lines) });
  }

  /** Takes what follows a marker of some width on this line, and the indented lines below it. */
  takeAfterMarker(width: number, { untilBlank = false } = {}): Block {
    const block = this.take(this.countWhile((line) => (line ? line[0] === " " : !untilBlank), 1));
    const [first = "", ...rest] = block.lines;
    return { ...block, lines: [first.slice(width), ...dedent(rest)] };
  }

  /** Takes a list item, whose lines line up with the text after its marker. */
  takeItem(width: number): Block {
    if (this.peek().length <= width) return this.takeAfterMarker(width);
    const block = this.take(this.countWhile((line) => !line || (line[0] === " " && indentOf(line) >= width), 1));
    return { ...block, lines: block.lines.map((line) => line.slice(width)) };
  }
}
