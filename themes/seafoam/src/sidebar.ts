import type { Content, Group, Output, Outputs, Site } from "@site/core";

const CLOUD_STEPS = 4;

interface Topic {
  name: string;
  url: string;
  count: number;
  /** From 1 to `CLOUD_STEPS`. */
  size: number;
}

interface Year {
  year: number;
  count: number;
}

export interface Sidebar {
  categories: Topic[];
  tags: Topic[];
  years: Year[];
}

/** The most used groups, by name. Sizes follow the logarithm, so one huge tag flattens no other. */
export function topics(groups: [Group, Content[]][], limit = Number.POSITIVE_INFINITY): Topic[] {
  const top = groups.toSorted(([, a], [, b]) => b.length - a.length).slice(0, limit);
  const most = Math.log(top[0]?.[1].length ?? 1);
  const least = Math.log(top.at(-1)?.[1].length ?? 1);
  return top
    .sort(([a], [b]) => (a.slug < b.slug ? -1 : 1))
    .map(([group, { length: count }]) => ({
      name: group.name,
      url: group.save_as ? group.url : "",
      count,
      size: 1 + Math.round(((CLOUD_STEPS - 1) * (Math.log(count) - least)) / (most - least || 1)),
    }));
}

function years(articles: Content[]): Year[] {
  const counts = new Map<number, number>();
  for (const { date } of articles) if (date) counts.set(date.year, (counts.get(date.year) ?? 0) + 1);
  return [...counts].map(([year, count]) => ({ year, count })).sort((a, b) => b.year - a.year);
}

export function sidebar(site: Site, limit: number): Sidebar {
  const linked = (groups: [Group, Content[]][]): Topic[] => topics(groups, limit).filter(({ url }) => url);
  return { categories: linked(site.categories), tags: linked(site.tags), years: years(site.articles).slice(0, limit) };
}

/** What the menu needs of the taxonomies plugin's variable. */
interface Taxonomy {
  save_as?: string;
  terms?: unknown[];
}

export function taxonomiesWithOverview({ context }: Site): Taxonomy[] {
  const all = Object.values((context.taxonomies ?? {}) as Record<string, Taxonomy>);
  return all.filter(({ save_as, terms }) => save_as && terms?.length);
}

type OverviewPage = Pick<Output, "url" | "path">;

const OVERVIEWS = new Set(["index", "archives", "categories", "tags", "authors", "stats"]);

/** The first page of each overview that the site really has, by template. */
export function overviewPages(outputs: Outputs): Record<string, OverviewPage> {
  const pages: Record<string, OverviewPage> = {};
  for (const { template, url, path, content } of outputs) {
    if (template && OVERVIEWS.has(template) && !content) pages[template] ??= { url, path };
  }
  return pages;
}
