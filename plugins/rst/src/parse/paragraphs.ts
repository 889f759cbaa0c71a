import { element, type Node, textNode } from "../nodes.ts";
import { type Block, Cursor, dedent, indentOf, sliceBlock } from "./lines.ts";
import type { Parser } from "./parser.ts";

export function paragraph(cursor: Cursor, parser: Parser): Node[] {
  const block = cursor.take(cursor.countWhile((line) => line !== "" && line[0] !== " ", 1));
  const text = block.lines.join("\n");
  if (!announcesLiteral(text)) {
    if (cursor.peek()) parser.document.refuse("Unexpected indentation", cursor.at, "Put a blank line above this line.");
    return [element("paragraph", parser.inline(text, block))];
  }
  const lead = /(?:^|[ \n])::$/.test(text) ? text.slice(0, -2).trimEnd() : text.slice(0, -1);
  const nodes = lead ? [element("paragraph", parser.inline(lead, block))] : [];
  const literal = takeLiteral(cursor);
  if (literal) nodes.push(element("literal_block", [textNode(literal)]));
  else parser.document.refuse('No literal block follows "::"', block, "Indent the block, or remove one colon.");
  return nodes;
}

function announcesLiteral(text: string): boolean {
  if (!text.endsWith("::")) return false;
  let backslashes = 0;
  while (text.at(-3 - backslashes) === "\\") backslashes++;
  return backslashes % 2 === 0;
}

/** A literal block is indented, or has the same punctuation mark at the start of each line. */
function takeLiteral(cursor: Cursor): string {
  cursor.skipBlankLines();
  const mark = cursor.peek().charAt(0);
  const isQuoted = /[!-/:-@[-`{-~]/.test(mark);
  return (isQuoted ? cursor.take(cursor.countWhile((line) => line[0] === mark)) : cursor.takeIndented()).lines.join(
    "\n",
  );
}

export function doctestBlock(cursor: Cursor): Node[] | undefined {
  if (!/^>>>(?: |$)/.test(cursor.peek())) return undefined;
  return [element("doctest_block", [textNode(cursor.take(cursor.countWhile(Boolean)).lines.join("\n"))])];
}

export function blockQuote(cursor: Cursor, parser: Parser): Node[] | undefined {
  return cursor.peek()[0] === " " ? quotesOf(cursor.takeIndented(), parser) : undefined;
}

const ATTRIBUTION = /^(?:---?(?!-)|—) *(?=[^ ])/;

/** An attribution ends a quote, so one block may hold several. */
export function quotesOf(block: Block, parser: Parser): Node[] {
  const quotes: Node[] = [];
  const cursor = new Cursor(block, false);
  let start = 0;
  for (; !cursor.done; cursor.skipBlankLines()) {
    const end = cursor.index;
    const chunk = cursor.take(cursor.countWhile(Boolean));
    const [first = "", ...rest] = chunk.lines;
    if (end === start || !ATTRIBUTION.test(first) || new Set(rest.map(indentOf)).size > 1) continue;
    const body = parser.parse(sliceBlock(block, start, end));
    const attribution = [first.replace(ATTRIBUTION, ""), ...dedent(rest)].join("\n");
    quotes.push(element("block_quote", [...body, element("attribution", parser.inline(attribution, chunk))]));
    cursor.skipBlankLines();
    start = cursor.index;
  }
  if (start < block.lines.length) quotes.push(element("block_quote", parser.parse(sliceBlock(block, start))));
  return quotes;
}

/** A blank line has no indentation of its own. */
export interface VerseLine {
  text: string;
  indent: number | undefined;
  at: Block;
}

export function lineBlock(cursor: Cursor, parser: Parser): Node[] | undefined {
  const lines: VerseLine[] = [];
  for (;;) {
    const marker = /^\|(?: +|$)/.exec(cursor.peek())?.[0];
    if (!marker) return lines.length > 0 ? [verseOf(lines, parser)] : undefined;
    const at = cursor.takeAfterMarker(marker.length, { untilBlank: true });
    lines.push({ text: at.lines.join("\n").trim(), indent: marker === "|" ? undefined : marker.length - 2, at });
  }
}

export function verseOf(lines: VerseLine[], parser: Parser): Node {
  let previous = 0;
  const indents = lines.map((line) => {
    previous = line.indent ?? previous;
    return previous;
  });
  const nest = (start: number, end: number): Node => {
    const least = indents.slice(start, end).reduce((a, b) => Math.min(a, b));
    const children: Node[] = [];
    for (let index = start; index < end; ) {
      const { text, at } = lines[index] as VerseLine;
      const from = index++;
      if (indents[from] === least) children.push(element("line", parser.inline(text, at)));
      else {
        while (index < end && indents[index] !== least) index++;
        children.push(parser.nested(at, () => nest(from, index)));
      }
    }
    return element("line_block", children);
  };
  return nest(0, lines.length);
}
