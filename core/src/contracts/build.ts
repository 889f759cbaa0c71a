import type { Fault } from "@site/text";
import type { Site } from "./content.ts";
import type { Plugin } from "./host.ts";

/** What a caller can hear while a build runs. */
export interface Listener {
  onWarning?(warning: Fault): void;
  onInfo?(message: string): void;
  /** What `--verbose` shows. */
  onDetail?(message: string): void;
  onProgress?(stage: string, done: number, total: number): void;
}

export interface SiteOptions extends Listener {
  /** Where to look for the settings. The default is the working folder. */
  folder?: string;
  settingsFile?: string;
  /** Laid over those of the file. */
  settings?: Record<string, unknown>;
  /** Uses the `publish` table of the settings, or `publishconf.py`. */
  publish?: boolean;
  /** Adds the variables in the site's `.env` to `process.env` first, as the command does. Those that are set stay. */
  dotEnv?: boolean;
  /** Plugins as objects, beside those that the settings name. */
  plugins?: Plugin[];
}

export interface BuildOptions extends SiteOptions {
  /** Fails the build, before anything is written, if there is a warning. */
  fatalWarnings?: boolean;
}

export interface BuildResult {
  /** Paths within the output folder. */
  written: string[];
  unchanged: string[];
  removed: string[];
  site: Site;
  warnings: Fault[];
  /** Milliseconds, by stage and by package. */
  timings: Record<"stages" | "packages", Record<string, number>>;
}
