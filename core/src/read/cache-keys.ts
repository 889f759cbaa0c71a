import { readFileSync } from "node:fs";
import path from "node:path";
import { digest, filesOfModule, isFile, isWithin, realPath } from "@site/files";
import { mapLeaves } from "../data/records.ts";
import { digestOfCore } from "../files/core-digest.ts";
import { walk } from "../files/walk.ts";
import { CORE_VERSION } from "../host/manifest.ts";
import type { Package } from "../host/packages.ts";
import type { Project } from "../host/project.ts";
import { isPythonFunction } from "../settings/python-values.ts";
import type { OwnedReader } from "./readers.ts";
import { isReadingRepeatable, readingPackages, shapingPackages } from "./reading-packages.ts";

/** What `context.markdown`, `context.readFile` and Typogrify read, whichever reader runs. */
const ALWAYS_USED = [
  "MARKDOWN",
  "MARKDOWN_DIALECT",
  "FORMATTED_FIELDS",
  "FALLBACK_ENCODING",
  "TYPOGRIFY",
  "TYPOGRIFY_IGNORE_TAGS",
  "TYPOGRIFY_OMIT_FILTERS",
  "TYPOGRIFY_DASHES",
];
/** They say how to build, and never what. */
const NEVER_USED = [
  "OUTPUT_PATH",
  "CACHE_PATH",
  "CACHE_CONTENT",
  "LOAD_CONTENT_CACHE",
  "THREADS",
  "WRITE_SELECTED",
  "DELETE_OUTPUT_DIRECTORY",
];
const LOCK_FILES = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];

const digestOfFiles = (files: string[]): string[] => files.filter(isFile).map((file) => digest(readFileSync(file)));

/** In a workspace they are above the site. */
function nearestLockFiles(folder: string): string[] {
  const found = LOCK_FILES.map((name) => path.join(folder, name)).filter(isFile);
  return found.length > 0 || path.dirname(folder) === folder ? found : nearestLockFiles(path.dirname(folder));
}

// Node keeps a module for as long as the process lives, so this must too.
const digestsWhenLoaded = new Map<string, string>();

function hasChangedSinceLoading(file: string): boolean {
  if (!/\.[cm]?js$/.test(file)) return false;
  const now = digest(readFileSync(file));
  if (!digestsWhenLoaded.has(file)) digestsWhenLoaded.set(file, now);
  return digestsWhenLoaded.get(file) !== now;
}

function digestOfCode(folder: string, project: Pick<Project, "report">): string[] {
  const isCode = (name: string): boolean => /\.(?:[cm]?[jt]s|json|lua|py|wasm)$/.test(name) && !name.endsWith(".d.ts");
  const files = walk(
    folder,
    "",
    (_, name, isFolder) => (isFolder ? name === "node_modules" || name.startsWith(".") : !isCode(name)),
    project.report,
  );
  return digestOfFiles(files.map((file) => path.join(folder, file)));
}

function settingsDigest(project: Pick<Project, "settings" | "facts">, keys: string[]): string | undefined {
  let hasFunction = false;
  const portable = (value: unknown): unknown => {
    // A Python function cannot run here, so its name is all that there is to it.
    if (isPythonFunction(value)) return value.pythonName;
    hasFunction ||= typeof value === "function";
    if (value instanceof Map || value instanceof Set) return mapLeaves([...value], portable);
    if (value instanceof RegExp || typeof value === "bigint") return String(value);
    return typeof value === "string" ? value.replaceAll(project.facts.root, "<site>") : value;
  };
  const json = JSON.stringify(keys.map((key) => [key, mapLeaves(project.settings[key], portable)]));
  return hasFunction ? undefined : json;
}

/**
 * For each reader, a digest of everything but the source that its results depend on: code, versions
 * and settings. It is `undefined` where that cannot be known, and nothing is cached.
 */
export function readerDigests(
  project: Pick<Project, "settings" | "facts" | "packages" | "registry" | "report">,
  readers: OwnedReader[],
): (string | undefined)[] {
  if (!isReadingRepeatable(project)) return [];
  const { root } = project.facts;
  // A site's own Markdown rules may read any file or variable, and have no `version` with which to promise otherwise.
  const isLocal = ({ folder }: Package): boolean =>
    !folder || (isWithin(realPath(root), folder) && !folder.includes("node_modules"));
  if (shapingPackages(project).some(isLocal)) return [];
  const packages = readingPackages(project).map(({ name, version, folder, entry = "" }) => {
    const files = filesOfModule(entry, folder ? undefined : root);
    const beside = folder ? digestOfCode(path.dirname(entry), project) : [];
    return {
      name,
      version,
      isStale: files.slice(folder ? 0 : 1).some(hasChangedSinceLoading),
      code: [...digestOfFiles(files), ...beside],
    };
  });
  if (packages.some(({ isStale }) => isStale)) return [];
  const code = [CORE_VERSION, digestOfCore(), digestOfFiles(nearestLockFiles(root)), packages];
  // A package that shapes a reader may not say which settings it looks at. Template functions are for later.
  const anySetting = Object.keys(project.settings).filter(
    (key) => !NEVER_USED.includes(key) && !/^JINJA_|_ORDER_BY$/.test(key),
  );
  const shaping = shapingPackages(project).flatMap(({ module }) => module?.settingsUsed ?? anySetting);
  return readers.map(({ reader }) => {
    const keys = [...ALWAYS_USED, ...(reader.settingsUsed ?? []), ...shaping];
    const settings = reader.version === undefined ? undefined : settingsDigest(project, keys);
    return settings && digest(JSON.stringify([code, reader.name, reader.version, settings]));
  });
}
