import { rename } from "@site/files";
import type { Settings } from "./contracts/settings.ts";

export { safeHtml } from "@site/jinja/values";
export { highlight } from "@site/markdown";
export {
  attributesOf,
  escapeHtml,
  type Fault,
  findAddresses,
  globRegex,
  insertIntoHead,
  type Piece,
  type Place,
  plainText,
  scanHtml,
  titleText,
} from "@site/text";
export { build } from "./build.ts";
export type { BuildOptions, BuildResult, SiteOptions } from "./contracts/build.ts";
export type * from "./contracts/content.ts";
export type { DateTime } from "./contracts/dates.ts";
export type * from "./contracts/host.ts";
export type * from "./contracts/outputs.ts";
export type * from "./contracts/readers.ts";
export { BuildError, SiteError } from "./faults/errors.ts";
export { readTextFile } from "./files/text-file.ts";
export { createContent, loadSettings, type NewContent, readContent, renderContent, renderTemplate } from "./library.ts";
export { splitHeader } from "./read/header.ts";
export { readDate } from "./settings/calendar.ts";
export { readJson, readToml, readYaml } from "./settings/data-formats.ts";
export type { Settings };

/** Renames a file. On Windows it waits while a virus scanner holds the file. */
export const renameFile: (from: string, to: string) => void = rename;

/** Null or false turns most settings off, and a list of one name can be that name. */
type Written = {
  [Key in keyof Settings]?: Settings[Key] | null | false | (string[] extends Settings[Key] ? string : never);
};

/** Settings as they are written: all optional, and with a table for `--publish`. */
export type Config = Written & { publish?: Written };

/** Types the default export of `site.config.ts`. */
export function defineConfig(config: Config): Config {
  return config;
}
