import { element, type Node } from "../nodes.ts";
import type { Cursor } from "./lines.ts";
import type { Parser } from "./parser.ts";

const LABEL = "(\\d{1,15}|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)";
const ENUMERATOR = new RegExp(`^(?:\\(${LABEL}\\)|${LABEL}[.)])(?: +|$)`);
const ROMAN = /^M{0,4}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})$/i;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

interface Enumerator {
  label: string;
  /** `(#)`, `#)` or `#.` */
  format: string;
  width: number;
}

function enumeratorOf(line: string): Enumerator | undefined {
  const match = ENUMERATOR.exec(line);
  if (!match) return undefined;
  const label = match[1] ?? (match[2] as string);
  return { label, format: match[0].trim().replace(label, "#"), width: match[0].length };
}

/** The class of the list that a label starts. */
function styleOf(label: string): string {
  if (/^[\d#]/.test(label)) return "arabic";
  return (/^[a-z]/.test(label) ? "lower" : "upper") + (label.length > 1 || /i/i.test(label) ? "roman" : "alpha");
}

/** The number that a label stands for in a style; NaN if it has none. */
function ordinalOf(label: string, style: string): number {
  if (style === "arabic") return Number(label);
  if (styleOf(label).slice(0, 5) !== style.slice(0, 5)) return NaN;
  if (style.endsWith("alpha")) return label.length === 1 ? Number.parseInt(label, 36) - 9 : NaN;
  if (!ROMAN.test(label)) return NaN;
  const digits = Array.from(label.toLowerCase(), (digit) => ROMAN_DIGITS[digit] as number);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

function follows(next: Enumerator | undefined, last: Enumerator | undefined, style: string): boolean {
  if (!next || next.format !== last?.format) return false;
  return next.label === "#" || ordinalOf(next.label, style) === ordinalOf(last.label, style) + 1;
}

export function enumeratedItem(cursor: Cursor, parser: Parser): Node[] | undefined {
  const enumerator = enumeratorOf(cursor.peek());
  if (!enumerator) return undefined;
  const open = cursor.openList?.type === "enumerated_list" ? cursor.openList : undefined;
  const openStyle = open?.options?.style ?? "";
  const joins = open && follows(enumerator, enumeratorOf(open.marker ?? ""), openStyle);
  const style = joins ? openStyle : styleOf(enumerator.label);
  const start = enumerator.label === "#" ? 1 : ordinalOf(enumerator.label, style);
  // "A. Name wrote\nthis" is a paragraph: after an item comes its own text, or the next item.
  const next = cursor.peek(1);
  if (Number.isNaN(start) || (/^\S/.test(next) && !follows(enumeratorOf(next), enumerator, style))) return undefined;

  const marker = cursor.peek().slice(0, enumerator.width);
  const item = element("list_item", parser.parse(cursor.takeItem(enumerator.width)));
  if (joins) {
    open.marker = marker;
    open.children.push(item);
    return [];
  }
  const attributes = start === 1 ? undefined : { start: String(start) };
  cursor.openList = element("enumerated_list", [item], { marker, options: { style }, attributes });
  return [cursor.openList];
}
