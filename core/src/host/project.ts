import type { Host, Plugin } from "../contracts/host.ts";
import type { Settings } from "../contracts/settings.ts";
import { deepCopy, isRecord } from "../data/records.ts";
import type { Report } from "../faults/report.ts";
import type { SitePlaces } from "../files/private.ts";
import { resolveSettings, validate, warnOfDoubtfulSettings } from "../settings/resolve.ts";
import { type SettingsFile, upperCaseKeys } from "../settings/settings-file.ts";
import { findPlugins } from "./find-plugins.ts";
import { findThemes, type Theme } from "./find-themes.ts";
import { type HostFacts, type StartedHost, startHost } from "./host.ts";
import { CORE_NAME } from "./manifest.ts";
import { builtInPackage, loadPackage, type Package } from "./packages.ts";

/** A site whose settings are complete and whose packages have been initialized. */
export interface Project extends StartedHost {
  source: SettingsFile;
  settings: Settings;
  /** A copy from before any `initialize` could change them. */
  settingsAsGiven: unknown;
  facts: HostFacts;
  /** In the order in which they were initialized: the core's own, plugins, then themes from the bottom up. */
  packages: Package[];
  /** In the order in which templates are looked up. */
  themes: Theme[];
  /** What a Pelican configuration lists in `PLUGINS`, and the site is built without. */
  absentPlugins: string[];
  report: Report;
}

export interface ProjectOptions extends Pick<Host, "mode" | "isRebuild" | "trial"> {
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

  const layers = packages.flatMap((each) => [(each as Theme).settings, each.module?.defaults]).filter(isRecord);
  const defaults = Object.assign({}, ...layers.map(upperCaseKeys));
  const settings = layers.length > 0 ? await resolveSettings(source, defaults, report) : early;
  for (const { name, module } of packages) {
    if (!module?.settingsSchema) continue;
    await validate(module.settingsSchema, settings, source, name).then(
      (checked) => Object.assign(settings, checked),
      (error: unknown) => report.caught(error, { origin: name }),
    );
  }
  report.stopIfFailed();
  warnOfDoubtfulSettings(source, settings, [...Object.keys(defaults), ...packages.flatMap(keysOf)], report);

  const plugins = packages.filter(({ kind, name }) => kind === "plugin" && name !== CORE_NAME).map(({ name }) => name);
  const facts = { mode: options.mode, isRebuild: options.isRebuild, root: source.root, plugins };
  const settingsAsGiven = deepCopy(settings);
  const host = await startHost(packages, settings, { ...facts, trial: options.trial }, report);
  report.stopIfFailed();
  return { ...host, source, settings, settingsAsGiven, facts, packages, themes, absentPlugins: named.missing, report };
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
  // Mail settings hold secrets, and stay private while their plugin is turned off.
  const hidden = ["IMAP_IMPORTER", ...packages.flatMap(({ module }) => module?.privateSettings ?? [])];
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !hidden.includes(key)));
}
