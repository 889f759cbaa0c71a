/** Gives each article `prev_article`, the older one, and `next_article`, the newer one. */
import type { Article, Content, Group, Host, Settings } from "@site/core";

/** Among which articles the neighbours are. */
type Scope = "" | "_in_category" | `_in_subcategory${number}`;

declare module "@site/core" {
  interface Content {
    /** Null at either end of the list. */
    [neighbor: `${"prev" | "next"}_article${string}`]: Content | null | undefined;
  }
}

/** The version of an article that a reader of `lang` wants. */
function inLanguage(article: Article | undefined, lang: string): Content | null {
  return article?.translations.find((translation) => translation.lang === lang) ?? article ?? null;
}

function link(article: Article, scope: Scope, newer: Article | undefined, older: Article | undefined): void {
  for (const version of [article, ...article.translations]) {
    version[`next_article${scope}`] = inLanguage(newer, version.lang);
    version[`prev_article${scope}`] = inLanguage(older, version.lang);
  }
}

/** A category such as `food/bread` is a subcategory of level 1, and its articles are in `food` too. */
function linkCategory(category: Group, articles: Article[]): void {
  const level = category.name.split("/").length - 1;
  for (const [index, article] of articles.entries()) {
    const [newer, older] = [articles[index - 1], articles[index + 1]];
    const isOwn = article.category?.slug === category.slug;
    if (isOwn) link(article, "_in_category", newer, older);
    if (isOwn || article.category?.slug.startsWith(`${category.slug}/`))
      link(article, `_in_subcategory${level}`, newer, older);
  }
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.all_generators_finalized.tap("neighbors", ({ articles, categories }) => {
    for (const [index, article] of articles.entries()) link(article, "", articles[index - 1], articles[index + 1]);
    for (const [category, members] of categories) {
      // Pelican's plugin leaves the category's own list in this order too.
      const byDate: Article[] = host.isPelican ? members : [...members];
      byDate.sort((a, b) => b.date.timestamp() - a.date.timestamp());
      linkCategory(category, byDate);
    }
  });
}
