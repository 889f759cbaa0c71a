/** Which articles and pages a site publishes, and which of them are translations of each other. */
import type { Content } from "../contracts/content.ts";
import type { Selection } from "../contracts/outputs.ts";
import type { Project } from "../host/project.ts";
import type { ContentItem } from "./content.ts";
import { versionsAmong } from "./ordering.ts";
import type { StaticFiles } from "./static-files.ts";

type Shelf = `${Content["status"]} ${Content["kind"]}`;

export interface Selected {
  items: ContentItem[];
  /** What another site publishes. */
  leftOut: ContentItem[];
  /** Each article and page with its translations. */
  versions: Map<Shelf, ContentItem[][]>;
}

export async function select(
  { settings, registry }: Pick<Project, "settings" | "registry">,
  all: ContentItem[],
  staticFiles: StaticFiles,
  readSite: Selection["readSite"],
): Promise<Selected> {
  const shelved = (items: ContentItem[]): Selected["versions"] => {
    const versions: Selected["versions"] = new Map();
    for (const kind of ["article", "page"] as const) {
      const id = kind === "article" ? settings.ARTICLE_TRANSLATION_ID : settings.PAGE_TRANSLATION_ID;
      for (const status of ["published", "hidden", "draft"] as const) {
        const chosen = items.filter((item) => item.kind === kind && item.status === status);
        versions.set(`${status} ${kind}`, versionsAmong(chosen, id));
      }
    }
    return versions;
  };
  const versions = shelved(all);
  for (const group of [...versions.values()].flat().filter(({ length }) => length > 1))
    for (const item of group) item.translations.push(...group.filter((other) => other !== item));

  const hook = registry.hooks.contents_selected;
  if (!hook.isUsed()) return { items: all, leftOut: [], versions };
  const leftOut = new Set<Content>();
  await hook.promise({
    contents: all,
    leaveOut: (content, url) => {
      (content as ContentItem).elsewhere = url;
      leftOut.add(content);
    },
    borrow: (file) => staticFiles.borrow(file),
    readSite,
  });
  const items = all.filter((item) => !leftOut.has(item));
  return { items, leftOut: [...leftOut] as ContentItem[], versions: shelved(items) };
}
