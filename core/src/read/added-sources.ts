import { existsSync } from "node:fs";
import path from "node:path";
import { isWithin, toPosix } from "@site/files";
import { SiteError } from "../faults/errors.ts";
import { decodeText } from "../files/text-file.ts";
import type { Project } from "../host/project.ts";
import type { SourceFile } from "./content-files.ts";

/** The sources that plugins add in `sources_init`. One in `PAGE_PATHS` is a page, and any other an article. */
export async function addedSources({
  settings,
  registry,
}: Pick<Project, "settings" | "registry">): Promise<SourceFile[]> {
  const found = new Map<string, SourceFile>();
  /** How closely one of the folders holds the file: the length of its path, or 0. */
  const closeness = (file: string, folders: string[]): number =>
    Math.max(
      0,
      ...folders
        .map((each) => path.resolve(settings.PATH, each))
        .map((folder) => (isWithin(folder, file) ? folder.length : 0)),
    );

  await registry.collect("sources_init", (owner, source: { path: string; text: string }) => {
    if (typeof source?.path !== "string" || typeof source.text !== "string")
      throw new SiteError("a source needs a path and a text");
    const file = path.resolve(settings.PATH, toPosix(source.path));
    if (!isWithin(settings.PATH, file)) throw new SiteError(`the source ${source.path} is outside the content folder`);
    if (found.has(file) || existsSync(file)) {
      const rival = found.get(file)?.added?.owner ?? "the content folder";
      throw new SiteError(`${rival} has a source ${source.path} already`, { fix: "Give one of the two another path." });
    }
    found.set(file, {
      kind: closeness(file, settings.PAGE_PATHS) > closeness(file, settings.ARTICLE_PATHS) ? "page" : "article",
      path: file,
      relativePath: toPosix(path.relative(settings.PATH, file)),
      added: { text: decodeText(Buffer.from(source.text), file), owner },
    });
  });
  return [...found.values()];
}
