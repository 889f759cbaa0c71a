import { Markup } from "../values.ts";
import { entriesOf, isDict, isText } from "./values.ts";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", " ": " " };

/** Python writes at least two digits in an exponent. */
export function withLongExponent(number: string): string {
  return number.replace(/e([+-])(\d)$/, "e$10$2");
}

function numberText(number: number): string {
  if (!Number.isFinite(number)) return String(number).replace("Infinity", "inf").toLowerCase();
  return number !== 0 && Math.abs(number) < 1e-4 ? withLongExponent(number.toExponential()) : String(number);
}

/** Python's `str`. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Markup) return value.html;
  if (value === undefined) return "";
  if (value === null) return "None";
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "function") return "<function>";
  if (Array.isArray(value)) return `[${value.map((item) => represent(item)).join(", ")}]`;
  if (value instanceof Set) return `{${[...value].map((item) => represent(item)).join(", ")}}`;
  if (!isDict(value)) return String(value);
  const pairs = entriesOf(value).map(([key, item]) => `${represent(key)}: ${represent(item)}`);
  return `{${pairs.join(", ")}}`;
}

function codeEscape(character: string): string {
  const hex = (character.codePointAt(0) as number).toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

/** Python's `repr`. */
export function represent(value: unknown): string {
  if (!isText(value)) return value === undefined ? "Undefined" : toText(value);
  const text = value.toString().replace(/[\\\p{C}\p{Z}]/gu, (character) => ESCAPES[character] ?? codeEscape(character));
  return text.includes("'") && !text.includes('"') ? `"${text}"` : `'${text.replaceAll("'", "\\'")}'`;
}

/** Python's `ascii`. */
export function representInAscii(value: unknown): string {
  return represent(value).replace(/\P{ASCII}/gu, codeEscape);
}
