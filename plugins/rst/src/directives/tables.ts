import { createRequire } from "node:module";
import { Malformed } from "../document.ts";
import { addClasses, element, type Node, toClasses } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";
import { limitColumns } from "../parse/table.ts";
import { contentOrFile } from "./files.ts";
import { alignClasses, integerOption, lengthOption, option } from "./options.ts";

const TABLE_OPTIONS = ["widths", "width", "align", "class"];
const HEADING_OPTIONS = ["header-rows", "stub-columns"];

/** Gives a table the caption and the options of its directive. */
function finish(call: Call, table: Node): Node[] {
  const given = option(
    call,
    "widths",
    /^(?:auto|grid|[1-9]\d*(?:[ ,]+[1-9]\d*)*)$/,
    '"auto", or a number for each column',
  );
  const widths = given?.match(/\d+/g)?.map(Number);
  if (given === "auto") table.widths = undefined;
  else if (widths && widths.length !== table.widths?.length) {
    call.warn(`":widths:" has ${widths.length} numbers for ${table.widths?.length} columns`, "Give one for each.");
  } else if (widths) table.widths = widths;
  const width = lengthOption(call, "width");
  if (width) table.attributes = { style: `width: ${width}` };
  addClasses(table, toClasses(call.options.class));
  table.options = { align: alignClasses(call).join(""), widths: widths ? "given" : "" };
  if (call.argument) table.children.unshift(element("title", call.parseInline(call.argument)));
  return [table];
}

function tableOf(call: Call, rows: Node[][][], extraHeadRows = 0): Node[] {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (columns === 0) throw new Malformed("This table has no cells");
  limitColumns(columns);
  const children = rows.map((row) =>
    element(
      "row",
      Array.from({ length: columns }, (_, index) => element("entry", row[index])),
    ),
  );
  return finish(
    call,
    element("table", children, {
      widths: new Array<number>(columns).fill(1),
      headRows: extraHeadRows + Math.max(0, integerOption(call, "header-rows") ?? 0),
      stubColumns: integerOption(call, "stub-columns"),
    }),
  );
}

function characterOption(call: Call, name: string): string | undefined {
  const value = option(call, name, /^(?:.|tab|space|(?:0x|\\?[xu]|U\+)[\da-f]{1,5})$/iu, "one character");
  if (!value || [...value].length === 1) return value;
  if (/^(?:tab|space)$/i.test(value)) return /^t/i.test(value) ? "\t" : " ";
  return String.fromCodePoint(Number.parseInt(value.replace(/^(?:0x|\\?[xu]\+?)/i, ""), 16));
}

function readCsv(call: Call, text: string, delimiter: string): Node[][][] {
  const { parse } = createRequire(import.meta.url)("csv-parse/sync") as typeof import("csv-parse/sync");
  const quote = characterOption(call, "quote") ?? '"';
  const dialect = {
    delimiter,
    quote,
    escape: characterOption(call, "escape") ?? quote,
    ltrim: !("keepspace" in call.options),
  };
  let rows: string[][];
  try {
    rows = parse(text, { ...dialect, relax_column_count: true, relax_quotes: true, skip_empty_lines: true });
  } catch (error) {
    throw new Malformed(`The CSV cannot be read (${(error as Error).message})`);
  }
  return rows.map((row) => row.map((cell) => call.parse(cell)));
}

function onlyNode(nodes: Node[], type: string, problem: string): Node {
  if (nodes.length === 1 && nodes[0]?.type === type) return nodes[0];
  throw new Malformed(problem);
}

export const tableDirectives: Record<string, Directive> = {
  table: {
    argument: "optional",
    content: "required",
    options: TABLE_OPTIONS,
    run: (call) => finish(call, onlyNode(call.parse(), "table", '"table" must hold one table and nothing else')),
  },
  "list-table": {
    argument: "optional",
    content: "required",
    options: [...TABLE_OPTIONS, ...HEADING_OPTIONS],
    run(call) {
      const itemsOf = (nodes: Node[]): Node[][] =>
        onlyNode(nodes, "bullet_list", '"list-table" must hold a bullet list of bullet lists').children.map(
          (item) => item.children,
        );
      return tableOf(call, itemsOf(call.parse()).map(itemsOf));
    },
  },
  "csv-table": {
    argument: "optional",
    content: "optional",
    options: [
      ...TABLE_OPTIONS,
      ...HEADING_OPTIONS,
      ..."header file url encoding delim quote escape keepspace".split(" "),
    ],
    run(call) {
      const head = readCsv(call, call.options.header ?? "", ",");
      const body = readCsv(call, contentOrFile(call), characterOption(call, "delim") ?? ",");
      return tableOf(call, [...head, ...body], head.length);
    },
  },
};
