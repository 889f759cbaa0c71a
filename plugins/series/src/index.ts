/** Joins the posts that have the same `Series` in their headers, and writes a page that lists each series. */
import type { Host, NewList, Settings, Site } from "@site/core";
import * as v from "valibot";
import { byDate, byTitle, gather, join, type Series } from "./series.ts";

export type { Series };

declare module "@site/core" {
  interface Settings {
    SERIES_SAVE_AS?: string | false | null;
    SERIES_URL?: string | false | null;
  }
  interface Content {
    series?: Series | null;
  }
}

const PATTERN_WANTED = 'must hold {slug}, as in "series/{slug}.html", or be "" for no such pages';
const pattern = v.nullish(
  v.union([v.literal(false), v.pipe(v.string(), v.regex(/^$|\{slug\}/, PATTERN_WANTED))], PATTERN_WANTED),
);

export const settingsSchema = v.object({ SERIES_SAVE_AS: pattern, SERIES_URL: pattern });

/** Names that differ only in case or symbols get `name`, `name-2` and so on. */
function slugsOf(names: string[], site: Site): Map<string, string> {
  const slugs = new Map<string, string>();
  const taken = new Set<string>();
  for (const name of names.toSorted()) {
    const plain = site.slugify(name) || "series";
    let slug = plain;
    for (let number = 2; taken.has(slug); number++) slug = `${plain}-${number}`;
    taken.add(slug);
    slugs.set(name, slug);
  }
  return slugs;
}

/** Translations make a series for each language. Drafts and hidden posts are in none. */
function joinUnlisted(site: Site): void {
  for (const content of site.contents) content.series ??= null;
  for (const lang of new Set(site.translations.map((article) => article.lang))) {
    const translations = site.translations.filter((article) => article.lang === lang);
    for (const [name, parts] of gather(translations, byDate)) join(name, parts);
  }
}

export function initialize(settings: Settings, host: Host): void {
  // Pelican's plugin writes no pages, and a Pelican site keeps the pages that it had.
  const { SERIES_SAVE_AS: saveAs = host.isPelican ? "" : "series/{slug}.html", SERIES_URL } = settings;
  let lists: NewList[] = [];

  host.hooks.all_generators_finalized.tap("series", (site) => {
    const ofArticles = gather(site.articles, byDate);
    const ofPages = gather(site.pages, byTitle);
    const slugs = slugsOf([...ofArticles.keys()], site);
    lists = [];
    for (const [name, articles] of ofArticles) {
      const fill = (text: string): string => text.replaceAll("{slug}", slugs.get(name) as string);
      const url = saveAs ? fill(SERIES_URL || saveAs.replace(/(?<=\/)index\.html$/, "")) : null;
      join(name, articles, url);
      if (saveAs && url)
        lists.push({ path: fill(saveAs), url, template: "series", articles, variables: { series: { name, url } } });
    }
    for (const [name, pages] of ofPages) join(name, pages);
    if (!host.isPelican) joinUnlisted(site);
    site.context.article_series = Object.fromEntries(ofArticles);
    site.context.page_series = Object.fromEntries(ofPages);
  });

  host.hooks.outputs_planned.tap("series", (outputs) => {
    for (const list of lists) outputs.addList(list);
  });
}
