/** Gives each article `related_posts`: those that its header names, or else those that share the most tags with it. */
import type { Article, Host, Settings } from "@site/core";
import * as v from "valibot";
import { TagIndex } from "./rank.ts";

declare module "@site/core" {
  interface Settings {
    RELATED_POSTS_MAX: number;
    RELATED_POSTS_SKIP_SAME_CATEGORY: boolean;
  }
  interface Content {
    related_posts?: Article[];
  }
}

const COUNT_WANTED = "must be a whole number, such as 5";

export const settingsSchema = v.object({
  RELATED_POSTS_MAX: v.nullish(v.pipe(v.number(COUNT_WANTED), v.integer(COUNT_WANTED), v.minValue(0, COUNT_WANTED)), 5),
  RELATED_POSTS_SKIP_SAME_CATEGORY: v.optional(v.pipe(v.unknown(), v.transform(Boolean)), false),
});

function namedInHeader(article: Article, bySlug: Map<string, Article>, host: Host): Article[] {
  const slugs = String(article.metadata.related_posts).match(/[^,\s](?:[^,]*[^,\s])?/g) ?? [];
  for (const slug of slugs.filter((each) => !bySlug.has(each))) {
    host.warn(`Related_posts names "${slug}", which is the slug of no published article`, {
      file: article.source_path,
      fix: "Correct the slug, or remove it.",
    });
  }
  return slugs.flatMap((slug) => bySlug.get(slug) ?? []);
}

/** The dev server shows only a page or two of each build, so the search waits until a template asks. */
function setLazily(article: Article, find: () => Article[]): void {
  let related: Article[] | undefined;
  Object.defineProperty(article, "related_posts", {
    get: () => (related ??= find()),
    set: (given) => (related = given),
  });
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.all_generators_finalized.tap("related-posts", (site) => {
    const index = new TagIndex(site);
    const bySlug = new Map(site.articles.map((article) => [article.slug, article]));
    for (const article of [...site.articles, ...site.drafts]) {
      const accepts = (other: Article): boolean =>
        other !== article &&
        !(settings.RELATED_POSTS_SKIP_SAME_CATEGORY && other.category?.slug === article.category?.slug);
      if (article.metadata.related_posts) article.related_posts = namedInHeader(article, bySlug, host);
      else if (article.tags.length > 0)
        setLazily(article, () => index.best(article, settings.RELATED_POSTS_MAX, accepts));
    }
  });
}
