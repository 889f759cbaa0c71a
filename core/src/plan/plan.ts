import path from "node:path";
import { isFile, isFolder, withoutExtension } from "@site/files";
import { walk } from "../files/walk.ts";
import type { Project } from "../host/project.ts";
import type { SiteModel } from "../model/site.ts";
import { ignoredBy } from "../read/ignored-files.ts";
import { checkLinks } from "./check-links.ts";
import { listsOf, planLists } from "./lists.ts";
import type { OutputList } from "./output-list.ts";

/** What `TEMPLATE_PAGES` names is looked up in the content folder before the theme. */
export const TEMPLATE_PAGE_PREFIX = "!content/";

function planContents(
  { settings, report }: Pick<Project, "settings" | "report">,
  site: SiteModel,
  outputs: OutputList,
): void {
  for (const content of site.contents) {
    const { kind, save_as, metadata, isMoved } = content;
    if (!save_as) continue;
    const template = outputs.isLeftBehind(content.template, "the usual one is used", content.source_path)
      ? kind
      : content.template;
    const origin = report.shown(content.source_path);
    const variables =
      kind === "page" ? { page: content } : { article: content, category: content.category, blog: true };
    const url = isMoved && metadata.url === undefined ? undefined : content.url;
    outputs.claim({ path: save_as, url, kind, origin, content, template, variables }, isMoved ? "chosen" : "firm");
    if (settings.OUTPUT_SOURCES && content.status === "published" && isFile(content.source_path)) {
      outputs.claim(
        { path: withoutExtension(save_as) + settings.OUTPUT_SOURCES_EXTENSION, origin, file: content.source_path },
        "firm",
      );
    }
  }
}

/** The first layer that has a file gives it, and anything of the site's own comes before them all. */
function planThemeFiles(
  { settings, source, layers, report }: Pick<Project, "settings" | "source" | "layers" | "report">,
  outputs: OutputList,
): void {
  const starts = [...settings.THEME_STATIC_OVERRIDES, ...layers.flatMap(({ statics }) => statics)];
  const skip = ignoredBy({ settings, source });
  for (const start of starts) {
    const [folder, files] = isFolder(start)
      ? [start, walk(start, "", skip, report)]
      : [path.dirname(start), isFile(start) ? [path.basename(start)] : []];
    for (const name of files) {
      const [file, target] = [path.join(folder, name), path.posix.join(settings.THEME_STATIC_DIR, name)];
      if (!outputs.get(target)) outputs.claim({ path: target, origin: report.shown(file), file }, "firm");
    }
  }
}

/** Lists every file of the site, and lets plugins add theirs. Nothing is rendered yet. */
export async function planOutputs(
  project: Pick<Project, "settings" | "source" | "layers" | "registry" | "report">,
  site: SiteModel,
  outputs: OutputList,
): Promise<void> {
  const { settings, report } = project;
  planContents(project, site, outputs);
  for (const [source, target] of Object.entries(settings.TEMPLATE_PAGES)) {
    // Pelican copies static files last, so a copy of the same file takes the page's place.
    const isCopied = site.static_files.some(
      ({ source_path, save_as }) => save_as === target && source_path === path.resolve(settings.PATH, source),
    );
    if (target && !isCopied)
      outputs.claim(
        { path: target, origin: `the template page ${source}`, template: TEMPLATE_PAGE_PREFIX + source },
        "chosen",
      );
  }
  for (const { source_path: file, save_as } of site.static_files) {
    if (save_as) outputs.claim({ path: save_as, origin: report.shown(file), file }, "chosen");
  }
  planLists([...listsOf(site)], outputs);
  planThemeFiles(project, outputs);
  await project.registry.hooks.outputs_planned.promise(outputs, site);
  await outputs.close();
  // After a fault, sources and their pages may be missing.
  if (report.faults.length === 0) checkLinks(site, outputs, report);
}
