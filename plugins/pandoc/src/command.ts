import path from "node:path";
import { fileURLToPath } from "node:url";
import { type Settings, SiteError } from "@site/core";
import { type Option, readOptions, readYaml } from "./options.ts";
import type { Program } from "./program.ts";

/** How pandoc is to be run for this site. */
export interface Command {
  /** The site folder, where pandoc runs. */
  root: string;
  /** The input format, with its extensions. */
  from: string;
  /** For one document on standard input. */
  args: string[];
  /** Absent if some option needs a process for each document. */
  batch?: Batch;
  /** Set by the settings, so it wins over a document's own. */
  metadata: Record<string, unknown>;
  /** Files that the settings name. */
  dependencies: string[];
  /** Where pandoc looks for a bibliography or a style. */
  resourceFolders: string[];
  citeproc: boolean;
  /** A filter can cite what the text does not. */
  hasFilters: boolean;
  toc: boolean;
  /** False if the user's options decide about highlighting. */
  highlights: boolean;
}

export interface Batch {
  args: string[];
  /** Filters and citeproc, in their order. */
  filters: string[];
  from: string;
  to: string;
  shift: number;
  /** 0 keeps tabs. */
  tabStop: number;
}

export const TEMPLATE = fileURLToPath(new URL("../driver/parts.html", import.meta.url));
const MEDIA_GUARD = fileURLToPath(new URL("../driver/media.lua", import.meta.url));
/** Pandoc's other readers can include any file, the site's secrets too. */
const MARKDOWN_FORMAT = /^(?:markdown|commonmark|gfm)/;
const names = (list: string): Set<string> => new Set(list.split(/\s+/));

export const CITATION_FILES = ["bibliography", "csl", "citation-abbreviations"];
const REFUSED = names("standalone self-contained embed-resources template output input-file input-files");
const FILTERS = names("citeproc filter lua-filter");
const HIGHLIGHTING = names("highlight-style no-highlight syntax-definition syntax-highlighting");
const NAME_FILES = names(`defaults unread-defaults filter lua-filter metadata-file abbreviations syntax-definition
  highlight-style syntax-highlighting`);
/** These only set up pandoc's reader and writer, which a batch shares. */
const SHARED = names(`abbreviations ascii columns default-image-extension email-obfuscation eol gladtex highlight-style
  html-q-tags id-prefix indented-code-classes katex math-method mathjax mathml no-highlight number-offset number-sections
  preserve-tabs quiet reference-location section-divs strip-comments syntax-highlighting tab-stop toc-depth webtex wrap`);
/** These a batch carries out by other means. */
const EMULATED = names(`defaults from to toc shift-heading-level-by ${CITATION_FILES.join(" ")}`);

function toArgument({ name, value }: Option): string {
  return value === undefined ? `--${name}` : `--${name}=${value}`;
}

function batchFor(list: Option[], from: string, to: string, ownArgs: string[], program: Program): Batch | undefined {
  const last = (name: string): Option | undefined => list.findLast((option) => option.name === name);
  const filters = list.filter(({ name }) => FILTERS.has(name));
  const shift = Number(last("shift-heading-level-by")?.value ?? 0);
  const isPossible =
    program.isAtLeast(2, 17) &&
    // A batch has no sandbox.
    MARKDOWN_FORMAT.test(from) &&
    list.every(({ name }) => SHARED.has(name) || FILTERS.has(name) || EMULATED.has(name)) &&
    // Pandoc applies these two outside its reader, and its versions differ on whether before or after filters.
    (shift === 0 || (shift > 0 && filters.length === 0)) &&
    !from.includes("east_asian_line_breaks");
  if (!isPossible) return undefined;
  return {
    args: [...list.filter(({ name }) => SHARED.has(name)).map(toArgument), ...ownArgs],
    filters: filters.map(toArgument),
    from,
    to,
    shift,
    tabStop: last("preserve-tabs") ? 0 : Number(last("tab-stop")?.value ?? 4),
  };
}

function refuseWholePages(list: Option[], to: string): void {
  const refused = list.find(({ name }) => REFUSED.has(name))?.name ?? (/^html[45]?\b/.test(to) ? "" : `to=${to}`);
  if (!refused) return;
  throw new SiteError(`Pandoc's option --${refused} cannot be used: the theme makes the page from a fragment of HTML`, {
    fix: "Remove it from PANDOC_ARGS or the defaults file.",
  });
}

export function planCommand(settings: Settings, root: string, program: Program): Command {
  const defaults = (settings.PANDOC_DEFAULTS_FILES ?? []).map((file) => `--defaults=${file}`);
  const userArgs = [...defaults, ...(settings.PANDOC_ARGS ?? [])];
  const options = readOptions(userArgs, root);
  const list = options.list.filter(({ value }) => value !== "false");
  const values = (name: string): string[] => list.flatMap((option) => (option.name === name && option.value) || []);
  const has = (...wanted: string[]): boolean => list.some(({ name }) => wanted.includes(name));

  const from = (values("from").at(-1) ?? "markdown") + [settings.PANDOC_EXTENSIONS ?? []].flat().join("");
  const to = values("to").at(-1) ?? "html5";
  refuseWholePages(list, to);

  const { metadata } = options;
  for (const key of CITATION_FILES.filter((name) => has(name))) {
    metadata[key] = key === "bibliography" ? [metadata[key] ?? [], values(key)].flat() : values(key).at(-1);
  }
  const resourcePath = values("resource-path").flatMap((folders) => folders.split(path.delimiter));
  const resourceFolders = [root, ...resourcePath.map((folder) => path.resolve(root, folder))];
  const citationFiles = [metadata, ...values("metadata-file").map((file) => readYaml(path.resolve(root, file)))]
    .flatMap((fields) => CITATION_FILES.flatMap((key) => fields?.[key] ?? []))
    .flatMap((file) => resourceFolders.map((folder) => path.resolve(folder, String(file))));

  const highlights = !has(...HIGHLIGHTING);
  const ownArgs = [`--from=${from}`, `--to=${to}`, "--standalone", `--template=${TEMPLATE}`, "--toc"];
  // Without a page title, pandoc warns.
  ownArgs.push("--variable=pagetitle:-");
  if (highlights) ownArgs.push(program.isAtLeast(3, 8) ? "--syntax-highlighting=none" : "--no-highlight");
  if (has("extract-media")) ownArgs.push(`--lua-filter=${MEDIA_GUARD}`);
  if (!MARKDOWN_FORMAT.test(from)) ownArgs.push("--sandbox");

  return {
    root,
    from,
    args: [...userArgs, ...ownArgs],
    batch: batchFor(list, from, to, ownArgs, program),
    metadata,
    dependencies: [...[...NAME_FILES].flatMap(values).map((file) => path.resolve(root, file)), ...citationFiles],
    resourceFolders,
    citeproc: has("citeproc"),
    hasFilters: has("filter", "lua-filter"),
    toc: has("toc"),
    highlights,
  };
}
