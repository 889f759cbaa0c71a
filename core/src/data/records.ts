export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function mapKeys<T>(record: Record<string, T>, rename: (key: string) => string): Record<string, T> {
  const renamed: Record<string, T> = {};
  for (const key of Object.keys(record)) {
    const name = rename(key);
    if (name !== "__proto__") renamed[name] = record[key] as T;
  }
  return renamed;
}

/** Copies lists and plain objects all the way down, passing every other value through `change`. */
export function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) return change(value);
  // By keys, so that a list keeps its named items too, which is how Python's named tuples arrive.
  const copy = (isList ? [] : {}) as Record<string, unknown>;
  for (const key in value) if (key !== "__proto__") copy[key] = mapLeaves((value as typeof copy)[key], change);
  return copy;
}

export function deepCopy<T>(value: T): T {
  if (typeof value !== "object") return value;
  if (Array.isArray(value) && Object.keys(value).length === value.length) return value.map(deepCopy) as T;
  if (!isRecord(value)) return mapLeaves(value, (leaf) => leaf) as T;
  // A spread is many times quicker than building the copy key by key.
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) if (typeof copy[key] === "object") copy[key] = deepCopy(copy[key]);
  return copy as T;
}

export function withoutMaps(value: unknown): unknown {
  return mapLeaves(value, (leaf) => (leaf instanceof Map ? withoutMaps(Object.fromEntries(leaf)) : leaf));
}
