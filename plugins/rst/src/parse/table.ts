import { Malformed } from "../document.ts";
import { element, type Node } from "../nodes.ts";
import { type Block, dedent } from "./lines.ts";
import type { Parser } from "./parser.ts";

const MAX_COLUMNS = 200;

/** For tables whose short rows are filled up with cells, so that the size of the source is no bound. */
export function limitColumns(count: number): void {
  if (count > MAX_COLUMNS) throw new Malformed(`This table has more than ${MAX_COLUMNS} columns`, "Split it.");
}

/** A cell that has been cut out of a drawn table. */
export function cellOf(block: Block, parser: Parser, { colspan = 1, rowspan = 1 } = {}): Node {
  const lines = dedent(block.lines.map((line) => line.trimEnd()));
  const spans = Object.entries({ colspan, rowspan }).filter(([, span]) => span > 1);
  const attributes = Object.fromEntries(spans.map(([name, span]) => [name, String(span)]));
  return element("entry", parser.parse({ ...block, lines }), { attributes });
}
