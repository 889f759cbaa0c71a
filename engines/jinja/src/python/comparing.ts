/** Equality and order, and dict access, which rests on equality. */

import { fail } from "../errors.ts";
import { COMPARE, CONTAINS, EQUALS, Markup, type TemplateValue } from "../values.ts";
import { toText } from "./printing.ts";
import {
  type Dict,
  entriesOf,
  isDict,
  isNumeric,
  isObject,
  isText,
  kindOf,
  lengthOf,
  TemplateDict,
  toList,
} from "./values.ts";

function bare(value: unknown): unknown {
  return value instanceof Markup ? value.html : value;
}

/** Whether a value can equal one that is not identical to it. */
function hasOwnEquality(value: unknown): boolean {
  return isObject(value) && (EQUALS in value || Array.isArray(value));
}

export function equals(left: unknown, right: unknown): boolean {
  const a = bare(left);
  const b = bare(right);
  if (a === b) return true;
  if (!isObject(a) && !isObject(b)) return isNumeric(a) && isNumeric(b) && Number(a) === Number(b);
  if ((a as TemplateValue)?.[EQUALS]?.(b) || (b as TemplateValue)?.[EQUALS]?.(a)) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => equals(item, b[at]));
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isDict(a) || !isDict(b) || lengthOf(a) !== lengthOf(b)) return false;
  return entriesOf(a).every(([key, value]) => equals(value, valueAt(b, key)));
}

/** Negative, zero or positive. */
export function compare(left: unknown, right: unknown): number {
  const a = bare(left);
  const b = bare(right);
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : Number(a > b);
  if ((isNumeric(a) && isNumeric(b)) || (a instanceof Date && b instanceof Date)) return Number(a) - Number(b);
  if (Array.isArray(a) && Array.isArray(b)) {
    const at = a.findIndex((item, index) => index < b.length && !equals(item, b[index]));
    return at < 0 ? a.length - b.length : compare(a[at], b[at]);
  }
  const order = (a as TemplateValue)?.[COMPARE]?.(b);
  if (order !== undefined) return order;
  return -((b as TemplateValue)?.[COMPARE]?.(a) ?? fail(`Cannot compare ${kindOf(a)} with ${kindOf(b)}`));
}

export function contains(container: unknown, value: unknown): boolean {
  const answer = (container as TemplateValue | null | undefined)?.[CONTAINS]?.(bare(value));
  if (answer !== undefined) return answer;
  if (isDict(container)) return keyIn(container, value) !== undefined;
  if (!isText(container)) return toList(container).some((item) => equals(item, value));
  if (!isText(value)) fail(`Only a string can be in a string, not ${kindOf(value)}`);
  return container.toString().includes(value.toString());
}

export const COMPARISONS = {
  "==": equals,
  "!=": (a, b) => !equals(a, b),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  in: (a, b) => contains(b, a),
  "not in": (a, b) => !contains(b, a),
} satisfies Record<string, (a: unknown, b: unknown) => boolean>;

/** The dict's own key that equals `wanted`: a tag finds its name, and a name its tag. */
export function keyIn(dict: Dict, wanted: unknown): unknown {
  const key = bare(wanted);
  if (dict instanceof Map) {
    if (dict.has(key)) return key;
    // Searching on every miss would make filling a dict quadratic, so the first key stands for the kind of all.
    if (!hasOwnEquality(key) && !hasOwnEquality(dict.keys().next().value)) return undefined;
    for (const other of dict.keys()) if (equals(other, key)) return other;
    return undefined;
  }
  // Settings lose the type of their keys on the way through JSON, so 1 finds "1".
  if (!isObject(key)) return key !== undefined && Object.hasOwn(dict, String(key)) ? String(key) : undefined;
  return hasOwnEquality(key) ? Object.keys(dict).find((name) => equals(key, name)) : undefined;
}

export function valueAt(dict: Dict, wanted: unknown): unknown {
  const key = keyIn(dict, wanted);
  if (key === undefined) return undefined;
  return dict instanceof Map ? dict.get(key) : dict[key as string];
}

export function store(dict: Dict, wanted: unknown, value: unknown): void {
  const key = keyIn(dict, wanted) ?? bare(wanted);
  if (dict instanceof Map) dict.set(key, value);
  // Assigning would let the key "__proto__" change the prototype.
  else Object.defineProperty(dict, toText(key), { value, enumerable: true, writable: true, configurable: true });
}

export function dictOf(pairs: Iterable<[unknown, unknown]>): TemplateDict {
  const dict = new TemplateDict();
  for (const [key, value] of pairs) store(dict, key, value);
  return dict;
}

/** Identical keys need no order, so a list can be sorted by an attribute that no item has. */
export function sortedBy<Item>(items: Item[], keyOf: (item: Item) => unknown, reverse: boolean): Item[] {
  const direction = reverse ? -1 : 1;
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => (a.key === b.key ? 0 : direction * compare(a.key, b.key)))
    .map(({ item }) => item);
}
