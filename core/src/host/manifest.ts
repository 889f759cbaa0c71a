import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isRecord } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import { isFile, realPath } from "../files/paths.ts";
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
  /** What a theme without code can say. */
  site?: { parent?: string; settings?: Record<string, unknown> };
}

export interface Installed {
  name: string;
  folder: string;
  manifest: Manifest;
}

export const CORE_NAME = "@site/core";
export const CORE_FOLDER: string = fileURLToPath(new URL("../..", import.meta.url));

export function readManifest(folder: string): Manifest | undefined {
  const file = path.join(folder, "package.json");
  return isFile(file) ? (readJson(file) as Manifest) : undefined;
}

export const CORE_VERSION: string = readManifest(CORE_FOLDER)?.version as string;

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
        ? `Run \`npm install ${CORE_NAME}@latest\`, or install an earlier ${name}.`
        : `Run \`npm install ${name}@latest\`, or \`npm uninstall ${name}\`.`,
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
  const stem = path.resolve(folder, named ?? "index");
  const found = ["", ".js", ".mjs", ".ts", "/index.js"].map((ending) => stem + ending).find(isFile);
  // `npm init` writes "main": "index.js" even where there will be no code.
  return found ?? (named && named !== "index.js" ? stem : undefined);
}
