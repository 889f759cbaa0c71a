import type { Settings } from "./contracts/settings.ts";

export { type BuildOptions, type BuildResult, build, type SiteOptions } from "./build.ts";
export type { DateTime } from "./common/date-time.ts";
export { BuildError, type Fault, type Place, SiteError } from "./common/faults.ts";
export { escapeHtml, insertIntoHead, plainText } from "./common/html.ts";
export { safeHtml } from "./common/template-values.ts";
export type * from "./contracts/content.ts";
export type * from "./contracts/host.ts";
export type * from "./contracts/outputs.ts";
export type * from "./contracts/readers.ts";
export { loadSettings, readContent, renderContent } from "./library.ts";
export { splitHeader } from "./read/header.ts";
export { highlight } from "./read/highlight/highlight.ts";
export type { Settings };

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
