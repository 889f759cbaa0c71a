import { fail } from "../errors.ts";
import { call, type Definitions, define } from "./calls.ts";
import { contains, dictOf, equals, keyIn, sortedBy, store, valueAt } from "./comparing.ts";
import { represent } from "./printing.ts";
import { type Dict, entriesOf, isTrue, pairsOf, toInteger, toList } from "./values.ts";

/** The methods below that change their owner. */
export const CHANGING_METHOD: RegExp =
  /^(?:append|extend|insert|remove|clear|reverse|sort|pop|popitem|setdefault|update|__setitem__)$/;

/** A method that changes its owner and, as in Python, returns None. */
function mutator<Owner>(change: (owner: Owner, ...args: unknown[]) => unknown): Definitions[string] {
  return (owner, ...args) => {
    change(owner as Owner, ...args);
    return null;
  };
}

function indexIn(list: unknown[], wanted: unknown, start: unknown = 0, end: unknown = list.length): number {
  const at = list.slice(toInteger(start), toInteger(end)).findIndex((item) => equals(item, wanted));
  return at < 0 ? fail(`${represent(wanted)} is not in the list`) : list.slice(0, toInteger(start)).length + at;
}

export const LIST_METHODS = define({
  "append(self, object)": mutator((list: unknown[], item) => list.push(item)),
  "extend(self, iterable)": mutator((list: unknown[], items) => {
    for (const item of [...toList(items)]) list.push(item);
  }),
  "insert(self, index, object)": mutator((list: unknown[], index, item) => list.splice(toInteger(index), 0, item)),
  "remove(self, value)": mutator((list: unknown[], item) => list.splice(indexIn(list, item), 1)),
  "clear(self)": mutator((list: unknown[]) => list.splice(0)),
  "reverse(self)": mutator((list: unknown[]) => list.reverse()),
  "sort(self, key?, reverse?)": mutator((list: unknown[], key, reverse) => {
    const keyOf = (item: unknown): unknown => (key ? call(key, [item], undefined, false) : item);
    Object.assign(list, sortedBy(list, keyOf, isTrue(reverse)));
  }),
  "pop(self, index?)": (self, index = -1) => {
    const list = toList(self);
    const at = toInteger(index);
    return at >= -list.length && at < list.length ? list.splice(at, 1)[0] : fail(`The list has no item ${at} to pop`);
  },
  "index(self, value, start?, stop?)": (self, item, start, end) => indexIn(toList(self), item, start, end),
  "count(self, value)": (self, wanted) => toList(self).filter((item) => equals(item, wanted)).length,
  "copy(self)": (self) => [...toList(self)],
});

function take(dict: Dict, wanted: unknown): unknown {
  const value = valueAt(dict, wanted);
  if (dict instanceof Map) dict.delete(keyIn(dict, wanted));
  else delete dict[keyIn(dict, wanted) as string];
  return value;
}

export const DICT_METHODS = define({
  "items(self)": entriesOf,
  "keys(self)": toList,
  "values(self)": (self) => entriesOf(self).map(([, value]) => value),
  "copy(self)": (self) => dictOf(entriesOf(self)),
  "get(self, key, default?)": (self, key, ...fallback) => {
    if (contains(self, key)) return valueAt(self as Dict, key);
    return fallback.length > 0 ? fallback[0] : null;
  },
  "setdefault(self, key, default?)": (self, key, fallback = null) => {
    if (!contains(self, key)) store(self as Dict, key, fallback);
    return valueAt(self as Dict, key);
  },
  "update(self, *, **)"(self, other) {
    for (const [key, value] of [...pairsOf(other), ...this.keywords]) store(self as Dict, key, value);
    return null;
  },
  "pop(self, key, default?)": (self, key, ...fallback) => {
    if (contains(self, key)) return take(self as Dict, key);
    return fallback.length > 0 ? fallback[0] : fail(`The dict has no key ${represent(key)} to pop`);
  },
  "popitem(self)": (self) => {
    const [key] = entriesOf(self).at(-1) ?? fail("The dict is empty");
    return [key, take(self as Dict, key)];
  },
  "clear(self)": mutator((dict: Dict) => toList(dict).map((key) => take(dict, key))),
  // Templates cannot assign to a key, so they call this.
  "__setitem__(self, key, value)": mutator(store),
});
