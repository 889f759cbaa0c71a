/** CSV as spreadsheets save it and people type it. */
import { SiteError } from "@site/core";
import { parse } from "csv-parse/sync";

interface Row {
  cells: string[];
  /** Where it ends. */
  line: number;
}

/** The last few are common within values, so they count only where every row has as many. */
const USUAL_SEPARATORS = [",", ";", "\t", "|"];
const RARE_SEPARATORS = ["^", "~", ":", "\x1f"];
const DECLARED_SEPARATOR = /^"?sep=(.)"?[^\n\w]*(?=\n)/i;
const ROWS_TO_JUDGE_BY = 50;

const filled = ({ cells }: Row): number => cells.filter(Boolean).length;

function rowsOf(text: string, delimiter: string, to?: number): Row[] {
  const rows: Row[] = [];
  const options = { delimiter, to, relax_column_count: true, relax_quotes: true, ltrim: true, record_delimiter: "\n" };
  parse(text, {
    ...options,
    on_record: (cells, { lines }) => {
      rows.push({ cells: cells.map((cell) => cell.trim()), line: lines });
      return cells;
    },
  });
  return rows;
}

/** Leaves out empty rows, and the title and comments that may stand above the header. */
function fromHeader(all: Row[]): Row[] {
  const start = all.findIndex((row) => filled(row) > 1);
  const above = all.slice(0, Math.max(start, 0));
  const last = above.at(-1);
  // A lone first cell could also be the header of the only column, so something must set it apart.
  const isSetApart = last && (filled(last) === 0 || last.cells.length > 1 || last.cells[0]?.startsWith("#"));
  // A table of two columns may leave the first of them unnamed.
  const isHeader = last?.cells[0] === "" && filled(last) === 1;
  const isTable = all.slice(start).filter((row) => filled(row) > 1).length > 1;
  const rows = all.slice(isSetApart && isTable && !isHeader ? start : 0).filter((row) => filled(row) > 0);
  const header = rows.findIndex(({ cells }) => !cells[0]?.startsWith("# "));
  return rows.slice(Math.max(header, 0));
}

/** How well a separator fits: how many rows are as wide as the header, whether all are, and that width. */
function fitOf(
  text: string,
  separator: string,
): { separator: string; fitting: number; isEven: boolean; width: number } {
  let rows: Row[] = [];
  try {
    rows = fromHeader(rowsOf(text, separator, ROWS_TO_JUDGE_BY));
  } catch {
    // An open quote is told of once the separator is known. The first line is enough to tell.
    if (text.includes("\n")) return fitOf(text.trimStart().split("\n", 1)[0] as string, separator);
  }
  const width = rows[0]?.cells.length ?? 0;
  const fitting = rows.filter(({ cells }) => cells.length === width).length;
  return { separator, width, fitting, isEven: fitting === rows.length };
}

function separatorOf(text: string): string {
  const fits = (separators: string[]): ReturnType<typeof fitOf>[] =>
    separators.map((separator) => fitOf(text, separator)).filter(({ width }) => width > 1);
  const [best] = fits(USUAL_SEPARATORS).sort((a, b) => b.fitting - a.fitting || b.width - a.width);
  return (best ?? fits(RARE_SEPARATORS).find(({ isEven }) => isEven))?.separator ?? ",";
}

/** Gives a record for each row, by the names in the header. Every value is text. */
export function parseCsv(whole: string, file: string): Record<string, string>[] {
  const fail = (message: string, line: number, fix: string): never => {
    throw new SiteError(message, { file, line, excerpt: whole.split("\n")[line - 1], fix });
  };
  // DOS ends a file with this control character.
  const text = whole.replace(DECLARED_SEPARATOR, "").replace(/\p{Cc}$/u, "");
  const separator = DECLARED_SEPARATOR.exec(whole)?.[1] ?? separatorOf(text);
  let rows: Row[] = [];
  try {
    rows = fromHeader(rowsOf(text, separator));
  } catch (error) {
    const { records } = error as { records: number };
    const line = records > 0 ? (rowsOf(text, separator, records).at(-1)?.line ?? 0) + 1 : 1;
    fail("not valid CSV: a quote is never closed", line, 'Close it. Within quotes, write a quote twice: "".');
  }
  const [header, ...body] = rows;
  if (!header) return [];
  const names = header.cells;
  const repeated = names.find((name, index) => name && names.indexOf(name) < index);
  if (repeated) fail(`two columns are named ${repeated}`, header.line, "Rename one of them.");
  if (names.length === 1 && body.length > 1 && separatorOf(text.slice(text.indexOf("\n") + 1)) !== separator)
    fail("this is the header of one column, but the rows have more", header.line, "Delete it if it is a title.");

  return body.map(({ cells, line }) => {
    if (cells.slice(names.length).some(Boolean))
      fail(
        `this row has ${cells.length} values, and the header on line ${header.line} has ${names.length}`,
        line,
        `Put a value that has ${JSON.stringify(separator)} in quotes, and delete any title above the header.`,
      );
    // A column with no name is known by its number, if there is anything in it.
    const pairs = names.map((name, index) => [name || (cells[index] && String(index + 1)), cells[index] ?? ""]);
    return Object.fromEntries(pairs.filter(([name]) => name));
  });
}
