import { hash } from "node:crypto";
import { peekUtf8 } from "./bytes.ts";

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function mapKeys<T>(record: Record<string, T>, rename: (key: string) => string): Record<string, T> {
  const renamed: Record<string, T> = {};
  for (const key of Object.keys(record)) if (rename(key) !== "__proto__") renamed[rename(key)] = record[key] as T;
  return renamed;
}

/** Copies lists and plain objects all the way down, passing every other value through `change`. */
export function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (!Array.isArray(value) && !isRecord(value)) return change(value);
  // By keys, so that a list keeps its named items too, which is how Python's named tuples arrive.
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  for (const key in value) if (key !== "__proto__") copy[key] = mapLeaves((value as typeof copy)[key], change);
  return copy;
}

export function deepCopy<T>(value: T): T {
  return mapLeaves(value, (leaf) => leaf) as T;
}

export function withoutMaps(value: unknown): unknown {
  return mapLeaves(value, (leaf) => (leaf instanceof Map ? withoutMaps(Object.fromEntries(leaf)) : leaf));
}

/** Keeps the results of a function of text, for the few distinct patterns and formats that a site has. */
export function memoised<T>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (results.size > 1000) results.clear();
    if (!results.has(text)) results.set(text, compute(text));
    return results.get(text) as T;
  };
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** The same on every machine, unlike `localeCompare`. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Tells whether data has changed. It is no defence against forgery. */
export function digest(data: string | Uint8Array): string {
  return hash("sha1", typeof data === "string" ? peekUtf8(data) : data, "hex");
}
