/** Which JavaScript value is which Python type, and the conversions between them. */

import { fail, UndefinedError } from "../errors.ts";
import { Markup } from "../values.ts";

export type Text = string | Markup;
export type Dict = Map<unknown, unknown> | Record<string, unknown>;

/** A dict that a template made. It is a map, as keys keep their type and order. */
export class TemplateDict extends Map<unknown, unknown> {}

const MAX_ITEMS = 10_000_000;

export function isText(value: unknown): value is Text {
  return typeof value === "string" || value instanceof Markup;
}

/** As in Python, booleans count. */
export function isNumeric(value: unknown): value is number | boolean | bigint {
  return typeof value === "number" || typeof value === "boolean" || typeof value === "bigint";
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isDict(value: unknown): value is Dict {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || value instanceof Map;
}

export function isIterable(value: unknown): boolean {
  return value === undefined || isText(value) || isDict(value) || (isObject(value) && Symbol.iterator in value);
}

export function isTrue(value: unknown): boolean {
  if (!value) return false;
  if (typeof value !== "object") return true;
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Markup) return value.html !== "";
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  return !isDict(value) || Object.keys(value).length > 0;
}

/** What a value is, for messages. */
export function kindOf(value: unknown): string {
  if (value === undefined) return "an undefined value";
  if (value === null) return "None";
  if (isText(value)) return "a string";
  if (Array.isArray(value)) return "a list";
  if (isDict(value)) return "a dict";
  return isObject(value) ? `an object (${value.constructor?.name})` : `a ${typeof value}`;
}

export function defined(value: unknown, expression: string): unknown {
  if (value !== undefined) return value;
  const fix = `Check the spelling, or guard it with {% if ${expression} is defined %}`;
  throw new UndefinedError(`"${expression}" is undefined`, { fix });
}

export function toNumber(value: unknown): number {
  if (value === undefined) throw new UndefinedError(`Expected a number, but got ${kindOf(value)}`);
  return isNumeric(value) ? Number(value) : fail(`Expected a number, but got ${kindOf(value)}`);
}

export function toInteger(value: unknown): number {
  const number = toNumber(value);
  return Number.isInteger(number) ? number : fail(`Expected a whole number, but got ${number}`);
}

/** A length that a template asks for, refused if it would exhaust memory. */
export function allowedLength(length: number): number {
  if (length > MAX_ITEMS) fail(`A range or repetition of ${length} items is over the limit of ${MAX_ITEMS}`);
  return Math.max(0, length);
}

/** What iteration gives. A list is returned itself, not a copy. */
export function toList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (value === undefined) return [];
  if (isText(value)) return [...value.toString()];
  if (isDict(value)) return value instanceof Map ? [...value.keys()] : Object.keys(value);
  if (isIterable(value)) return [...(value as Iterable<unknown>)];
  return fail(`Expected a list, but got ${kindOf(value)}`);
}

/** As `toList`, but a string whose code units are all whole characters is not taken apart. */
export function toSequence(value: unknown): unknown[] | string {
  return isText(value) && !/[\ud800-\udbff]/.test(value.toString()) ? value.toString() : toList(value);
}

export function lengthOf(value: unknown): number {
  return value instanceof Map || value instanceof Set ? value.size : toSequence(value).length;
}

export function entriesOf(value: unknown): [unknown, unknown][] {
  if (!isDict(value)) fail(`Expected a dict, but got ${kindOf(value)}`);
  return value instanceof Map ? [...value] : Object.entries(value);
}

export function unpack(value: unknown, count: number): unknown[] {
  const items = toList(value);
  if (items.length === count) return items;
  return fail(`Expected ${count} values to unpack, but got ${kindOf(value)} of length ${items.length}`);
}

/** The pairs of a dict, or of a list of pairs. */
export function pairsOf(value: unknown): [unknown, unknown][] {
  return isDict(value) ? entriesOf(value) : toList(value).map((pair) => unpack(pair, 2) as [unknown, unknown]);
}
