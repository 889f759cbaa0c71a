import type { FolderFile, Host, Settings } from "@site/core";
import * as v from "valibot";
import { documentsOf } from "./documents.ts";
import { indexFiles } from "./pagefind.ts";
import { warnOfStork } from "./stork.ts";

const INDEX_FOLDER = "pagefind";

export const settingsSchema = v.object({
  SEARCH_SAVE_AS: v.optional(
    v.union([v.string(), v.literal(false), v.null()], "must be a path in the output, or false for no page"),
    "search.html",
  ),
  SEARCH_URL: v.nullish(v.string()),
});

export function initialize(settings: Settings & v.InferOutput<typeof settingsSchema>, host: Host): void {
  const path = settings.SEARCH_SAVE_AS || "";
  const url = path && (settings.SEARCH_URL || path.replace(/(^|\/)index\.html$/, "$1"));

  host.hooks.all_generators_finalized.tap("search", (site) => {
    site.context.search_url = url;
    if (host.isPelican && !host.subsite) warnOfStork(host);
  });

  // After other plugins, whose page at that path wins as the site's own does.
  host.hooks.outputs_planned.tap({ name: "search", stage: 10 }, (outputs) => {
    const rival = path ? outputs.get(path) : undefined;
    if (path && !rival) outputs.add({ path, url, template: "search/page", unlisted: true });
    if (rival?.content?.template === "article")
      host.warn(`this article is at ${path}, so the site has no search page`, {
        file: rival.content.source_path,
        fix: 'Give the article another slug, or set SEARCH_SAVE_AS = "find.html".',
      });
    // The dev server asks again for each name that it does not know.
    let files: Promise<Map<string, FolderFile>> | undefined;
    const list = (): Promise<Map<string, FolderFile>> => {
      files ??= indexFiles(documentsOf(outputs), host.cache);
      return files;
    };
    outputs.addFolder(INDEX_FOLDER, list, { readsPages: false });
  });
}
