import path from "node:path";
import { isFolder, realPath, toPosix } from "@site/files";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { installCommand } from "../files/own-install.ts";
import { placeOfSetting } from "../settings/resolve.ts";
import type { SettingsFile } from "../settings/settings-file.ts";
import {
  CORE_FOLDER,
  CORE_NAME,
  findInstalled,
  type Installed,
  kindOfName,
  readManifest,
  shortName,
} from "./manifest.ts";
import { dependenciesOf, installedPackage, type Package } from "./packages.ts";

const SIMPLE = "@site/theme-simple";
const PELICAN_DEFAULT = "notmyidea";

/** One layer of templates and static files. A plain Pelican theme has no `folder`, which marks a package. */
export interface Theme extends Package {
  directory: string;
  /** What `!prefix/base.html` may call it. */
  prefixes: string[];
}

const hasThemeFiles = (folder: string): boolean =>
  ["templates", "static"].some((part) => isFolder(path.join(folder, part)));

function packagedTheme(installed: Installed, reason: string): Theme {
  const theme = installedPackage(installed, "theme", reason);
  const { name, folder, manifest } = installed;
  if (!manifest.site?.parent && !hasThemeFiles(folder)) {
    throw new SiteError(`${name} is no theme: it has no templates folder`, {
      file: folder,
      fix: 'Add templates/, and list it under "files" in its package.json.',
    });
  }
  return { ...theme, directory: folder, prefixes: [shortName(name), name] };
}

function themeInFolder(directory: string, reason: string): Theme {
  const manifest = readManifest(directory);
  const name = path.basename(directory);
  // Many Pelican themes have a package.json for their CSS tools.
  if (
    manifest &&
    (manifest.site || kindOfName(manifest.name ?? "") === "theme" || manifest.peerDependencies?.[CORE_NAME])
  ) {
    return packagedTheme({ name: manifest.name ?? name, folder: realPath(directory), manifest }, reason);
  }
  return { name, kind: "theme", reason, directory, prefixes: [name] };
}

/** notmyidea, or a theme that `pelican-themes` has installed. */
function themeInPython(name: string, { python }: SettingsFile): Theme | undefined {
  const folders = name === shortName(SIMPLE) ? [] : (python?.modulePaths ?? []);
  const directory = folders.map((folder) => path.join(folder, "pelican", "themes", name)).find(isFolder);
  return directory ? themeInFolder(directory, "installed with Pelican") : undefined;
}

/** The core holds a copy, for a site that has not installed the package. */
async function simpleTheme(reason: string): Promise<Theme> {
  const installed = await findInstalled(SIMPLE, [CORE_FOLDER]);
  if (installed) return packagedTheme(installed, reason);
  return themeInFolder(path.join(CORE_FOLDER, "dist/theme-simple"), reason);
}

async function findNamed(
  written: string,
  from: string,
  installed: Installed[],
  reason: string,
  inPython?: Theme,
): Promise<Theme | undefined> {
  const directory = path.resolve(from, toPosix(written));
  if (hasThemeFiles(directory) || readManifest(directory)?.site) return themeInFolder(directory, reason);
  let found = installed.find(({ name }) => name === written || shortName(name) === written);
  if (!found && inPython) return inPython;
  for (const name of [`@site/theme-${written}`, `site-theme-${written}`, written]) {
    found ??= await findInstalled(name, [from, CORE_FOLDER]);
  }
  if (found) return packagedTheme(found, reason);
  if ([SIMPLE, shortName(SIMPLE)].includes(written)) return simpleTheme(reason);
  return isFolder(directory) ? themeInFolder(directory, reason) : undefined;
}

async function withParents(theme: Theme): Promise<Theme[]> {
  const line = [theme];
  for (let child = theme; child.declared?.parent; ) {
    const wanted = child.declared.parent;
    const parent = await findNamed(
      wanted,
      child.directory,
      await dependenciesOf(child.directory, "theme", true),
      `parent of ${child.name}`,
    );
    if (!parent) {
      throw new SiteError(`${wanted}, the parent of ${child.name}, is not installed`, {
        fix: `Run \`${installCommand(wanted)}\`.`,
      });
    }
    if (line.some(({ directory }) => directory === parent.directory)) {
      throw new SiteError(`themes are each other's parents: ${[...line, parent].map(({ name }) => name).join(" → ")}`, {
        file: path.join(child.directory, "package.json"),
      });
    }
    line.push(parent);
    child = parent;
  }
  return line;
}

/** The themes in the site's package.json that could be its theme: not simple, nor another's parent. */
async function installedThemes(root: string): Promise<Installed[]> {
  const all = await dependenciesOf(root, "theme", true);
  const parents = new Set<string>();
  const children = [...all];
  for (const { folder, manifest } of children) {
    const parent = manifest.site?.parent;
    if (!parent || parents.has(shortName(parent))) continue;
    parents.add(shortName(parent));
    children.push(...[await findInstalled(parent, [folder])].filter((found) => found !== undefined));
  }
  return all.filter(({ name }) => name !== SIMPLE && !parents.has(shortName(name)));
}

async function chosenThemes(
  settings: Settings,
  source: SettingsFile,
  installed: Installed[],
  report: Report,
): Promise<Theme[]> {
  const key = settings.THEMES?.length ? "THEMES" : "THEME";
  const layers = [...(settings.THEME ? [settings.THEME] : []), ...(settings.THEMES ?? [])];
  if (layers.length === 0 && installed.length > 1) {
    const names = installed.map(({ name }) => name);
    throw new SiteError(`several themes are installed: ${names.join(", ")}`, {
      fix: `Choose one with THEME = "${names[0]}" in the settings, or remove the others with \`npm uninstall\`.`,
    });
  }
  const pelicans = layers.length + installed.length === 0 && themeInPython(PELICAN_DEFAULT, source);
  if (pelicans) return [pelicans];

  const declared = await dependenciesOf(source.root, "theme", true);
  const themes: Theme[] = [];
  for (const layer of layers) {
    const [prefix, written] = typeof layer === "string" ? [undefined, layer] : layer;
    const theme = await findNamed(written, source.root, declared, `named by ${key}`, themeInPython(written, source));
    if (theme)
      themes.push({ ...theme, prefixes: prefix ? [prefix.replace(/^!/, ""), ...theme.prefixes] : theme.prefixes });
    else if (written === PELICAN_DEFAULT)
      report.warn("the theme notmyidea comes with Pelican, and Pelican was not found", {
        ...placeOfSetting(source, key),
        fix: "Activate the Python environment that has Pelican, or copy the theme into the site, or install a theme and remove THEME.",
      });
    else {
      throw new SiteError(`the theme ${written} is neither a folder nor an installed package`, {
        ...placeOfSetting(source, key),
        fix: `Check the path (a git submodule needs \`git submodule update --init\`), or install the theme with npm.${source.python ? " If it came with pip or pelican-themes, activate that Python environment." : ""}`,
      });
    }
  }
  return themes.length > 0
    ? themes
    : installed.slice(0, 1).map((theme) => packagedTheme(theme, "the theme in package.json"));
}

/** The layers in the order in which templates are looked up: the theme, its parents, then simple. */
export async function findThemes(settings: Settings, source: SettingsFile, report: Report): Promise<Theme[]> {
  const installed = await installedThemes(source.root);
  const layers: Theme[] = [];
  const chosen = await chosenThemes(settings, source, installed, report);
  const simple = await simpleTheme("the fallback");
  for (const theme of [...(await Promise.all(chosen.map(withParents))).flat(), simple]) {
    const same = layers.find(({ directory }) => directory === theme.directory);
    if (same) same.prefixes.push(...theme.prefixes);
    else layers.push(theme);
  }
  const hidden = installed.filter(({ name }) => !layers.some((layer) => layer.name === name)).map(({ name }) => name);
  if (hidden.length > 0) {
    report.listener.onInfo?.(
      `${hidden.join(", ")} is installed, but THEME chooses ${layers[0]?.name}. Remove THEME from the settings to use it.`,
    );
  }
  return layers;
}
