import path from "node:path";
import { withoutExtension } from "@site/files";
import type { Settings } from "../contracts/settings.ts";
import type { ContentItem } from "./content.ts";
import { fillPattern } from "./patterns.ts";
import type { Route } from "./routes.ts";

/** How many pages a list takes. A last page of orphans alone joins the one before it. */
export function pageCount(items: number, perPage: number, orphans: number): number {
  return perPage ? Math.ceil(Math.max(1, items - orphans) / perPage) : 1;
}

/** Tells where page `number` of `total` goes. `label` is what `{number}` prints. */
export type PageRouter = (number: number, total: number, label?: string) => Route;

export function pageRouter(list: Route, { PAGINATION_PATTERNS: patterns }: Settings): PageRouter {
  const name = withoutExtension(list.save_as);
  const values: Record<string, unknown> = {
    url: list.url,
    save_as: list.save_as,
    name,
    base_name: /(?:^|\/)index\.html?$/.test(list.save_as) ? list.save_as.replace(/\/?index\.html?$/, "") : name,
    extension: path.extname(list.save_as),
  };
  const lookUp = (key: string): unknown => values[key];
  const fill = (pattern: string): string => fillPattern(pattern, "PAGINATION_PATTERNS", lookUp).replace(/^\//, "");
  return (number, total, label) => {
    const last = number === total ? patterns.find(([from]) => from === -1) : undefined;
    const rule = last ?? patterns.findLast(([from]) => from !== -1 && from <= number);
    if (!rule) return list;
    values.number = label ?? number;
    const url = fill(rule[1]);
    return { url, save_as: rule[2] === rule[1] ? url : fill(rule[2]) };
  };
}

/** A list in pages, with the names that Pelican's templates use. */
export class Paginator {
  readonly per_page: number;
  readonly #routes: Route[];

  constructor(
    readonly object_list: ContentItem[],
    perPage: number,
    routes: Route[],
  ) {
    this.per_page = perPage || object_list.length;
    this.#routes = routes;
  }

  get count(): number {
    return this.object_list.length;
  }

  get num_pages(): number {
    return this.#routes.length;
  }

  get page_range(): number[] {
    return this.#routes.map((_, index) => index + 1);
  }

  page(number: number): ListPage {
    return new ListPage(this, number, this.#routes[number - 1] ?? { url: "", save_as: "" });
  }
}

export class ListPage implements Route {
  readonly url: string;
  readonly save_as: string;

  constructor(
    readonly paginator: Paginator,
    readonly number: number,
    route: Route,
  ) {
    this.url = route.url;
    this.save_as = route.save_as;
  }

  get object_list(): ContentItem[] {
    return this.paginator.object_list.slice(Math.max(this.start_index() - 1, 0), this.end_index());
  }

  has_next(): boolean {
    return this.number < this.paginator.num_pages;
  }

  has_previous(): boolean {
    return this.number > 1;
  }

  has_other_pages(): boolean {
    return this.paginator.num_pages > 1;
  }

  next_page_number(): number {
    return this.number + 1;
  }

  previous_page_number(): number {
    return this.number - 1;
  }

  start_index(): number {
    return this.paginator.count === 0 ? 0 : this.paginator.per_page * (this.number - 1) + 1;
  }

  end_index(): number {
    return this.has_next() ? this.number * this.paginator.per_page : this.paginator.count;
  }

  toString(): string {
    return `<Page ${this.number} of ${this.paginator.num_pages}>`;
  }
}
