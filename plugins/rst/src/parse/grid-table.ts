import { Invalid } from "../document.ts";
import { element, type Node } from "../nodes.ts";
import { type Cursor, toColumns } from "./lines.ts";
import type { Parser } from "./parser.ts";
import { cellOf } from "./table.ts";

const BORDER = /^\+-[-+]+-\+$/;
const HEAD_BORDER = /^\+=[=+]+=\+$/;

type Grid = string[][];

/** The places of a cell's borders. */
interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function gridTable(cursor: Cursor, parser: Parser): Node[] | undefined {
  if (!BORDER.test(cursor.peek())) return undefined;
  const block = cursor.take(cursor.countWhile((line) => line[0] === "+" || line[0] === "|"));
  const headEnd = block.lines.findIndex((line) => HEAD_BORDER.test(line));
  const grid = block.lines.map((line, index) => toColumns(index === headEnd ? line.replaceAll("=", "-") : line));
  const boxes = findBoxes(grid, block.line);

  const rowEdges = rank(boxes.flatMap((box) => [box.top, box.bottom]));
  const columnEdges = rank(boxes.flatMap((box) => [box.left, box.right]));
  const span = (edges: Map<number, number>, from: number, to: number): number =>
    (edges.get(to) ?? 0) - (edges.get(from) ?? 0);
  const rows = Array.from({ length: rowEdges.size - 1 }, () => element("row"));
  for (const { top, left, bottom, right } of boxes) {
    const lines = grid.slice(top + 1, bottom).map((line) => line.slice(left + 1, right).join(""));
    const spans = { colspan: span(columnEdges, left, right), rowspan: span(rowEdges, top, bottom) };
    const cell = cellOf({ file: block.file, line: block.line + top + 1, lines }, parser, spans);
    rows[span(rowEdges, 0, top)]?.children.push(cell);
  }
  const widths = [...columnEdges.keys()].map((edge, index, all) => edge - (all[index - 1] ?? 0) - 1).slice(1);
  return [element("table", rows, { widths, headRows: rowEdges.get(headEnd) })];
}

/** Numbers the distinct places in rising order. */
function rank(places: number[]): Map<number, number> {
  return new Map([...new Set(places)].sort((a, b) => a - b).map((place, index) => [place, index]));
}

/** Tiles the grid from the top: wherever the cells so far end, another must start. */
function findBoxes(grid: Grid, firstLine: number): Box[] {
  const broken = (row: number): Invalid =>
    new Invalid(`The borders of this table do not meet near line ${firstLine + row}`, 'Line up each "|" with a "+".');
  const width = grid[0]?.length ?? 0;
  const uneven = grid.findIndex((line) => line.length !== width);
  if (uneven >= 0 || grid.length < 3) throw broken(Math.max(0, uneven));

  const boxes: Box[] = [];
  const filledTo = new Array<number>(width - 1).fill(0);
  for (let top = 0; top < grid.length - 1; top++) {
    for (let left = 0; left < width - 1; left++) {
      if (filledTo[left] !== top) continue;
      const box = boxAt(grid, top, left);
      if (!box || filledTo.slice(left, box.right).some((row) => row !== top)) throw broken(top + 1);
      filledTo.fill(box.bottom, left, box.right);
      boxes.push(box);
    }
  }
  return boxes;
}

/** The smallest closed box with this top left corner. */
function boxAt(grid: Grid, top: number, left: number): Box | undefined {
  const isAcross = (row: number, column: number): boolean => grid[row]?.[column] === "-" || isCorner(row, column);
  const isDown = (row: number, column: number): boolean => grid[row]?.[column] === "|" || isCorner(row, column);
  const isCorner = (row: number, column: number): boolean => grid[row]?.[column] === "+";
  // How far each row's border is known to reach, so that no stretch is looked at twice.
  const reach: number[] = [];
  const closes = (row: number, right: number): boolean => {
    let column = reach[row - top] ?? left;
    while (column < right && isAcross(row, column)) column++;
    reach[row - top] = column;
    return column === right;
  };
  for (let right = left + 1; isAcross(top, right); right++) {
    if (!isCorner(top, right)) continue;
    for (let bottom = top + 1; isDown(bottom, left) && isDown(bottom, right); bottom++) {
      if (isCorner(bottom, left) && isCorner(bottom, right) && closes(bottom, right))
        return { top, left, bottom, right };
    }
  }
  return undefined;
}
