import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isFile, realPath } from "@site/files";
import { escapeRegex, nearest } from "@site/text";
import { isRecord } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { howToUpgrade } from "../files/own-install.ts";
import { findLine } from "../files/text-file.ts";
import { readJson } from "../settings/data-formats.ts";

const require = createRequire(import.meta.url);

export type PackageKind = "plugin" | "theme";

export interface Manifest {
  name?: string;
  version?: string;
  main?: string;
  exports?: unknown;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  site?: Declarations;
}

/** What a package says under `"site"` in its package.json. */
export interface Declarations {
  /** The theme that this one builds on. */
  parent?: string;
  /** Default settings, for a package without code. */
  settings?: Record<string, unknown>;
  /** False for templates that were written for Pelican. */
  autoescape?: boolean;
  /** The Pelican plugins that this one replaces. */
  pelicanNames?: string[];
  /** Active in every Pelican configuration, as it does what Pelican itself does. */
  forPelican?: boolean;
  /** The extensions of the sources that need this plugin. */
  reads?: string[];
  /** The header fields that it alone acts on. A source that has one gets a warning while the plugin is not active. */
  fields?: string[];
  /** Files that it writes beside the settings, which are no content. */
  writes?: string[];
  /** The names of files or folders that it keeps among the content, and that are never published. */
  privateFiles?: string[];
  /** Hidden from templates, even while the plugin is not active. */
  privateSettings?: string[];
  /** The question with which `site init` offers a first-party plugin. */
  offer?: string;
  /** Further plugins within the package, by name. Each is a module, or a folder with a package.json. */
  plugins?: Record<string, { path: string; pelicanNames?: string[] }>;
}

const DECLARATION_KEYS = [
  "parent",
  "settings",
  "autoescape",
  "pelicanNames",
  "forPelican",
  "reads",
  "fields",
  "writes",
  "privateFiles",
  "privateSettings",
  "offer",
  "plugins",
] satisfies (keyof Declarations)[];

export interface Installed {
  name: string;
  folder: string;
  manifest: Manifest;
  /** The package that this plugin comes within. */
  holder?: Installed;
}

export const CORE_NAME = "@site/core";
export const CORE_FOLDER: string = fileURLToPath(new URL("../..", import.meta.url));

export function readManifest(folder: string): Manifest | undefined {
  const file = path.join(folder, "package.json");
  return isFile(file) ? (readJson(file) as Manifest) : undefined;
}

export const CORE_VERSION: string = readManifest(CORE_FOLDER)?.version as string;

/** What each first-party plugin declares, installed or not. The core's build gathers it from their manifests. */
export const CATALOGUE = readJson(path.join(CORE_FOLDER, "dist/bundle/catalogue.json")) as Record<string, Declarations>;

/** The package that holds the ports, and runs a site's own Python. */
export const PELICAN_PACKAGE = Object.keys(CATALOGUE).find((name) => CATALOGUE[name]?.plugins) as string;

export const WRITTEN_BY_PLUGINS: string[] = Object.values(CATALOGUE).flatMap(({ writes = [] }) => writes);

export function warnOfUnknownDeclarations(declared: Declarations, folder: string, report: Report): void {
  const file = path.join(folder, "package.json");
  for (const key of Object.keys(declared).filter((each) => !DECLARATION_KEYS.some((known) => known === each))) {
    const meant = nearest(key, DECLARATION_KEYS, 3);
    report.warn(`"${key}" under "site" means nothing, and is ignored`, {
      file,
      ...findLine(file, new RegExp(`"${escapeRegex(key)}"`)),
      fix: meant ? `Did you mean "${meant}"?` : `Use only ${DECLARATION_KEYS.join(", ")}.`,
    });
  }
}

/** Finds a package as Node would from the first of the folders that has it. */
export async function findInstalled(name: string, from: string[]): Promise<Installed | undefined> {
  if (!/^(?:@[\w.-]+\/)?\w[\w.-]*$/.test(name)) return undefined;
  const { default: resolvePackage } = await import("resolve-pkg");
  for (const cwd of from) {
    const folder = resolvePackage(name, { cwd });
    const manifest = folder && readManifest(folder);
    if (manifest) return { name, folder: realPath(folder), manifest };
  }
  return undefined;
}

/** The kind of package that a name promises. */
export function kindOfName(name: string): PackageKind | undefined {
  if (Object.hasOwn(CATALOGUE, name)) return "plugin";
  return /^(?:@site\/|(?:@[^/]+\/)?site-)(plugin|theme)(?:-|$)/.exec(name)?.[1] as PackageKind | undefined;
}

/** `seo` for `@site/plugin-seo` and for `@someone/site-plugin-seo`. */
export function shortName(name: string): string {
  return name.replace(/^(?:@site\/|(?:@[^/]+\/)?site-)(?:plugin|theme)-/, "");
}

export function checkCoreVersion({ name, manifest }: Installed): void {
  const range = manifest.peerDependencies?.[CORE_NAME];
  // The usual range needs no parser, which is slow to load.
  if (range === undefined || range === `^${CORE_VERSION}`) return;
  const semver = require("semver") as typeof import("semver");
  if (!semver.validRange(range) || semver.satisfies(CORE_VERSION, range, { includePrerelease: true })) return;
  const tooNew = semver.ltr(CORE_VERSION, range);
  throw new SiteError(
    `${name} ${manifest.version ?? ""} is too ${tooNew ? "new" : "old"}: it needs ${CORE_NAME} ${range}, and this is ${CORE_VERSION}`,
    {
      fix: tooNew
        ? `${howToUpgrade(CORE_NAME)}. Or install an earlier ${name}.`
        : `${howToUpgrade(name)}. Or run \`npm uninstall ${name}\`.`,
    },
  );
}

function exportedFile(target: unknown): string | undefined {
  if (typeof target === "string") return target;
  if (Array.isArray(target)) return target.map(exportedFile).find(Boolean);
  if (!isRecord(target)) return undefined;
  const usable = Object.keys(target).filter((key) => [".", "node", "import", "default"].includes(key));
  return exportedFile([...usable.map((key) => target[key]), target.require]);
}

/** The module that a package names, whether or not the file is there. */
export function entryOf({ folder, manifest }: Pick<Installed, "folder" | "manifest">): string | undefined {
  const named = exportedFile(manifest.exports) ?? manifest.main;
  // As for Node, a package that lists its exports has no others.
  if (!named && manifest.exports) return undefined;
  const stem = path.resolve(folder, named ?? "index");
  const found = ["", ".js", ".mjs", ".ts", "/index.js"].map((ending) => stem + ending).find(isFile);
  // `npm init` writes "main": "index.js" even where there will be no code.
  return found ?? (named && named !== "index.js" ? stem : undefined);
}
