import type { StateBlock } from "markdown-it";
import { dedented, indentOf, nextOutputLine, runEnd, startOf, startsBlock, textOf } from "../../parsing/lines.ts";
import { hideParagraphs, parseNested } from "../../parsing/nesting.ts";
import type { BlockRule } from "../../parsing/rules.ts";
import { matchAt } from "../../parsing/search.ts";
import { appendHtml, attachedHtml } from "./html-block.ts";

interface ListStyle {
  /** The indentation of an item's further blocks. */
  indent: number;
  /** Bullets and numbers do not mix, and the first number counts. */
  sane: boolean;
  nestedFences: boolean;
}

interface Item {
  start: number;
  /** Its content, without marker and indentation. */
  lines: string[];
  /** How many of the lines come before its first indented block; all, while it has none. */
  ownLines: number;
  /** A blank line separates it from the item before, from the item after, or from a block of its own. */
  blankBefore: boolean;
  blankAfter: boolean;
  blankWithin: boolean;
  /** Raw HTML that ends it. */
  html?: string;
}

const MARKER = /(?:(\d+)\.|[*+-]) +/y;

function markerAt(state: StateBlock, line: number): RegExpExecArray | null {
  return matchAt(MARKER, state.src, startOf(state, line));
}

function startBlock(item: Item): void {
  item.ownLines = Math.min(item.ownLines, item.lines.length);
  item.lines.push("");
}

/** Gathers a list's items, one run of lines after another. */
class ItemReader {
  readonly items: Item[] = [];

  constructor(
    private readonly state: StateBlock,
    private readonly style: ListStyle,
    private readonly ordered: boolean,
  ) {}

  /** Returns the line after the list. */
  read(start: number, end: number): number {
    const { state, style } = this;
    let line = start;
    while (line < end) {
      const last = this.items.at(-1);
      let runStop: number;
      if (last && !last.html && indentOf(state, line) >= style.indent) {
        runStop = runEnd(state, "anything", line, end);
        this.addIndentedRun(last, line, runStop);
      } else if (this.itemMarker(line) && !this.isOtherBlock(line, end)) {
        runStop = runEnd(state, "list", line, end);
        this.addItems(line, runStop);
      } else break;
      const [html, next = runStop] = attachedHtml(state, runStop, end) ?? [];
      (this.items.at(-1) as Item).html = html;
      line = nextOutputLine(state, next, end);
    }
    return line;
  }

  private isOtherBlock(line: number, end: number): boolean {
    return startsBlock(this.state, "outranks", line, end) || startsBlock(this.state, "list", line, end);
  }

  private itemMarker(line: number): string | undefined {
    const marker = indentOf(this.state, line) < this.style.indent && markerAt(this.state, line);
    return marker && (!this.style.sane || this.ordered === Boolean(marker[1])) ? marker[0] : undefined;
  }

  /** Without a blank line before it, an indented line goes on with the item's text, unless this is so. */
  private startsIndentedBlock(item: Item, line: number): boolean {
    const { state, style } = this;
    const indent = indentOf(state, line);
    if (indent < style.indent) return false;
    if (item.lines.at(-1)?.startsWith("#")) return true;
    if (style.nestedFences && /^(?:```|~~~)/.test(textOf(state, line))) return true;
    return indent < 2 * style.indent && markerAt(state, line) !== null;
  }

  private addItems(start: number, end: number): void {
    const { state, style, items } = this;
    for (let line = start; line < end; line++) {
      const marker = this.itemMarker(line);
      const last = items.at(-1);
      if (marker) {
        const blankBefore = last !== undefined && line === start;
        if (blankBefore) last.blankAfter = true;
        const lines = [textOf(state, line).slice(marker.length)];
        items.push({ start: line, lines, ownLines: Infinity, blankBefore, blankAfter: false, blankWithin: false });
      } else if (last) {
        if (last.ownLines === Infinity && this.startsIndentedBlock(last, line)) startBlock(last);
        last.lines.push(dedented(state, line, last.ownLines === Infinity ? 0 : style.indent));
      }
    }
  }

  private addIndentedRun(item: Item, start: number, end: number): void {
    const { state, style } = this;
    // What is indented twice is code, or belongs to a list within the item.
    if (indentOf(state, start) < 2 * style.indent) item.blankWithin = true;
    startBlock(item);
    // Further blank lines are dropped, unless they may be within a fence.
    for (let line = start - 2; style.nestedFences && state.isEmpty(line); line--) item.lines.push("");
    for (let line = start; line < end; line++) item.lines.push(dedented(state, line, style.indent));
  }
}

function pushItem(state: StateBlock, item: Item, end: number): void {
  state.push("list_item_open", "li", 1).map = [item.start, end];
  const first = state.tokens.length;
  parseNested(state, item.lines.join("\n"), item.start);
  // Each item is tight or loose by itself; the list as a whole is neither.
  if (!item.blankBefore && !item.blankAfter) {
    hideParagraphs(state, first, (line, index) => line < item.ownLines && !(item.blankWithin && index === first));
  }
  if (item.html) appendHtml(state, item.html);
  state.push("list_item_close", "li", -1);
}

/** Bullet and numbered lists. Nesting takes four spaces, however wide the marker is. */
export function listRule(style: ListStyle): BlockRule {
  return (state, start, end) => {
    const marker = markerAt(state, start);
    if (!marker) return false;
    const number = marker[1];
    const reader = new ItemReader(state, style, number !== undefined);
    const stop = reader.read(start, end);
    const { items } = reader;
    if (items.length === 0) return false;

    const [type, tag] = number ? ["ordered_list", "ol"] : ["bullet_list", "ul"];
    const open = state.push(`${type}_open`, tag, 1);
    open.map = [start, stop];
    if (style.sane && number && number !== "1") open.attrSet("start", number);
    for (const [index, item] of items.entries()) pushItem(state, item, items[index + 1]?.start ?? stop);
    state.push(`${type}_close`, tag, -1);
    state.line = stop;
    return true;
  };
}
