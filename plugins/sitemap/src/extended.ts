import type { Output, Settings } from "@site/core";
import type { Entry } from "./entries.ts";
import type { SitemapSettings } from "./settings.ts";

/** In the order in which they are listed. */
const KINDS = ["index", "articles", "pages", "others"] as const;
type Kind = (typeof KINDS)[number];

const PRIORITIES = { index: 1, articles: 0.8, pages: 0.5, others: 0.4 };
const FREQUENCIES = { index: "daily", articles: "weekly", pages: "monthly", others: "monthly" };

/** Whether the site asks for the output of Pelican's `extended_sitemap`. */
export function isExtended({ PLUGINS, EXTENDED_SITEMAP_PLUGIN }: Settings & SitemapSettings): boolean {
  return Boolean(EXTENDED_SITEMAP_PLUGIN) || (PLUGINS ?? []).some((name) => /extended[-_]sitemap$/.test(name));
}

function kindOf({ content, template }: Output): Kind {
  if (content) return `${content.kind}s`;
  return template === "index" ? "index" : "others";
}

/** It lists only the first page of a list, and no archives of a period. Its dates have no time. */
export function asExtended(entries: Entry[], { EXTENDED_SITEMAP_PLUGIN: given }: SitemapSettings): Entry[] {
  const listed = entries.filter(
    ({ output }) => (output.pageNumber ?? 1) === 1 && output.template !== "period_archives",
  );
  const newestFirst = listed.toSorted(
    (a, b) => (b.output.content?.date?.timestamp() ?? 0) - (a.output.content?.date?.timestamp() ?? 0),
  );
  return KINDS.flatMap((kind) =>
    newestFirst
      .filter(({ output }) => kindOf(output) === kind)
      .map((entry) => ({
        ...entry,
        lastModified: entry.lastModified?.slice(0, "yyyy-mm-dd".length),
        frequency: given?.changefrequencies?.[kind] ?? FREQUENCIES[kind],
        priority: (given?.priorities?.[kind] ?? PRIORITIES[kind]).toFixed(2),
      })),
  );
}
