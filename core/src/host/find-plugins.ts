import path from "node:path";
import { nearest } from "@site/text";
import type { Settings } from "../contracts/settings.ts";
import type { Report } from "../faults/report.ts";
import { findModule } from "../files/import-module.ts";
import { isFolder, withoutExtension } from "../files/paths.ts";
import { placeOfSetting } from "../settings/resolve.ts";
import type { SettingsFile } from "../settings/settings-file.ts";
import {
  CORE_FOLDER,
  checkCoreVersion,
  entryOf,
  findInstalled,
  type Installed,
  kindOfName,
  readManifest,
  shortName,
} from "./manifest.ts";
import { dependenciesOf, type Package, requireInstalled } from "./packages.ts";

const FIRST_PARTY = [
  "json",
  "myst",
  "pandoc",
  "rst",
  "notebook",
  "seo",
  "robots",
  "sitemap",
  "reading-time",
  "stats",
  "imap",
];

/** Pelican's plugins whose ports have another name. */
const PORTS: Record<string, string> = {
  "pandoc-reader": "pandoc",
  "myst-reader": "myst",
  "json-reader": "json",
  panorama: "stats",
  "imap-importer": "imap",
  "liquid-tags.notebook": "notebook",
  "ipynb.markup": "notebook",
  "ipynb.liquid": "notebook",
  "jupyter.markup": "notebook",
  "jupyter.liquid": "notebook",
  "extended-sitemap": "sitemap",
};

/** The short name that any spelling of a plugin's name comes to. */
export function pluginKey(written: string): string {
  const name = shortName(written)
    .replace(/^pelican(?:\.plugins\.|[-_])/, "")
    .replaceAll("_", "-")
    .toLowerCase();
  return PORTS[name] ?? name;
}

/** The first-party package for a name, if there is one. */
export function portOf(written: string): string | undefined {
  return FIRST_PARTY.includes(pluginKey(written)) ? `@site/plugin-${pluginKey(written)}` : undefined;
}

function installedPlugin(installed: Installed, reason: string): Package {
  requireInstalled(installed);
  checkCoreVersion(installed);
  const { name, folder, manifest } = installed;
  return { name, kind: "plugin", version: manifest.version, reason, folder, entry: entryOf(installed) };
}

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
  return entry ? { name, kind: "plugin", version: manifest.version, reason, entry } : undefined;
}

async function findNamed(
  written: string,
  candidates: Installed[],
  settings: Settings,
  root: string,
): Promise<Package | undefined> {
  const reason = "listed in PLUGINS";
  if (/^\.{1,2}(?:[\\/]|$)|\.[cm]?[jt]s$/.test(written) || path.isAbsolute(written)) {
    const local = localPlugin(path.resolve(root, written), reason);
    if (local) return local;
  }
  for (const folder of settings.PLUGIN_PATHS) {
    const local = localPlugin(path.join(folder, written), `${reason}, from PLUGIN_PATHS`);
    if (local) return local;
  }
  const key = pluginKey(written);
  const isFull = kindOfName(written) === "plugin";
  const declared = candidates.find(({ name }) => (isFull ? name === written : pluginKey(name) === key));
  if (declared) return installedPlugin(declared, reason);
  for (const name of isFull ? [written] : [`@site/plugin-${key}`, `site-plugin-${key}`, written]) {
    const installed = await findInstalled(name, [root, CORE_FOLDER]);
    // A Python plugin's name, such as `assets`, may be that of an unrelated npm package.
    if (installed && (kindOfName(name) || installed.manifest.peerDependencies?.["@site/core"]))
      return installedPlugin(installed, reason);
  }
  return undefined;
}

function reportMissing(names: string[], candidates: Installed[], source: SettingsFile, report: Report): void {
  const place = placeOfSetting(source, "PLUGINS");
  const isPython = (name: string): boolean =>
    source.isPelican && !kindOfName(name) && !/[\\/]|\.[cm]?[jt]s$/.test(name);
  const unported = names.filter((name) => isPython(name) && !portOf(name));
  if (unported.length > 0) {
    report.warn(`these Python plugins have no port, and the site is built without them: ${unported.join(", ")}`, {
      ...place,
      fix: unported.some((name) => pluginKey(name) === "i18n-subsites")
        ? "For a folder for each language, put {lang} in the *_LANG_URL and *_LANG_SAVE_AS settings, or build once for each with -e and -o."
        : undefined,
    });
  }
  for (const name of names.filter((name) => !unported.includes(name))) {
    const meant = nearest(
      pluginKey(name),
      [...FIRST_PARTY, ...candidates.map((candidate) => pluginKey(candidate.name))],
      2,
    );
    const install = portOf(name) ?? (kindOfName(name) && name);
    const fix = install
      ? `Run \`npm install ${install}\`.`
      : meant
        ? `Did you mean ${meant}?`
        : "Install it with npm, or give the path of a local plugin, such as ./plugins/mine.ts.";
    if (isPython(name))
      report.warn(`the port of the plugin ${name} is not installed, and the site is built without it`, {
        ...place,
        fix,
      });
    else report.fail(`the plugin ${name} was not found`, { ...place, fix });
  }
}

/** The active plugins, in order and not yet imported, and the names that led to none. Faults go to the report. */
export async function findPlugins(
  settings: Settings,
  source: SettingsFile,
  themes: Package[],
  report: Report,
): Promise<{ plugins: Package[]; missing: string[] }> {
  const disabledKeys = settings.PLUGINS_DISABLED.flatMap((name) => [
    pluginKey(name),
    pluginKey(path.basename(name).replace(/\.[cm]?[jt]s$/, "")),
  ]);
  const isEnabled = (name: string): boolean => !disabledKeys.includes(pluginKey(name));
  const plugins: Package[] = [];
  const missing: string[] = [];
  const add = async (name: string, find: () => Package | undefined | Promise<Package | undefined>): Promise<void> => {
    try {
      const plugin = isEnabled(name) ? await find() : undefined;
      const isNew =
        plugin && !plugins.some((other) => (plugin.folder ? other.name === plugin.name : other.entry === plugin.entry));
      if (isNew && isEnabled(plugin.name)) plugins.push(plugin);
    } catch (error) {
      report.caught(error);
    }
  };

  const candidates = settings.PLUGINS?.length === 0 ? [] : await dependenciesOf(source.root, "plugin", true);
  if (settings.PLUGINS) {
    for (const name of settings.PLUGINS) {
      await add(
        name,
        async () => (await findNamed(name, candidates, settings, source.root)) ?? void missing.push(name),
      );
    }
    if (missing.length > 0) reportMissing(missing, candidates, source, report);
  } else {
    for (const candidate of candidates) await add(candidate.name, () => installedPlugin(candidate, "in package.json"));
  }
  for (const { name, folder } of themes) {
    for (const needed of folder ? await dependenciesOf(folder, "plugin", false) : []) {
      await add(needed.name, () => installedPlugin(needed, `needed by ${name}`));
    }
  }
  const rst = source.isPelican && (await findInstalled("@site/plugin-rst", [source.root, CORE_FOLDER]));
  if (rst) await add(rst.name, () => installedPlugin(rst, "a Pelican configuration reads reST"));
  const known = [
    ...FIRST_PARTY,
    ...[...candidates.map(({ name }) => name), ...(settings.PLUGINS ?? [])].map(pluginKey),
  ];
  for (const name of settings.PLUGINS_DISABLED.filter((each) => !known.includes(pluginKey(each)))) {
    const meant = nearest(pluginKey(name), known, 2);
    if (meant)
      report.warn(
        `PLUGINS_DISABLED names no plugin with ${name}. Did you mean ${meant}?`,
        placeOfSetting(source, "PLUGINS_DISABLED"),
      );
  }
  return { plugins, missing };
}
