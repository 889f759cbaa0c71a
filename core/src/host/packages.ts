import { pathToFileURL } from "node:url";
import { isFile } from "@site/files";
import { messageOf } from "@site/text";
import type { Plugin } from "../contracts/host.ts";
import { SiteError } from "../faults/errors.ts";
import { importUserModule } from "../files/import-module.ts";
import { installCommand } from "../files/own-install.ts";
import {
  CORE_NAME,
  checkCoreVersion,
  type Declarations,
  entryOf,
  findInstalled,
  type Installed,
  kindOfName,
  type Manifest,
  type PackageKind,
  readManifest,
} from "./manifest.ts";

/** A plugin or a theme that takes part in a build. */
export interface Package {
  name: string;
  kind: PackageKind;
  version?: string;
  /** Why it is active. */
  reason: string;
  /** Its module's file. A theme may have none, nor has a plugin that is given as an object. */
  entry?: string;
  /** The folder of an npm package. */
  folder?: string;
  /** Holds its `templates` and `static`, if it has any. */
  directory?: string;
  declared?: Declarations;
  /** The package that it comes within. */
  holder?: Installed;
  module?: Partial<Plugin>;
}

export function builtInPackage(module: Plugin): Package {
  return { name: CORE_NAME, kind: "plugin", reason: "built in", module };
}

/**
 * The plugins or themes that a package depends on directly. Nothing else in `node_modules` is
 * looked at, so a transitive package never runs.
 */
export async function dependenciesOf(
  folder: string,
  kind: PackageKind,
  withDevelopment: boolean,
): Promise<Installed[]> {
  const manifest: Manifest = readManifest(folder) ?? {};
  const declared = {
    ...manifest.dependencies,
    ...(withDevelopment && manifest.devDependencies),
    ...manifest.optionalDependencies,
  };
  const found: Installed[] = [];
  for (const name of Object.keys(declared).filter((name) => kindOfName(name) === kind)) {
    const installed = await findInstalled(name, [folder]);
    const firstParty = name.startsWith("@site/");
    if (installed && (firstParty || installed.manifest.peerDependencies?.[CORE_NAME])) found.push(installed);
    else if (!installed && !manifest.optionalDependencies?.[name]) {
      // Kept, so that it is an error only where it would be used.
      found.push({ name, folder: "", manifest: {} });
    }
  }
  return found;
}

/** Packages in package.json that have the name of a plugin or theme, but do not say that they are for this core. */
export async function lookalikesOf(folder: string, kind: PackageKind): Promise<string[]> {
  const { dependencies, devDependencies } = readManifest(folder) ?? {};
  const accepted = (await dependenciesOf(folder, kind, true)).map(({ name }) => name);
  return Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => kindOfName(name) === kind && !accepted.includes(name),
  );
}

export function installedPackage(installed: Installed, kind: PackageKind, reason: string): Package {
  const { name, folder, manifest, holder } = installed;
  if (!folder) throw new SiteError(`${name} is in package.json, but is not installed`, { fix: "Run `npm install`." });
  checkCoreVersion(installed);
  const { version, site: declared } = manifest;
  return { name, kind, version, reason, folder, directory: folder, entry: entryOf(installed), declared, holder };
}

async function importEntry({ name, kind, folder }: Package, entry: string): Promise<Record<string, unknown>> {
  if (!folder || /\.[cm]?ts$/.test(entry)) return importUserModule(entry);
  const disable = kind === "plugin" ? `, or add "${name}" to PLUGINS_DISABLED` : "";
  const fix = `Reinstall it with \`${installCommand(name)}\` (build it, if it is your own)${disable}.`;
  if (!isFile(entry))
    throw new SiteError(`${name} is broken: the module that its package.json names is missing`, { file: entry, fix });
  try {
    return await import(pathToFileURL(entry).href);
  } catch (error) {
    throw new SiteError(`${name} could not be loaded: ${messageOf(error)}`, { file: entry, fix, cause: error });
  }
}

/** Imports a package's module, and checks that it is what the host expects. */
export async function loadPackage(found: Package): Promise<Package> {
  let module = found.module;
  if (!module && found.entry) {
    const exported = await importEntry(found, found.entry);
    // A CommonJS module's exports may be visible only as its default.
    module = (
      exported.initialize || typeof exported.default !== "object" ? exported : exported.default
    ) as Partial<Plugin>;
  }
  if (typeof module?.initialize !== "function" && (found.kind === "plugin" || module?.initialize !== undefined)) {
    throw new SiteError(`${found.name} does not export a function named initialize`, {
      file: found.entry ?? found.folder,
      fix: "Add `export function initialize(settings, host) { … }` to its main module.",
    });
  }
  if (module?.settingsSchema && !module.settingsSchema["~standard"]) {
    throw new SiteError(`the settingsSchema of ${found.name} is no Standard Schema`, {
      file: found.entry,
      fix: "Make it with valibot's v.object({ … }), or export plain `defaults` in its place.",
    });
  }
  return { ...found, module };
}
