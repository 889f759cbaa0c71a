import { Invalid } from "../document.ts";
import { element, type Node } from "../nodes.ts";
import { type Block, type Cursor, sliceBlock, toColumns } from "./lines.ts";
import type { Parser } from "./parser.ts";
import { cellOf, limitColumns } from "./table.ts";

const TOP_BORDER = /^=+ [ =]*$/;
const BORDER = /^=[ =]*$/;
const SPANS = /^-[ -]*$/;

type Column = [start: number, end: number];

function columnsOf(border: string): Column[] {
  return Array.from(border.matchAll(/[-=]+/g), (match) => [match.index, match.index + match[0].length]);
}

export function simpleTable(cursor: Cursor, parser: Parser): Node[] | undefined {
  if (!TOP_BORDER.test(cursor.peek())) return undefined;
  const columns = columnsOf(cursor.peek());
  const block = takeTable(cursor);
  limitColumns(columns.length);
  const table = element("table", [], { widths: columns.map(([start, end]) => end - start) });

  let rowStart: number | undefined;
  const endRow = (end: number, cells: Column[]): void => {
    if (rowStart !== undefined)
      table.children.push(rowOf(sliceBlock(block, rowStart, end), cells, columns, table, parser));
    rowStart = undefined;
  };
  for (const [index, line] of block.lines.entries()) {
    if (BORDER.test(line) || SPANS.test(line)) {
      endRow(index, columnsOf(line));
      if (line[0] === "=" && index < block.lines.length - 1) table.headRows = table.children.length;
    } else if (line) {
      // A line whose first column is blank carries on the row above.
      if (line.slice(0, columns[0]?.[1]).trim()) endRow(index, columns);
      rowStart ??= index;
    }
  }
  return [table];
}

/** A table ends at a border with a blank line below it, or else at its third border. */
function takeTable(cursor: Cursor): Block {
  const nextBorder = (from: number): number => cursor.countWhile((line) => !BORDER.test(line), from);
  let last = nextBorder(1);
  if (cursor.peek(last + 1)) last = nextBorder(last + 1);
  if (cursor.peek(last).length === cursor.peek().length) return cursor.take(last + 1);
  cursor.take(cursor.countWhile(Boolean));
  throw new Invalid("This table has no bottom border as wide as its top one", "End it with a copy of its first line.");
}

function rowOf(block: Block, cells: Column[], columns: Column[], table: Node, parser: Parser): Node {
  const misfit = (): Invalid =>
    new Invalid(`The row at line ${block.line} does not fit this table's columns`, 'Keep text under the "=" signs.');
  if (cells.at(-1)?.[1] !== columns.at(-1)?.[1]) throw misfit();
  const grid = block.lines.map(toColumns);
  const widths = table.widths as number[];
  let first = 0;
  const entries = cells.map(([start, end], index) => {
    let last = first;
    while ((columns[last]?.[1] ?? end) < end) last++;
    if (columns[first]?.[0] !== start || columns[last]?.[1] !== end) throw misfit();
    const next = cells[index + 1]?.[0];
    if (next && grid.some((line) => line.slice(end, next).join("").trim())) throw misfit();
    // The last column is as wide as its text.
    if (!next)
      widths[last] = grid.reduce(
        (most, line) => Math.max(most, line.length - (columns[last] as Column)[0]),
        widths[last] ?? 0,
      );
    const lines = grid.map((line) => line.slice(start, next).join(""));
    const colspan = last - first + 1;
    first = last + 1;
    return cellOf({ ...block, lines }, parser, { colspan });
  });
  return element("row", entries);
}
