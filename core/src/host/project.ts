import type { Host, Plugin } from "../contracts/host.ts";
import type { NewSite } from "../contracts/outputs.ts";
import type { SourceContext } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { deepCopy, isRecord } from "../data/records.ts";
import type { Report } from "../faults/report.ts";
import type { SitePlaces } from "../files/private.ts";
import { dropWrongValues, resolveSettings, validate, warnOfDoubtfulSettings } from "../settings/resolve.ts";
import { type SettingsFile, upperCaseKeys } from "../settings/settings-file.ts";
import { findPlugins } from "./find-plugins.ts";
import { findThemes, type Theme } from "./find-themes.ts";
import { type HostFacts, type StartedHost, startHost } from "./host.ts";
import { type Layer, layersOf } from "./layers.ts";
import { CATALOGUE, CORE_NAME, warnOfUnknownDeclarations } from "./manifest.ts";
import { builtInPackage, loadPackage, type Package } from "./packages.ts";
import { warnOfUnported } from "./plugin-hints.ts";
import { keysOfPlugin } from "./plugin-names.ts";

/** Work of later stages, which whoever opens a site lends to the earlier ones. */
export interface Services extends Pick<Host, "trial"> {
  /** Renders a template before the model is known, for the source at `file`. */
  renderEarly(file: string, ...args: Parameters<SourceContext["render"]>): Promise<string>;
  /** Opens the same site with other settings. */
  openSubsite(site: NewSite): Promise<Project>;
}

/** A site whose settings are complete and whose packages have been initialized. */
export interface Project extends StartedHost, Services {
  source: SettingsFile;
  settings: Settings;
  /** A copy from before any `initialize` could change them. */
  settingsAsGiven: unknown;
  facts: HostFacts;
  /** In the order in which they were initialized: the core's own, plugins, then themes from the bottom up. */
  packages: Package[];
  /** In the order in which templates are looked up. */
  themes: Theme[];
  layers: Layer[];
  /** The active plugins, as `PLUGINS` or the package.json names them. */
  listedPlugins: string[];
  /** What a Pelican configuration lists in `PLUGINS`, and the site is built without. */
  absentPlugins: string[];
  report: Report;
}

export interface ProjectOptions extends Pick<Host, "mode" | "isRebuild"> {
  subsite?: string;
  services: Services;
  /** The core's own plugins. */
  builtIns: Plugin[];
  /** Plugins given as objects, which run after those that the settings name. */
  plugins: Plugin[];
}

async function loadAll(found: Package[], report: Report): Promise<Package[]> {
  const start = performance.now();
  const results = await Promise.allSettled(found.map(loadPackage));
  report.addTime("packages", "(loading modules)", start);
  return results.flatMap((result) =>
    result.status === "fulfilled" ? result.value : (report.caught(result.reason) ?? []),
  );
}

function keysOf({ module }: Package): string[] {
  const { entries, shape } = (module?.settingsSchema ?? {}) as { entries?: object; shape?: object };
  return Object.keys({ ...entries, ...shape });
}

/** Packages are found by these, so no package can give them a default. */
const FINDS_PACKAGES = ["THEME", "THEMES", "PLUGINS", "PLUGINS_DISABLED", "PLUGIN_PATHS"];

function defaultsOf({ name, declared, module }: Package, report: Report): Record<string, unknown> {
  const defaults = Object.assign({}, ...[declared?.settings, module?.defaults].filter(isRecord).map(upperCaseKeys));
  for (const key of FINDS_PACKAGES.filter((each) => each in defaults)) {
    delete defaults[key];
    report.warn(`${key} among a package's defaults is ignored, as packages are chosen before their defaults are read`, {
      origin: name,
      fix: `Set ${key} in the site's settings. A package names the plugins that it needs under "dependencies".`,
    });
  }
  return defaults;
}

export async function openProject(source: SettingsFile, options: ProjectOptions, report: Report): Promise<Project> {
  const early = await resolveSettings(source, {}, report);
  report.muted = early.LOG_FILTER.map((filter) => String([filter].flat().at(-1)));
  const themes = await findThemes(early, source, report);
  const named = await findPlugins(early, source, themes, report);
  const found: Package[] = [
    ...options.builtIns.map(builtInPackage),
    ...named.plugins,
    ...options.plugins.map(
      (module, index): Package => ({ name: `plugins[${index}]`, kind: "plugin", reason: "given as an object", module }),
    ),
    ...themes.toReversed(),
  ];
  const packages = await loadAll(found, report);
  report.stopIfFailed();

  for (const { declared, directory } of packages)
    if (declared && directory) warnOfUnknownDeclarations(declared, directory, report);
  const defaults = Object.assign({}, ...packages.map((each) => defaultsOf(each, report)));
  const settings = Object.keys(defaults).length > 0 ? await resolveSettings(source, defaults, report) : early;
  for (const { name, module, declared } of packages) {
    if (!module?.settingsSchema) continue;
    // A plugin with secrets, such as one that reads mail, must not fall back on anything.
    if (source.file?.endsWith(".py") && declared?.pelicanNames && !module.privateSettings)
      await dropWrongValues(module.settingsSchema, settings, source, report);
    await validate(module.settingsSchema, settings, source, name).then(
      (checked) => Object.assign(settings, checked),
      (error: unknown) => report.caught(error, { origin: name }),
    );
  }
  report.stopIfFailed();
  warnOfDoubtfulSettings(source, settings, [...Object.keys(defaults), ...packages.flatMap(keysOf)], report);

  const plugins = packages.filter(({ kind, name }) => kind === "plugin" && name !== CORE_NAME);
  const layers = layersOf(themes, plugins, settings, followsPelican({ source, settings }));
  const facts: HostFacts = {
    mode: options.mode,
    isRebuild: options.isRebuild,
    subsite: options.subsite,
    root: source.root,
    settingsFile: source.file,
    isPelican: source.isPelican,
    python: source.python,
    plugins: plugins.map(({ name }) => name),
    pluginKeys: plugins.flatMap(({ name, declared }) => keysOfPlugin(name, declared)),
    themes: themes.map(({ name, directory }) => ({ name, folder: directory })),
    templateFolders: [...settings.THEME_TEMPLATES_OVERRIDES, ...layers.map(({ templates }) => templates)],
  };
  const settingsAsGiven = deepCopy(settings);
  const host = await startHost(packages, settings, { ...facts, trial: options.services.trial }, report);
  const unported = new Set(named.unported);
  if (unported.size > 0) await host.registry.hooks.ports_missing.promise(unported, "plugin");
  warnOfUnported([...unported], source, report);
  report.stopIfFailed();
  const names = { listedPlugins: named.listed, absentPlugins: named.missing };
  return {
    ...host,
    ...options.services,
    ...names,
    source,
    settings,
    settingsAsGiven,
    facts,
    packages,
    themes,
    layers,
    report,
  };
}

export function placesOf({ source, settings }: Pick<Project, "source" | "settings">): SitePlaces {
  return { root: source.root, content: settings.PATH, settingsFiles: [source.file ?? [], source.imports ?? []].flat() };
}

/** True for a Pelican configuration, and for one that `site migrate` made. Both must give Pelican's pages. */
export function followsPelican({ source, settings }: Pick<Project, "source" | "settings">): boolean {
  return source.isPelican || settings.MARKDOWN_DIALECT === "pelican";
}

/** The settings that templates and users may see. */
export function publicSettings({
  settings,
  packages,
}: Pick<Project, "settings" | "packages">): Record<string, unknown> {
  const declarations = [...Object.values(CATALOGUE), ...packages.flatMap(({ declared, module }) => [declared, module])];
  const hidden = declarations.flatMap((each) => each?.privateSettings ?? []);
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !hidden.includes(key)));
}
