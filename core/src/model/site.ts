import { extensionOf } from "@site/files";
import { compareText } from "@site/text";
import type { Article, Content, Site } from "../contracts/content.ts";
import type { Selection } from "../contracts/outputs.ts";
import type { Project } from "../host/project.ts";
import { type ContentFiles, PELICAN_FORMATS } from "../read/content-files.ts";
import type { ReadSource } from "../read/read-sources.ts";
import type { ContentItem, Surroundings } from "./content.ts";
import type { Contents } from "./contents.ts";
import { baseContext } from "./context.ts";
import type { GroupName } from "./groups.ts";
import { refuseLateStatuses, warnOfUnusedFields } from "./late-checks.ts";
import { type DoubtfulLink, Links } from "./links.ts";
import { byDate, ordered, splitTranslations } from "./ordering.ts";
import { type PeriodArchive, periodArchives } from "./periods.ts";
import { select } from "./selection.ts";
import { StaticFiles } from "./static-files.ts";

type ArticleItem = ContentItem & Article;
type Grouped = [GroupName, ArticleItem[]][];

/** The site as the core knows it, which is more than plugins are promised. */
export interface SiteModel extends Site {
  readonly contents: ContentItem[];
  readonly articles: ArticleItem[];
  readonly dates: ContentItem[];
  readonly tags: Grouped;
  readonly categories: Grouped;
  readonly authors: Grouped;
  readonly period_archives: Record<string, PeriodArchive[]>;
  readonly surroundings: Surroundings;
  readonly links: Links;
  readonly doubtfulLinks: DoubtfulLink[];
}

/** In order of first appearance, under the first spelling. */
function grouped(articles: ArticleItem[], groupsOf: (article: ContentItem) => GroupName[]): Grouped {
  const bySlug = new Map<string, Grouped[number]>();
  for (const article of articles) {
    groupsOf(article).forEach((group) => {
      const members = bySlug.get(group.slug)?.[1];
      if (!members) bySlug.set(group.slug, [group, [article]]);
      else if (members[members.length - 1] !== article) members.push(article);
    });
  }
  return [...bySlug.values()];
}

const bySlug = (groups: Grouped): Grouped => groups.sort(([a], [b]) => compareText(a.slug, b.slug));

/** Puts the sources together: links, translations, order, tags and archives. */
export async function buildSiteModel(
  project: Pick<
    Project,
    "settings" | "source" | "facts" | "packages" | "themes" | "listedPlugins" | "registry" | "report"
  >,
  { files, sources, contents }: { files: ContentFiles; sources: ReadSource[]; contents: Contents },
  readSite: Selection["readSite"],
): Promise<SiteModel> {
  const { settings, report } = project;
  const { rules, surroundings } = contents;

  const byPath = new Map<string, ContentItem | undefined>();
  for (const source of sources) byPath.set(source.relativePath, undefined);
  for (const item of contents.items) byPath.set(item.relative_source_path, item);
  const staticFiles = new StaticFiles(files, rules);
  for (const file of files.staticFiles()) {
    const isSource = byPath.get(file) || (byPath.has(file) && PELICAN_FORMATS.has(extensionOf(file)));
    if (!(isSource && settings.STATIC_EXCLUDE_SOURCES)) staticFiles.add(file);
  }
  const { items, leftOut, versions } = await select(project, contents.items, staticFiles, readSite);
  const links = new Links(surroundings, byPath, staticFiles);
  const doubtfulLinks = links.resolveAll(items, leftOut);

  const list = <Kind extends Content["kind"], Item = Kind extends "article" ? ArticleItem : ContentItem>(
    kind: Kind,
    status: Content["status"],
  ): [Item[], Item[]] => {
    const prefix = kind === "article" ? "ARTICLE" : "PAGE";
    const { originals, translations } = splitTranslations(versions.get(`${status} ${kind}`) ?? []);
    return [ordered(originals, settings[`${prefix}_ORDER_BY`], report), translations] as [Item[], Item[]];
  };
  const [articles, translations] = list("article", "published");
  const dates = byDate(articles, settings.NEWEST_FIRST_ARCHIVES);
  const categories = bySlug(grouped(articles, (article) => article.filedUnder));
  const lists = {
    articles,
    dates,
    hidden_articles: list("article", "hidden")[0],
    drafts: list("article", "draft")[0],
    pages: list("page", "published")[0],
    hidden_pages: list("page", "hidden")[0],
    draft_pages: list("page", "draft")[0],
    tags: grouped(articles, (article) => article.tags),
    categories: settings.REVERSE_CATEGORY_ORDER ? categories.reverse() : categories,
    authors: bySlug(grouped(articles, (article) => article.authors)),
    period_archives: periodArchives(articles, dates, settings),
  };
  const context = { ...baseContext(project), ...lists, all_articles: articles };
  const site: SiteModel = {
    ...lists,
    settings,
    translations,
    contents: items,
    static_files: staticFiles.all(),
    context,
    slugify: surroundings.slugify,
    group: (kind, name) => surroundings.groups.named(kind, name),
    surroundings,
    links,
    doubtfulLinks,
  };
  refuseLateStatuses(items, project.registry);
  await project.registry.hooks.all_generators_finalized.promise(site);
  warnOfUnusedFields(site, project);
  return site;
}
