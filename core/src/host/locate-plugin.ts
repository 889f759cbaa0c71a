/** From a plugin's name to its files. */
import path from "node:path";
import { findModule, isFolder, withoutExtension } from "@site/files";
import type { Settings } from "../contracts/settings.ts";
import {
  CORE_FOLDER,
  CORE_NAME,
  checkCoreVersion,
  entryOf,
  findInstalled,
  type Installed,
  kindOfName,
  readManifest,
} from "./manifest.ts";
import { installedPackage, type Package } from "./packages.ts";
import { keysOfPlugin, keysOfWritten, pluginKey, portsOf } from "./plugin-names.ts";

function localPlugin(stem: string, reason: string): Package | undefined {
  const file = findModule(stem);
  if (file)
    return {
      name: path.basename(withoutExtension(file).replace(/[\\/]index$/, "")),
      kind: "plugin",
      reason,
      entry: file,
    };
  if (!isFolder(stem)) return undefined;
  const manifest = readManifest(stem) ?? {};
  const name = manifest.name ?? path.basename(stem);
  const entry = entryOf({ folder: stem, manifest });
  checkCoreVersion({ name, folder: stem, manifest });
  return entry
    ? { name, kind: "plugin", version: manifest.version, reason, entry, directory: stem, declared: manifest.site }
    : undefined;
}

/** The plugins that a package holds beside its own. */
function pluginsWithin(holder: Installed): Installed[] {
  return Object.entries(holder.manifest.site?.plugins ?? {}).map(([name, { path: place, pelicanNames }]) => {
    const folder = path.join(holder.folder, place);
    const manifest = readManifest(folder);
    if (manifest) return { name, folder, manifest, holder };
    const made = { version: holder.manifest.version, main: place, site: { pelicanNames } };
    return { name, folder: holder.folder, manifest: made, holder };
  });
}

function findAmong(packages: Installed[], written: string): Installed | undefined {
  const all = [...packages, ...packages.flatMap(pluginsWithin)];
  if (kindOfName(written)) return all.find(({ name }) => name === written);
  return keysOfWritten(written)
    .flatMap((key) => all.filter(({ name, manifest }) => keysOfPlugin(name, manifest.site).includes(key)))
    .at(0);
}

/** Looks among the site's files, then among `candidates`, then wherever Node would. */
export async function locatePlugin(
  written: string,
  reason: string,
  candidates: Installed[],
  { PLUGIN_PATHS }: Settings,
  root: string,
): Promise<Package | undefined> {
  if (/^\.{1,2}(?:[\\/]|$)|\.[cm]?[jt]s$/.test(written) || path.isAbsolute(written)) {
    const local = localPlugin(path.resolve(root, written), reason);
    if (local) return local;
  }
  for (const folder of PLUGIN_PATHS) {
    const local = localPlugin(path.join(folder, written), `${reason}, from PLUGIN_PATHS`);
    if (local) return local;
  }
  let found = findAmong(candidates, written);
  const key = pluginKey(written);
  const guesses = kindOfName(written) ? [written] : [`@site/plugin-${key}`, `site-plugin-${key}`, written];
  for (const name of new Set([...portsOf(written), ...guesses])) {
    const installed = found ? undefined : await findInstalled(name, [root, CORE_FOLDER]);
    // A Python plugin's name, such as `assets`, may be that of an unrelated npm package.
    if (installed && (kindOfName(name) || installed.manifest.peerDependencies?.[CORE_NAME]))
      found = findAmong([installed], written);
  }
  return found && installedPackage(found, "plugin", reason);
}
