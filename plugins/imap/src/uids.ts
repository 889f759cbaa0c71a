/** Ascending UIDs in IMAP's notation: `1:3,7`. */
export function formatUids(uids: number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const uid of uids) {
    const range = ranges.at(-1);
    if (range?.[1] === uid - 1) range[1] = uid;
    else ranges.push([uid, uid]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}:${last}`)).join(",");
}

/** Those of the ascending `uids` that are in none of the sets, which `formatUids` wrote. */
export function withoutUids(uids: number[], sets: string[]): number[] {
  const ranges = sets
    .flatMap((set) => set.split(","))
    .map((range) => range.split(":").map(Number))
    .map(([first = 0, last = first]) => ({ first, last }))
    .sort((a, b) => a.first - b.first);
  let next = 0;
  return uids.filter((uid) => {
    while ((ranges[next]?.last ?? uid) < uid) next++;
    return uid < (ranges[next]?.first ?? Number.POSITIVE_INFINITY);
  });
}

/** Runs of items that weigh at most `limit` together; a heavier item is alone in its run. */
export function* inGroups<Item>(
  items: Item[],
  limit: number,
  weigh: (item: Item) => number = () => 1,
): Generator<Item[]> {
  let group: Item[] = [];
  let weight = 0;
  for (const item of items) {
    if (group.length > 0 && weight + weigh(item) > limit) {
      yield group;
      group = [];
      weight = 0;
    }
    group.push(item);
    weight += weigh(item);
  }
  if (group.length > 0) yield group;
}
