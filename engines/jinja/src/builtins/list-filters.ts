import { fail } from "../errors.ts";
import { joinMarkup, like } from "../escaping.ts";
import type { Definitions } from "../python/calls.ts";
import { compare, contains, equals, sortedBy } from "../python/comparing.ts";
import { item } from "../python/lookups.ts";
import { OPERATORS } from "../python/operators.ts";
import { toText } from "../python/printing.ts";
import { allowedLength, defined, entriesOf, isText, isTrue, lengthOf, toInteger, toList } from "../python/values.ts";

type Getter = (value: unknown) => unknown;

function isGiven(argument: unknown): boolean {
  return argument !== undefined && argument !== null;
}

/** Follows a path such as `date.year` or `0.name`. Without a path it gives the value itself. */
export function getter(path: unknown, fallback?: unknown): Getter {
  if (!isGiven(path)) return (value) => value;
  const names = toText(path).split(".");
  const steps = names.map((name, index) => ({
    key: /^-?\d+$/.test(name) ? Number(name) : name,
    owner: ["item", ...names.slice(0, index)].join("."),
  }));
  return (start) => {
    let value = start;
    for (const { key, owner } of steps) {
      value = item(defined(value, owner), key);
      if (value === undefined && isGiven(fallback)) value = fallback;
    }
    return value;
  };
}

/** What an item is sorted or told apart by. */
function keyGetter(path: unknown, caseSensitive: unknown, fallback?: unknown): Getter {
  const get = getter(path, fallback);
  const keepCase = isTrue(caseSensitive);
  return (value) => {
    const key = get(value);
    if (!isText(key)) return key;
    return keepCase ? key.toString() : key.toString().toLowerCase();
  };
}

function sort(value: unknown, reverse: unknown, caseSensitive: unknown, attribute: unknown): unknown[] {
  const paths = isText(attribute) ? attribute.toString().split(",") : [attribute];
  const getters = paths.map((path) => keyGetter(path, caseSensitive));
  const keyOf = getters.length === 1 ? (getters[0] as Getter) : (one: unknown) => getters.map((get) => get(one));
  return sortedBy(toList(value), keyOf, isTrue(reverse));
}

function unique(value: unknown, caseSensitive: unknown, attribute: unknown): unknown[] {
  const keyOf = keyGetter(attribute, caseSensitive);
  const seen = new Map<unknown, true>();
  return toList(value).filter((one) => {
    const key = keyOf(one) ?? null;
    if (contains(seen, key)) return false;
    seen.set(key, true);
    return true;
  });
}

function groupBy(value: unknown, attribute: unknown, fallback: unknown, caseSensitive: unknown): unknown[] {
  const keyOf = keyGetter(attribute, caseSensitive, fallback);
  const grouperOf = getter(attribute, fallback);
  const groups: { grouper: unknown; list: unknown[] }[] = [];
  for (const one of sortedBy(toList(value), keyOf, false)) {
    const last = groups.at(-1);
    if (last && equals(keyOf(last.list[0]), keyOf(one))) last.list.push(one);
    else groups.push({ grouper: grouperOf(one), list: [one] });
  }
  return groups.map((group) => Object.assign([group.grouper, group.list], group));
}

function extreme(direction: 1 | -1): Definitions[string] {
  return (value, caseSensitive, attribute) => {
    const keyOf = keyGetter(attribute, caseSensitive);
    const items = toList(value);
    if (items.length === 0) return undefined;
    return items.reduce((best, one) => (direction * compare(keyOf(one), keyOf(best)) > 0 ? one : best));
  };
}

function positive(value: unknown): number {
  return toInteger(value) > 0
    ? allowedLength(toInteger(value))
    : fail(`Expected a number above zero, but got ${value}`);
}

function batch(value: unknown, count: unknown, filler: unknown): unknown[][] {
  const items = toList(value);
  const size = positive(count);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) => {
    const row = items.slice(index * size, (index + 1) * size);
    while (isGiven(filler) && row.length < size) row.push(filler);
    return row;
  });
}

function columns(value: unknown, count: unknown, filler: unknown): unknown[][] {
  const items = toList(value);
  const length = positive(count);
  const longer = items.length % length;
  const start = (index: number): number => index * Math.floor(items.length / length) + Math.min(index, longer);
  return Array.from({ length }, (_, index) => {
    const column = items.slice(start(index), start(index + 1));
    return isGiven(filler) && index >= longer ? [...column, filler] : column;
  });
}

export const LIST_FILTERS: Definitions = {
  "length(value)": lengthOf,
  "count(value)": lengthOf,
  "list(value)": (value) => [...toList(value)],
  "items(value)": (value) => (value === undefined ? [] : entriesOf(value)),
  "first(seq)": (value) => toList(value)[0],
  "last(seq)": (value) => toList(value).at(-1),
  "random(seq)": (value) => toList(value)[Math.floor(Math.random() * lengthOf(value))],
  "reverse(value)": (value) => {
    const items = toList(value).toReversed();
    return isText(value) ? like(value, items.join("")) : items;
  },
  "join(value, d?, attribute?)"(value, separator, attribute) {
    const items = toList(value).map(getter(attribute));
    return this.autoescape ? joinMarkup(items, separator) : items.map(toText).join(toText(separator));
  },
  "sum(iterable, attribute?, start?)"(value, attribute, start = 0) {
    return toList(value)
      .map(getter(attribute))
      .reduce((total, one) => OPERATORS["+"](total, one, this.autoescape), start);
  },
  "min(value, case_sensitive?, attribute?)": extreme(-1),
  "max(value, case_sensitive?, attribute?)": extreme(1),
  "sort(value, reverse?, case_sensitive?, attribute?)": sort,
  "dictsort(value, case_sensitive?, by?, reverse?)": (value, caseSensitive, by = "key", reverse) => {
    const position = ["key", "value"].indexOf(toText(by));
    if (position < 0) fail('"dictsort" sorts by "key" or by "value"');
    return sortedBy(entriesOf(value), keyGetter(position, caseSensitive), isTrue(reverse));
  },
  "unique(value, case_sensitive?, attribute?)": unique,
  "groupby(value, attribute, default?, case_sensitive?)": groupBy,
  "batch(value, linecount, fill_with?)": batch,
  "slice(value, slices, fill_with?)": columns,
};
