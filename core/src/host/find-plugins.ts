import path from "node:path";
import type { Settings } from "../contracts/settings.ts";
import type { Report } from "../faults/report.ts";
import type { SettingsFile } from "../settings/settings-file.ts";
import { blame } from "./blame.ts";
import { locatePlugin } from "./locate-plugin.ts";
import { CATALOGUE, type Installed } from "./manifest.ts";
import { dependenciesOf, installedPackage, loadPackage, type Package } from "./packages.ts";
import { reportMissing, tellOfLeftOut, warnOfMisspeltDisabled } from "./plugin-hints.ts";
import { keysOfPlugin, keysOfWritten, pluginKey } from "./plugin-names.ts";

export interface FoundPlugins {
  /** In order, and not yet imported. */
  plugins: Package[];
  /** The active ones that were asked for, as the user or the package.json names them. */
  listed: string[];
  /** The names that led to none. */
  missing: string[];
}

const EVERY_OTHER = "*";

const isSame = (a: Package, b: Package): boolean => (a.folder ? a.name === b.name : a.entry === b.entry);

/** Gathers the active plugins, each after those that it needs. Faults go to the report. */
class Selection implements FoundPlugins {
  readonly plugins: Package[] = [];
  readonly listed: string[] = [];
  readonly missing: string[] = [];
  readonly #begun: Package[] = [];
  readonly #disabled: string[];

  constructor(
    readonly candidates: Installed[],
    readonly settings: Settings,
    readonly source: SettingsFile,
    readonly report: Report,
  ) {
    this.#disabled = settings.PLUGINS_DISABLED.flatMap((name) => [
      ...keysOfWritten(name),
      pluginKey(path.basename(name).replace(/\.[cm]?[jt]s$/, "")),
    ]);
  }

  isDisabled(name: string, declared?: Package["declared"]): boolean {
    return keysOfPlugin(name, declared).some((key) => this.#disabled.includes(key));
  }

  /** Null for a plugin that is turned off or broken, and `undefined` for one that is not there. */
  async locate(written: string, reason: string): Promise<Package | null | undefined> {
    if (this.isDisabled(written)) return null;
    return locatePlugin(written, reason, this.candidates, this.settings, this.source.root).catch((error: unknown) => {
      this.report.caught(error);
      return null;
    });
  }

  async addNamed(written: string, reason: string): Promise<void> {
    const plugin = await this.locate(written, reason);
    if (plugin === undefined) this.missing.push(written);
    else if (plugin && (await this.add(plugin))) this.listed.push(written);
  }

  async addInstalled(installed: Installed, reason: string): Promise<void> {
    try {
      if (!this.isDisabled(installed.name)) await this.add(installedPackage(installed, "plugin", reason));
    } catch (error) {
      this.report.caught(error);
    }
  }

  /** False if it is turned off. */
  async add(plugin: Package): Promise<boolean> {
    if (this.isDisabled(plugin.name, plugin.declared)) return false;
    if (this.#begun.some((other) => isSame(plugin, other))) return true;
    this.#begun.push(plugin);
    await this.addNeedsOf(plugin);
    if (plugin.entry || !plugin.declared?.plugins) this.plugins.push(plugin);
    return true;
  }

  async addNeedsOf({ name, folder, directory, kind, holder }: Package): Promise<void> {
    const home = kind === "plugin" ? directory : folder;
    for (const needed of holder ? [holder] : home ? await dependenciesOf(home, "plugin", false) : []) {
      // Where the site has installed it too, the site's copy is the one that runs.
      await this.addInstalled(
        this.candidates.find((own) => own.folder && own.name === needed.name) ?? needed,
        `needed by ${name}`,
      );
    }
  }

  /** The installed plugins that the list does not name. A package that holds others is active in any case. */
  async unnamed(names: string[]): Promise<Installed[]> {
    const named = await Promise.all(names.map((name) => (name === EVERY_OTHER ? null : this.locate(name, ""))));
    return this.candidates.filter(
      ({ name, manifest }) =>
        !manifest.site?.plugins &&
        !this.isDisabled(name, manifest.site) &&
        !named.some((plugin) => plugin?.name === name),
    );
  }

  async addChosenBy(holder: Package): Promise<void> {
    const { root, file: settingsFile, isPelican, python } = this.source;
    try {
      const { module } = await loadPackage(holder);
      const chosen = (await module?.choosePlugins?.(this.settings, { root, settingsFile, isPelican, python })) ?? [];
      for (const name of chosen) await this.addNamed(name, `chosen by ${holder.name}`);
    } catch (error) {
      this.report.caught(blame(error, holder.name, "choosePlugins"));
    }
  }
}

export async function findPlugins(
  settings: Settings,
  source: SettingsFile,
  themes: Package[],
  report: Report,
): Promise<FoundPlugins & { unported: string[] }> {
  const candidates = await dependenciesOf(source.root, "plugin", true);
  const selection = new Selection(candidates, settings, source, report);
  const names = settings.PLUGINS ?? [EVERY_OTHER];
  const unnamed = candidates.length > 0 ? await selection.unnamed(names) : [];
  for (const name of names) {
    if (name !== EVERY_OTHER) await selection.addNamed(name, "listed in PLUGINS");
    else for (const other of unnamed) await selection.addNamed(other.name, "in package.json");
  }
  for (const theme of themes) await selection.addNeedsOf(theme);
  for (const holder of candidates.filter(({ manifest }) => manifest.site?.plugins))
    await selection.addInstalled(holder, "in package.json");
  for (const [name, { forPelican }] of Object.entries(source.isPelican ? CATALOGUE : {})) {
    const plugin = forPelican && (await selection.locate(name, "a Pelican configuration needs it"));
    if (plugin) await selection.add(plugin);
  }
  const holders = settings.PLUGINS ? [] : selection.plugins.filter(({ declared }) => declared?.plugins);
  for (const holder of holders) await selection.addChosenBy(holder);

  const isLeftOut = ({ name }: Installed): boolean => !selection.plugins.some((plugin) => plugin.name === name);
  const leftOut = unnamed.filter((each) => each.folder && isLeftOut(each)).map(({ name }) => name);
  if (!names.includes(EVERY_OTHER)) tellOfLeftOut(leftOut, report);
  const unported = selection.missing.length > 0 ? reportMissing(selection.missing, candidates, source, report) : [];
  warnOfMisspeltDisabled(settings, candidates, source, report);
  return Object.assign(selection, { unported });
}
