/** Lets an article have several categories, and lets them nest: `Category: food/bread, travel`. */
import type { Article, Content, Group, Host, Settings, Site } from "@site/core";

declare module "@site/core" {
  interface Content {
    categories?: Group[];
  }
  interface Group {
    shortname?: string;
    parent?: Group | null;
    /** From the topmost down to the category itself. */
    ancestors?: Group[];
    children?: Group[];
    descendents?: Group[];
  }
}

/** Slugs keep only letters, digits and dashes, so a slash passes through the site's rules as this word. */
const SLASH = "0slash0";

const trimmedParts = (text: string, separator: string): string[] =>
  text.split(separator).flatMap((part) => part.trim() || []);

function categoryNamed(name: string, site: Site): Group {
  const parts = name.split("/");
  const category = site.group("category", name);
  category.shortname = parts.pop();
  category.parent = parts.length > 0 ? categoryNamed(parts.join("/"), site) : null;
  category.ancestors = [...(category.parent?.ancestors ?? []), category];
  return category;
}

/** An article is in each of its categories, and in all those above them. */
function listCategories(articles: Article[]): Site["categories"] {
  const bySlug = new Map<string, Site["categories"][number]>();
  for (const article of articles) {
    for (const category of article.categories?.flatMap(({ ancestors = [] }) => ancestors) ?? []) {
      const members = bySlug.get(category.slug)?.[1];
      if (!members) bySlug.set(category.slug, [category, [article]]);
      else if (members.at(-1) !== article) members.push(article);
    }
  }
  return [...bySlug.values()].sort(([a], [b]) => (a.slug < b.slug ? -1 : 1));
}

export function initialize(settings: Settings, host: Host): void {
  const rules = settings.CATEGORY_REGEX_SUBSTITUTIONS ?? settings.SLUG_REGEX_SUBSTITUTIONS;
  settings.CATEGORY_REGEX_SUBSTITUTIONS = [["/", SLASH], ...rules, [SLASH, "/"]];
  const namesOf = new WeakMap<Content, string[]>();

  host.hooks.content_object_init.tap("more-categories", (post) => {
    if (post.kind !== "article" || !post.category) return;
    const names = trimmedParts(post.category.name, ",").flatMap((name) => trimmedParts(name, "/").join("/") || []);
    namesOf.set(post, names);
    post.metadata.category = names[0] ?? settings.DEFAULT_CATEGORY;
  });

  // Early, so that other plugins see the new list.
  host.hooks.all_generators_finalized.tap({ name: "more-categories", stage: -10 }, (site) => {
    for (const post of site.contents) post.categories = namesOf.get(post)?.map((name) => categoryNamed(name, site));
    const listed = listCategories(site.articles);
    const all = listed.map(([category]) => category);
    const used = site.contents.flatMap(({ categories = [] }) => categories.flatMap(({ ancestors = [] }) => ancestors));
    for (const category of new Set(used)) {
      category.descendents = all.filter(({ slug }) => slug.startsWith(`${category.slug}/`));
      category.children = category.descendents.filter(({ parent }) => parent?.slug === category.slug);
    }
    // Templates hold the same list, so it is changed in place.
    site.categories.splice(0, Infinity, ...(settings.REVERSE_CATEGORY_ORDER ? listed.reverse() : listed));
  });
}
