/** Keeps a build from writing over, or deleting, what the site is made from. */
import { existsSync } from "node:fs";
import path from "node:path";
import { isFolder, isWithin, realPath, statIfThere } from "@site/files";
import type { Output } from "../contracts/outputs.ts";
import { SiteError } from "../faults/errors.ts";
import type { Project } from "../host/project.ts";
import { placeOfSetting } from "../settings/resolve.ts";

const FIX = "Give the output a folder of its own, with OUTPUT_PATH or -o.";
const WRITING = /(?:\.(?:md|markdown|rst|ipynb|docx|odt)|^pelicanconf\.py|^site\.config\.\w+)$/i;

/** `output` has its links followed. */
export function refuseToCoverSources(
  project: Pick<Project, "settings" | "source" | "themes" | "layers" | "watched" | "packages" | "report">,
  output: string,
): void {
  const { settings, source, themes, layers, packages, watched, report } = project;
  const named = [...settings.ARTICLE_PATHS, ...settings.PAGE_PATHS, ...settings.STATIC_PATHS].map((each) =>
    path.resolve(settings.PATH, each),
  );
  const sources: Record<string, string[]> = {
    "the site's content": named.filter((folder) => !isWithin(settings.PATH, folder)),
    "the theme": [
      ...layers.flatMap(({ templates, statics }) => [templates, ...statics]),
      ...settings.THEME_TEMPLATES_OVERRIDES,
      ...settings.THEME_STATIC_OVERRIDES,
    ],
    "the site's data": watched.map(({ file }) => file),
    "the site's plugins": [...settings.PLUGIN_PATHS, path.join(source.root, "node_modules")],
  };
  // An output may lie within these, beside what they hold.
  const wider: Record<string, string[]> = {
    "the site": [source.root, ...(source.imports ?? [])],
    "the site's content": [settings.PATH, ...named.filter(existsSync)],
    "the theme": themes.map(({ directory }) => directory),
    "the site's plugins": packages.flatMap(({ entry }) => entry ?? []),
    "the cache": [settings.CACHE_PATH],
  };
  const find = (table: Record<string, string[]>, test: (folder: string) => boolean): string | undefined =>
    Object.entries(table).find(([, folders]) => folders.map(realPath).some(test))?.[0];
  const held =
    find(wider, (folder) => isWithin(output, folder)) ??
    find(sources, (folder) => existsSync(folder) && isWithin(output, folder));
  const around = find(sources, (folder) => isWithin(folder, output) && !isWithin(folder, realPath(source.root)));
  const problem = [
    held && `is or holds ${held}`,
    around && `is part of ${around}`,
    output.split(path.sep).includes(".git") && "is part of a git repository's own data",
    statIfThere(output) && !isFolder(output) && "is a file, or a link that leads nowhere",
  ].find(Boolean);
  if (!problem) return;
  throw new SiteError(`the output folder ${report.shown(settings.OUTPUT_PATH)} ${problem}, so nothing is written`, {
    ...placeOfSetting(source, "OUTPUT_PATH"),
    fix: FIX,
  });
}

/** A link among the content, or a plugin, can bring a source from anywhere. `doomed` are paths in the folder `output`. */
export function refuseToDeleteSources(
  outputs: Iterable<Output>,
  output: string,
  doomed: string[],
  wasBuilt: (name: string) => boolean,
): void {
  if (doomed.length === 0) return;
  const files = new Set(doomed.map((file) => path.join(output, file)));
  const sources = [...outputs].flatMap(({ file, content }) => file ?? content?.source_path ?? []);
  const file = sources.map(realPath).find((each) => files.has(each));
  if (file) throw new SiteError("the site is made from this file, so -d does not empty its folder", { file, fix: FIX });
  // A folder of writing that has no home page was never a site's output.
  const writing = doomed.find(
    (name) => WRITING.test(name) && !/^readme\.|^licen[cs]e\./i.test(name) && !wasBuilt(name),
  );
  if (writing && !existsSync(path.join(output, "index.html")))
    throw new SiteError("this looks like your own work, so -d does not empty its folder", {
      file: path.join(output, writing),
      fix: FIX,
    });
}
