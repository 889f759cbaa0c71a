/** Gives pages addresses that follow their folders, and links each page to its `parent` and its `children`. */
import { posix } from "node:path";
import type { Content, Host, Settings } from "@site/core";

declare module "@site/core" {
  interface Content {
    parent?: Content | null;
    /** From the topmost down. */
    parents?: Content[];
    children?: Content[];
  }
}

/** The folders between the one that holds the pages and the page's file. */
function foldersOf({ relative_source_path: file }: Content, { PAGE_PATHS }: Settings): string {
  const ways = PAGE_PATHS.map((folder) => posix.relative(folder, posix.dirname(file)));
  return ways.filter((way) => !way.startsWith("..")).sort((a, b) => a.length - b.length)[0] ?? "";
}

/** The address is filled in from the slug, so the slug has the folders for a moment. */
function moveBelow(folders: string, page: Content): void {
  const { slug } = page;
  page.slug = `${folders}/${slug}`;
  const { url, save_as } = page;
  Object.assign(page, { slug, url, save_as });
}

const parentsOf = ({ parent }: Content): Content[] => (parent ? [...parentsOf(parent), parent] : []);

/** The parent of `projects/one/` is the page at `projects/`. */
function linkPages(pages: Content[]): void {
  const all = [...new Set(pages.flatMap((page) => [page, ...page.translations]))];
  const byUrl = new Map(all.map((page) => [page.url, page]));
  for (const page of all) page.children = [];
  for (const page of all) {
    const above = byUrl.get(`${posix.dirname(page.url)}/`);
    page.parent = above && above.url.length < page.url.length ? above : null;
    page.parent?.children?.push(page);
  }
  for (const { parent, translations } of pages) {
    for (const translation of translations.filter((each) => !pages.includes(each))) translation.parent ??= parent;
  }
  for (const page of all) page.parents = parentsOf(page);
}

export function initialize(settings: Settings, host: Host): void {
  // Late, as other plugins may change what the address is made of.
  host.hooks.content_object_init.tap({ name: "page-hierarchy", stage: 10 }, (page) => {
    const folders = page.kind === "page" && foldersOf(page, settings);
    if (folders) moveBelow(folders, page);
  });
  host.hooks.all_generators_finalized.tap("page-hierarchy", ({ pages }) => linkPages(pages));
}
