import { createRequire } from "node:module";
import type { Token } from "markdown-it";
import { block, childrenOf, type Element, inline, setAttributes, siblings } from "../tokens.ts";
import { type Call, common, type Directives, warn } from "./directive.ts";
import { captioned } from "./figures.ts";
import { readNamedFile } from "./includes.ts";
import { literal } from "./verbatim.ts";

const require = createRequire(import.meta.url);

const LAYOUT = "align width widths";
const DELIMITERS = new Map([
  ["tab", "\t"],
  ["space", " "],
]);

type Row = Token[][];

function columns({ options }: Call): Token[] {
  const widths = (options.widths ?? "").split(/[\s,]+/).map(Number);
  if (!widths.every((width) => width > 0)) return [];
  const total = widths.reduce((sum, width) => sum + width);
  const cols = widths.map((width) => {
    const [col] = block("col", { style: `width:${Number(((100 * width) / total).toFixed(1))}%` }, []);
    return Object.assign(col, { type: "col", nesting: 0 });
  });
  return block("colgroup", {}, cols);
}

function finish(call: Call, [open, ...rest]: Element, after: Token[] = []): Token[] {
  const { align, width } = call.options;
  const table = [setAttributes(open, { align, width }), ...columns(call), ...rest, ...after];
  if (call.argument || common(call).id) return captioned(call, "Table", call.argument, table);
  setAttributes(open, common(call));
  return table;
}

function build(call: Call, rows: Row[], extraHeaders = 0): Element {
  const count = (option: string): number => Math.max(0, Number.parseInt(call.options[option] ?? "", 10) || 0);
  const [headers, stubs] = [count("header-rows") + extraHeaders, count("stub-columns")];
  const section = (tag: string, part: Row[]): Token[] => {
    const cell = (content: Token[], column: number): Token[] =>
      block(tag === "thead" || column < stubs ? "th" : "td", {}, content);
    const lines = part.flatMap((row) => block("tr", {}, row.flatMap(cell)));
    return part.length > 0 ? block(tag, {}, lines) : [];
  };
  return block("table", {}, [...section("thead", rows.slice(0, headers)), ...section("tbody", rows.slice(headers))]);
}

/** The items of `blocks`, if they are one list and nothing else. */
function itemsOf(blocks: Element[]): Element[] | undefined {
  const [list] = blocks;
  return blocks.length === 1 && list?.[0].type.endsWith("_list_open") ? childrenOf(list) : undefined;
}

/** A cell that is one paragraph needs no `<p>`. */
function cellOf(item: Element): Token[] {
  const content = item.slice(1, -1);
  return content.length === 3 && content[0]?.type === "paragraph_open" ? content.slice(1, 2) : content;
}

function listTable(call: Call): Token[] {
  const body = call.blocks();
  const rows = itemsOf(siblings(body))?.map((row) => itemsOf(childrenOf(row))?.map(cellOf));
  if (rows?.every((row) => row !== undefined)) return finish(call, build(call, rows));
  warn(call, "needs a list of rows, each a list of cells", "Start a row with `* -`, and each further cell with `  -`.");
  return captioned(call, "Table", call.argument, body);
}

function csvTable(call: Call): Token[] {
  const { parse } = require("csv-parse/sync") as typeof import("csv-parse/sync");
  const { file, header = "", delim = ",", quote = '"', escape: escapeWith = quote } = call.options;
  const source = file ? `${readNamedFile(call, file).text}\n${call.body}` : call.body;
  const read = (csv: string, delimiter: string): Row[] => {
    const lenient = {
      trim: delimiter.trim() !== "",
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: true,
    };
    const records: string[][] = parse(csv, { delimiter, quote, escape: escapeWith, ...lenient });
    return records.map((record) => record.map((field) => [inline([], field.trim())]));
  };
  try {
    const delimiter = DELIMITERS.get(delim) ?? delim;
    const headers = read(header, header.includes(delimiter) ? delimiter : ",");
    return finish(call, build(call, [...headers, ...read(source, delimiter)], headers.length));
  } catch (error) {
    warn(call, `is shown as written, as it is not valid CSV: ${(error as Error).message}`);
    return captioned(call, "Table", call.argument, [literal(`${header}\n${source}`)]);
  }
}

function table(call: Call): Token[] {
  const [first, ...rest] = siblings(call.blocks());
  if (first?.[0].type === "table_open") return finish(call, first, rest.flat());
  return captioned(call, "Table", call.argument, [first ?? [], ...rest].flat());
}

export const tables: Directives = {
  table: { options: LAYOUT, run: table },
  "list-table": { options: `${LAYOUT} header-rows stub-columns`, run: listTable },
  "csv-table": { options: `${LAYOUT} header-rows stub-columns header file delim quote escape encoding`, run: csvTable },
};
