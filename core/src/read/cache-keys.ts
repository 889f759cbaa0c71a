import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digest, mapLeaves } from "../common/data.ts";
import { isFile } from "../common/paths.ts";
import { walk } from "../common/walk.ts";
import { CORE_NAME, CORE_VERSION } from "../host/manifest.ts";
import type { Package } from "../host/packages.ts";
import type { Project } from "../host/project.ts";
import { isPythonFunction } from "../settings/python-values.ts";
import type { OwnedReader } from "./readers.ts";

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

/** The hooks through which a package can change what a reader gives without being that reader. */
function shapingHooks({ packages, registry }: Project): string[] {
  const readerPackages = packages.filter(({ name }) => registry.tapped.get(name)?.has("readers_init"));
  return ["markdown_init", ...readerPackages.flatMap(({ module }) => Object.keys(module?.hooks ?? {}))];
}

function packagesTapping(project: Project, hooks: string[]): Package[] {
  return project.packages.filter(
    ({ name }) => name !== CORE_NAME && hooks.some((hook) => project.registry.tapped.get(name)?.has(hook)),
  );
}

/** The packages, beside the core, that reading depends on. */
export function readingPackages(project: Project): Package[] {
  return packagesTapping(project, ["readers_init", ...shapingHooks(project)]);
}

/** A local module, and every file that it names by a relative path. */
export function filesOfModule(entry: string): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    if (!/\.[cm]?[jt]s$/.test(file)) continue;
    for (const [, relative] of readFileSync(file, "utf8").matchAll(/["'`](\.\.?\/[^"'`\n]+)["'`]/g)) {
      const stem = path.resolve(path.dirname(file), relative as string);
      const found = [
        stem,
        stem.replace(/js$/, "ts"),
        ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => stem + end),
      ].find(isFile);
      if (found) files.add(found);
    }
  }
  return [...files];
}

const digestOfFiles = (files: string[]): string[] => files.filter(isFile).map((file) => digest(readFileSync(file)));

function digestOfCode(folder: string, project: Project): string[] {
  const isCode = (name: string): boolean => /\.(?:[cm]?[jt]s|json|lua|py|wasm)$/.test(name) && !name.endsWith(".d.ts");
  const files = walk(
    folder,
    "",
    (_, name, isFolder) => (isFolder ? name === "node_modules" || name.startsWith(".") : !isCode(name)),
    project.report,
  );
  return digestOfFiles(files.map((file) => path.join(folder, file)));
}

function settingsDigest(project: Project, keys: string[]): string | undefined {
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
export function readerDigests(project: Project, readers: OwnedReader[]): (string | undefined)[] {
  const packages = readingPackages(project);
  if (packages.some(({ entry }) => !entry)) return [];
  const code = [
    CORE_VERSION,
    digestOfCode(fileURLToPath(new URL(".", import.meta.url)), project),
    digestOfFiles(LOCK_FILES.map((name) => path.join(project.facts.root, name))),
    packages.map(({ name, version, folder, entry = "" }) => [
      name,
      version,
      folder ? digestOfCode(path.dirname(entry), project) : digestOfFiles(filesOfModule(entry)),
    ]),
  ];
  // A package that shapes a reader does not say which settings it looks at. Template functions are for later.
  const isShaped = packagesTapping(project, shapingHooks(project)).length > 0;
  const anySetting = Object.keys(project.settings).filter(
    (key) => !NEVER_USED.includes(key) && !/^JINJA_|_ORDER_BY$/.test(key),
  );
  return readers.map(({ reader }) => {
    const keys = [...ALWAYS_USED, ...(reader.settingsUsed ?? []), ...(isShaped ? anySetting : [])];
    const settings = reader.version === undefined ? undefined : settingsDigest(project, keys);
    return settings && digest(JSON.stringify([code, reader.name, reader.version, settings]));
  });
}
