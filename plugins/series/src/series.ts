import type { Content } from "@site/core";

/** A series as one of its parts sees it. */
export interface Series {
  name: string;
  /** Of the page that lists the parts, if there is one. */
  url: string | null;
  /** From 1. */
  index: number;
  all: Content[];
  readonly all_previous: Content[];
  readonly all_next: Content[];
  previous: Content | null;
  next: Content | null;
}

type Order = (a: Content, b: Content) => number;

export const byDate: Order = (a, b) => (a.date?.timestamp() ?? 0) - (b.date?.timestamp() ?? 0);
export const byTitle: Order = (a, b) => Number(a.title > b.title) - Number(a.title < b.title);

/** The number that the header gives a part. One without a number comes after all those with one. */
function givenIndex({ metadata }: Content): number {
  const index = Number.parseFloat(String(metadata.series_index));
  return Number.isNaN(index) ? Number.MAX_VALUE : index;
}

/** The parts of each series, in order, by its name. */
export function gather(contents: Content[], order: Order): Map<string, Content[]> {
  const series = new Map<string, Content[]>();
  for (const content of contents) {
    const name = String(content.metadata.series || "").trim();
    if (!name) continue;
    if (!series.has(name)) series.set(name, []);
    series.get(name)?.push(content);
  }
  for (const parts of series.values()) parts.sort((a, b) => givenIndex(a) - givenIndex(b) || order(a, b));
  return series;
}

export function join(name: string, all: Content[], url: string | null = null): void {
  for (const [position, part] of all.entries()) {
    part.series = {
      name,
      url,
      index: position + 1,
      all,
      // Made on request, or a long series would hold a copy of itself for each part.
      get all_previous() {
        return all.slice(0, position);
      },
      get all_next() {
        return all.slice(position + 1);
      },
      previous: all[position - 1] ?? null,
      next: all[position + 1] ?? null,
    };
  }
}
