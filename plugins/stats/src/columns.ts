import { type Content, type Group, type Site, SiteError } from "@site/core";
import type { Config } from "./config.ts";

/** An article's values in one column. It counts once for each. */
export type Column = (article: Content) => string[];

/** Spellings such as `Python` and `python` are one group, under the name that the site's lists give it. */
function groupColumn(all: [Group, Content[]][], pick: (article: Content) => readonly (Group | undefined)[]): Column {
  const names = new Map(all.map(([group]) => [group.slug, group.name]));
  return (article) =>
    pick(article)
      .filter((group) => group !== undefined)
      .map((group) => names.get(group.slug) ?? group.name);
}

function builtInColumn(name: string, site: Site): Column | undefined {
  switch (name) {
    case "category":
      return groupColumn(site.categories, (article) => [article.category]);
    case "tag":
    case "tags":
      return groupColumn(site.tags, (article) => article.tags);
    case "author":
    case "authors":
      return groupColumn(site.authors, (article) => article.authors);
    case "lang":
      return (article) => [article.lang];
    case "date":
      return (article) => (article.date ? [article.date.strftime("%Y-%m-%d")] : []);
    default:
      return undefined;
  }
}

export function findColumn(name: string, site: Site, config: Config): Column {
  const named = config.tag_columns.indexOf(name);
  const position = named >= 0 ? named : Number(/^tag_(\d+)$/.exec(name)?.[1] ?? -1);
  if (position >= 0) return groupColumn(site.tags, (article) => [article.tags[position]]);

  const builtIn = builtInColumn(name, site);
  if (builtIn) return builtIn;
  if (config.metadata_columns && !config.metadata_columns.includes(name)) {
    throw new SiteError(`there is no column "${name}"`, { fix: "Add it to metadata_columns or tag_columns." });
  }
  return ({ metadata }) =>
    (Object.hasOwn(metadata, name) ? [metadata[name] ?? []] : [])
      .flat()
      .map((value) => String(value).replace(/\s+/g, " ").trim())
      .filter(Boolean);
}
