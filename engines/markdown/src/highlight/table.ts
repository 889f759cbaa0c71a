/** Turns `{ value: "key key" }` into a map from each key to its value. */
export function table(keysByValue: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(keysByValue).flatMap(([value, keys]) => keys.split(/\s+/).map((key) => [key, value])));
}
