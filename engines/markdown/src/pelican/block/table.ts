import { TextError } from "@site/text";
import type { Env, StateBlock } from "markdown-it";
import { isOn, type Options } from "../../configuration.ts";
import { firstCharacter, indentOf, runEnd, startsBlock, textOf } from "../../parsing/lines.ts";
import { lineInDocument, pushLeaf } from "../../parsing/nesting.ts";
import { type BlockRule, oncePer } from "../../parsing/rules.ts";
import { codeSpansIn } from "../inline/backticks.ts";

/** Short rows are filled up, which must not turn a small file into a huge page. */
const MAX_MISSING_CELLS = 65536;
const missingIn = oncePer((_document: Env) => ({ cells: 0 }));

function hasBorder(row: string): boolean {
  return row.startsWith("|") || (row.endsWith("|") && !row.endsWith("\\|"));
}

/** Splits at the pipes that are neither escaped nor in code. */
function cellsOf(row: string, bordered: boolean): string[] {
  const codeSpanAt = codeSpansIn(row);
  const cells: string[] = [];
  let start = bordered && row.startsWith("|") ? 1 : 0;
  for (let at = start; at < row.length; at++) {
    if (row[at] === "\\") at++;
    else if (row[at] === "`") at = codeSpanAt(at).end - 1;
    else if (row[at] === "|") {
      cells.push(row.slice(start, at));
      start = at + 1;
    }
  }
  if (!bordered || start < row.length) cells.push(row.slice(start));
  return cells.map((cell) => cell.replace(/^ +|(?<! ) +$/g, ""));
}

function alignmentOf(cell: string): string | undefined {
  if (cell.startsWith(":")) return cell.endsWith(":") ? "center" : "left";
  return cell.endsWith(":") ? "right" : undefined;
}

function rowAt(state: StateBlock, line: number): string {
  return textOf(state, line).trimEnd();
}

/** One column is a table only if every line from there to the next blank one has a pipe at one end. */
const borderedToEnd = oncePer((state: StateBlock) => {
  const bordered = new Array<boolean>(state.lineMax + 1).fill(true);
  for (let line = state.lineMax - 1; line >= 0; line--) {
    bordered[line] = state.isEmpty(line) || (hasBorder(rowAt(state, line)) && bordered[line + 1] === true);
  }
  return bordered;
});

/** The cells of the line under the header, if a table starts here. */
function ruleCells(state: StateBlock, start: number, end: number): string[] | undefined {
  if (start + 1 >= end || !"|:-".includes(firstCharacter(state, start + 1) ?? "x")) return undefined;
  const header = rowAt(state, start);
  const rule = rowAt(state, start + 1);
  if (indentOf(state, start) > 3 || !header.includes("|") || !/^[|: -]+$/.test(rule)) return undefined;
  const cells = cellsOf(rule, hasBorder(header));
  if (cells.length !== cellsOf(header, hasBorder(header)).length) return undefined;
  return cells.length > 1 || borderedToEnd(state)[start] ? cells : undefined;
}

export function tableRule(options: Options): BlockRule {
  const alignment = (side: string): [string, string] =>
    isOn(options.use_align_attribute) ? ["align", side] : ["style", `text-align: ${side};`];

  return (state, start, end, silent) => {
    const sides = ruleCells(state, start, end)?.map(alignmentOf);
    if (!sides || startsBlock(state, "anything", start, end)) return false;
    if (silent) return true;

    const bordered = hasBorder(rowAt(state, start));
    const missing = missingIn(state.env);
    const pushRow = (line: number, tag: string, cells = cellsOf(rowAt(state, line), bordered)): void => {
      missing.cells += Math.max(0, sides.length - cells.length);
      if (missing.cells > MAX_MISSING_CELLS) {
        throw new TextError(`The rows of the tables in this text lack more than ${MAX_MISSING_CELLS} cells.`, {
          line: lineInDocument(state.env, start) + 1,
          fix: "Give each row as many cells as the header has, or end the table with a blank line.",
        });
      }
      state.push("tr_open", "tr", 1);
      for (const [column, side] of sides.entries()) {
        const cell = pushLeaf(state, tag, tag, cells[column] ?? "", [line, line + 1]);
        if (side && cells.length > 0) cell.attrPush(alignment(side));
      }
      state.push("tr_close", "tr", -1);
    };

    state.line = runEnd(state, "anything", start + 1, end);
    state.push("table_open", "table", 1).map = [start, state.line];
    state.push("thead_open", "thead", 1);
    pushRow(start, "th");
    state.push("thead_close", "thead", -1);
    state.push("tbody_open", "tbody", 1);
    if (state.line === start + 2) pushRow(start, "td", []);
    for (let line = start + 2; line < state.line; line++) pushRow(line, "td");
    state.push("tbody_close", "tbody", -1);
    state.push("table_close", "table", -1);
    return true;
  };
}
