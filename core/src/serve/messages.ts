/** What passes between the dev server and the thread that holds the site. */

import type { Resource } from "@site/preview";
import type { Fault } from "@site/text";
import type { BuildOptions } from "../contracts/build.ts";

/** Plugins keep files such as `panorama.yml` beside the settings. */
export const DATA_IN_ROOT: RegExp = /\.(?:ya?ml|json|toml|csv|bib|csl)$/;

export interface BuilderSetup {
  options: Pick<BuildOptions, "folder" | "settingsFile" | "settings" | "publish" | "dotEnv" | "fatalWarnings">;
  /** Builds into the output folder, in place of serving. */
  writes: boolean;
  isRebuild: boolean;
}

export interface Watched {
  root: string;
  content: string;
  /** Folders, with all that is in them. */
  trees: string[];
  /** Folders within those that the site does not read. */
  ignored: string[];
  files: string[];
  /** A change to one of these needs a new thread, as Node cannot load a module twice. */
  code: string[];
}

export interface BuildState {
  faults: Fault[];
  /** Absent if the site could not be opened. */
  watched?: Watched;
  address?: { port: number; bind: string };
  summary: string;
  /** True if all that changed are style sheets, which a page can swap. */
  onlyStyles: boolean;
}

export type Question = { id: number } & ({ changed: string[] } | { pathname: string });
export type Message =
  { id: number; answer: BuildState | Resource } | { warning: Fault } | { info: string } | { watched: Watched };
