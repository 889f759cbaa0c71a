/** `a.b`, `a[b]` and `a[b:c]`. These are a template's only ways into a value, so they guard JavaScript's internals. */

import { fail } from "../errors.ts";
import { like } from "../escaping.ts";
import { ATTRIBUTE, FOR_PYTHON, Markup, type TemplateValue } from "../values.ts";
import { type Callable, define, Method } from "./calls.ts";
import { DICT_METHODS, LIST_METHODS } from "./collection-methods.ts";
import { valueAt } from "./comparing.ts";
import { braceFormat } from "./formatting.ts";
import { STRING_METHODS } from "./string-methods.ts";
import { entriesOf, isDict, isIterable, isNumeric, isObject, isText, kindOf, toInteger, toSequence } from "./values.ts";

const INTERNALS = new Set(Object.getOwnPropertyNames(Object.prototype));

const TEXT_METHODS = define(STRING_METHODS, {
  "format(self, *, **)"(self, ...args) {
    return braceFormat(self, args, this.keywords, { attribute, item });
  },
  "format_map(self, mapping)": (self, mapping) =>
    braceFormat(self, [], new Map(entriesOf(mapping)), { attribute, item }),
});

function method(methods: Map<string, Callable>, owner: unknown, name: string): Callable | undefined {
  const found = methods.get(name);
  return found && new Method(found, owner);
}

function bound(owner: unknown, value: unknown): unknown {
  return typeof value === "function" && !(FOR_PYTHON in value) ? value.bind(owner) : value;
}

/** Python's `getattr`, which does not see the keys of a dict. */
export function ownAttribute(owner: unknown, name: string): unknown {
  if (isText(owner)) return method(TEXT_METHODS, owner, name);
  const hasAttributes = isObject(owner) || (typeof owner === "function" && ATTRIBUTE in owner);
  if (!hasAttributes || INTERNALS.has(name)) return undefined;
  const answer = (owner as TemplateValue)[ATTRIBUTE];
  if (answer) return bound(owner, answer.call(owner, name));
  if (isDict(owner)) return method(DICT_METHODS, owner, name);
  // A list with named properties is a named tuple.
  if (Array.isArray(owner) && !Object.prototype.propertyIsEnumerable.call(owner, name)) {
    return method(LIST_METHODS, owner, name);
  }
  return bound(owner, (owner as Record<string, unknown>)[name]);
}

/** The names that a plain object may answer with something other than its own item. */
const NOT_ONLY_ITEMS = new Set([...INTERNALS, ...DICT_METHODS.keys()]);

export const isOrdinary = (name: string): boolean => !NOT_ONLY_ITEMS.has(name);

export function attribute(owner: unknown, name: string): unknown {
  const value = ownAttribute(owner, name);
  return value === undefined && isDict(owner) ? bound(owner, valueAt(owner, name)) : value;
}

/** `attribute` for an ordinary name, with a short way for what is asked most: the model, and plain objects. */
export function field(owner: unknown, name: string): unknown {
  if (typeof owner !== "object" || owner === null) return attribute(owner, name);
  const answer = (owner as TemplateValue)[ATTRIBUTE];
  if (!answer && Object.getPrototypeOf(owner) !== Object.prototype) return attribute(owner, name);
  let value = answer ? answer.call(owner, name) : (owner as Record<string, unknown>)[name];
  if (answer && value === undefined && isDict(owner)) value = valueAt(owner, name);
  return typeof value === "function" ? bound(owner, value) : value;
}

export function item(owner: unknown, key: unknown): unknown {
  if (isDict(owner)) {
    const value = valueAt(owner, key);
    if (value !== undefined) return bound(owner, value);
  } else if (isNumeric(key) && Number.isInteger(Number(key)) && isIterable(owner)) {
    const value = toSequence(owner).at(Number(key));
    return owner instanceof Markup && value !== undefined ? like(owner, value as string) : value;
  }
  return isText(key) ? ownAttribute(owner, key.toString()) : undefined;
}

export function slice(owner: unknown, start: unknown, stop: unknown, stride: unknown = null): unknown {
  if (owner === undefined) return undefined;
  if (isDict(owner) || !isIterable(owner)) fail(`Cannot take a slice of ${kindOf(owner)}`);
  const items = toSequence(owner);
  const step = stride === null ? 1 : toInteger(stride);
  if (step === 0) fail("The step of a slice cannot be zero");
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const position = (bound: unknown, fallback: number): number => {
    if (bound === null) return fallback;
    const index = toInteger(bound);
    return Math.min(highest, Math.max(lowest, index < 0 ? index + items.length : index));
  };
  const end = position(stop, step > 0 ? highest : lowest);
  const picked = [];
  for (let at = position(start, step > 0 ? lowest : highest); (end - at) * step > 0; at += step) picked.push(items[at]);
  return isText(owner) ? like(owner, picked.join("")) : picked;
}
