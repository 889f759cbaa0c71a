/** Finds the files that a bundle names. */
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type Host, type Settings, SiteError } from "@site/core";

const require = createRequire(import.meta.url);

export interface SourceFile {
  /** Absolute. */
  file: string;
  /** Its path within the folder where it was found. */
  name: string;
}

export const isFile = (file: string): boolean => statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;

/** In order: the overrides, then for each theme its static folders and the source paths. */
export function sourceFolders(settings: Settings, host: Host, sourcePaths: string[]): string[] {
  const inThemes = host.themes.flatMap(({ folder }) =>
    [...settings.THEME_STATIC_PATHS, ...sourcePaths].map((name) => path.resolve(folder, name)),
  );
  return [...new Set([...settings.THEME_STATIC_OVERRIDES, ...inThemes])];
}

/** The file of this name in the first folder that has one, or the files that match a pattern, by name. */
export function findSources(written: string, folders: string[]): SourceFile[] {
  const first = (name: string): SourceFile[] => {
    const file = folders.map((folder) => path.resolve(folder, name)).find(isFile);
    return file ? [{ file, name }] : [];
  };
  const found = first(written);
  if (found.length > 0) return found;
  if (!/[*?[]/.test(written)) {
    throw new SiteError(`the theme has no file ${written}, and no bundle has that name`, {
      fix: "Give its path within the theme's static folder, or add its folder to WEBASSETS_SOURCE_PATHS.",
    });
  }
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  const names = folders.flatMap((cwd) => globSync(written, { cwd, expandDirectories: false }));
  return [...new Set(names)].sort().flatMap(first);
}
