/** Gives an author, a category or a tag a `page` that describes it: `authors/jo.md` is the page of the author Jo. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Content, Group, Host, Settings } from "@site/core";

declare module "@site/core" {
  interface Group {
    page?: Content;
  }
}

export const defaults = { AUTHOR_PAGE_PATH: "authors", CATEGORY_PAGE_PATH: "categories", TAG_PAGE_PATH: "tags" };

const KINDS = ["author", "category", "tag"] as const;
const TEXT_SOURCE = /^[^.].*\.(?:md|markdown|mkd|mdown|rst|html?)$/i;

export function initialize(settings: Settings, host: Host): void {
  /** By the path under which a file is read as a page: what it describes, as in `author/jo`. */
  const subjects = new Map<string, string>();

  host.hooks.sources_init.tap("autopages", (sources) => {
    for (const kind of KINDS) {
      const folder = path.resolve(host.root, String(settings[`${kind.toUpperCase()}_PAGE_PATH`]));
      host.watch(folder);
      for (const name of existsSync(folder) ? readdirSync(folder).filter((each) => TEXT_SOURCE.test(each)) : []) {
        const place = path.posix.join(settings.PAGE_PATHS[0] ?? "", `${kind} pages`, name);
        subjects.set(place, `${kind}/${path.parse(name).name}`);
        sources.add({ path: place, text: readFileSync(path.join(folder, name), "utf8") });
        // Such a page needs no title of its own.
        settings.EXTRA_PATH_METADATA[place] = { title: path.parse(name).name };
      }
    }
  });

  host.hooks.content_object_init.tap("autopages", ({ relative_source_path, metadata }) => {
    // It is in no menu, and is written nowhere.
    if (subjects.has(relative_source_path)) Object.assign(metadata, { status: "hidden", save_as: "" });
  });

  host.hooks.all_generators_finalized.tap("autopages", ({ contents }) => {
    const pages = new Map(contents.map((page) => [subjects.get(page.relative_source_path), page]));
    const groups: Group[] = contents.flatMap(({ authors, category, tags }) =>
      [...authors, ...tags].concat(category ?? []),
    );
    for (const group of groups) group.page = pages.get(`${group.kind}/${group.slug}`);
  });
}
