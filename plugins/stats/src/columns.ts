import { type Content, SiteError } from "@site/core";
import type { Config } from "./config.ts";

/** An article's values in one column. It counts once for each. */
export type Column = (article: Content) => string[];

const names = (groups: ({ name: string } | undefined)[]): string[] => groups.flatMap((group) => group?.name ?? []);

const BUILT_IN = new Map<string, Column>([
  ["category", (article) => names([article.category])],
  ["tags", (article) => names(article.tags)],
  ["tag", (article) => names(article.tags)],
  ["authors", (article) => names(article.authors)],
  ["author", (article) => names(article.authors)],
  ["lang", (article) => [article.lang]],
  ["title", (article) => [article.title]],
  ["date", (article) => (article.date ? [article.date.strftime("%Y-%m-%d")] : [])],
]);

export function findColumn(name: string, config: Config): Column {
  const named = config.tag_columns.indexOf(name);
  const position = named >= 0 ? named : Number(/^tag_(\d+)$/.exec(name)?.[1] ?? -1);
  if (position >= 0) return (article) => names([article.tags[position]]);

  const builtIn = BUILT_IN.get(name);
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
