import { withoutExtension } from "@site/files";
import type { NewList } from "../contracts/outputs.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import { followsPelican } from "../host/project.ts";
import type { ContentItem } from "../model/content.ts";
import { byDate } from "../model/ordering.ts";
import { type ListPage, type PageRouter, Paginator, pageCount, pageRouter } from "../model/pagination.ts";
import type { Route } from "../model/routes.ts";
import type { SiteModel } from "../model/site.ts";
import type { OutputList } from "./output-list.ts";

/** An index, archive, tag, category or author page, before it is split into pages. */
interface List extends Route {
  template: string;
  origin: string;
  articles: ContentItem[];
  /** Sorted when the list is first rendered, which the dev server may never do. */
  dates(): ContentItem[];
  variables: Record<string, unknown>;
  /** True for a plugin's list, which is in pages whatever its template, and gives way to no other output. */
  isAdded?: boolean;
  unlisted?: boolean;
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

export function* listsOf(site: SiteModel): Generator<List> {
  const { settings } = site;
  for (const template of new Set(settings.DIRECT_TEMPLATES)) {
    const setting = (ending: string): string => {
      const value = settings[`${template.toUpperCase()}_${ending}`];
      return value === undefined ? `${template}.html` : String(value || "");
    };
    const [save_as, url] = [setting("SAVE_AS"), setting("URL")];
    const variables = { page_name: withoutExtension(save_as) };
    yield {
      template,
      origin: `the template ${template}`,
      save_as,
      url,
      articles: site.articles,
      dates: () => site.dates,
      variables,
    };
  }
  for (const { period, period_num, url, save_as, articles, dates } of Object.values(site.period_archives).flat()) {
    const origin = `the archive of ${period.join(" ")}`;
    yield {
      template: "period_archives",
      origin,
      save_as,
      url,
      articles,
      dates: () => dates,
      variables: { period, period_num },
    };
  }
  for (const [group, articles] of [
    ...site.categories,
    ...site.authors,
    ...site.tags.toSorted(([a], [b]) => (a.slug < b.slug ? -1 : 1)),
  ]) {
    const { kind, name, url, save_as, page_name } = group;
    const dates = once(() => byDate(articles, settings.NEWEST_FIRST_ARCHIVES));
    yield {
      template: kind,
      origin: `the ${kind} ${name}`,
      save_as,
      url,
      articles,
      dates,
      variables: { [kind]: group, page_name },
    };
  }
}

export function pluginList(
  { path, url, template, articles, variables, unlisted }: NewList,
  origin: string,
  settings: Settings,
): List {
  if (typeof path !== "string" || !path || typeof template !== "string" || !Array.isArray(articles))
    throw new SiteError("a list needs a path, a template and a list of articles");
  return {
    template,
    origin,
    save_as: path,
    url: url ?? path,
    articles,
    dates: once(() => byDate(articles, settings.NEWEST_FIRST_ARCHIVES)),
    variables: { page_name: withoutExtension(path), ...variables },
    isAdded: true,
    unlisted,
  };
}

const pageOf = (paginator: Paginator, number: number): ListPage | null =>
  number < 1 || number > paginator.num_pages ? null : paginator.page(number);

function pagingVariables(articles: Paginator, dates: Paginator, number: number): Record<string, unknown> {
  return {
    articles_paginator: articles,
    articles_previous_page: pageOf(articles, number - 1),
    articles_page: pageOf(articles, number),
    articles_next_page: pageOf(articles, number + 1),
    dates_paginator: dates,
    dates_previous_page: pageOf(dates, number - 1),
    dates_page: pageOf(dates, number),
    dates_next_page: pageOf(dates, number + 1),
  };
}

/** Page 2 of the tag `web` gives way to the tag `web2`, and becomes `web-2`. */
function freeRoute(routeOf: PageRouter, number: number, total: number, outputs: OutputList): Route {
  let route = routeOf(number, total);
  for (let label = `-${number}`; outputs.get(route.save_as) && label.length < 20; label = `-${label}`) {
    route = routeOf(number, total, label);
  }
  return route;
}

/** Adds the lists, after everything that has a better right to a path. */
export function planLists(lists: List[], outputs: OutputList): void {
  const { settings } = outputs.project;
  const paged = lists
    .filter((list) => list.save_as && !outputs.isLeftBehind(list.template, "that page is left out"))
    .map((list) => {
      const isPaginated = list.isAdded || Object.hasOwn(settings.PAGINATED_TEMPLATES, list.template);
      const perPage = isPaginated ? settings.PAGINATED_TEMPLATES[list.template] || settings.DEFAULT_PAGINATION || 0 : 0;
      const total = pageCount(list.articles.length, perPage, settings.DEFAULT_ORPHANS);
      const routes: Route[] = [];
      const byOrder = new Paginator(list.articles, perPage, routes);
      const byTime = once(() => new Paginator(list.dates(), perPage, routes));
      const addPage = (route: Route): void => {
        const number = routes.push(route);
        const variables = (): Record<string, unknown> =>
          Object.assign(
            { articles: list.articles, dates: list.dates(), blog: true },
            list.variables,
            isPaginated && pagingVariables(byOrder, byTime(), number),
          );
        const start = (number - 1) * perPage;
        outputs.claim(
          {
            path: route.save_as,
            // A direct template's URL setting is often left behind when its path is changed.
            url: route.url && !route.url.endsWith(".html") ? route.url : undefined,
            kind: "list",
            origin: number > 1 ? `page ${number} of ${list.origin}` : list.origin,
            articles:
              total > 1 ? list.articles.slice(start, number < total ? start + perPage : undefined) : list.articles,
            pageNumber: isPaginated ? number : undefined,
            template: list.template,
            unlisted: list.unlisted,
            variables,
          },
          list.isAdded ? "firm" : "yielding",
        );
      };
      // A list of one page stays where links to the list lead, though to Pelican it is a last page.
      const isLast = total === 1 && followsPelican(outputs.project);
      const routeOf = pageRouter(list, settings);
      addPage(isPaginated ? routeOf(1, isLast ? 1 : Infinity) : list);
      return { routeOf, total, addPage };
    });
  for (const { routeOf, total, addPage } of paged) {
    for (let number = 2; number <= total; number++) addPage(freeRoute(routeOf, number, total, outputs));
  }
}
