/** What to tell a user whose list of plugins does not lead where it was meant to. */

import { nearest } from "@site/text";
import type { Settings } from "../contracts/settings.ts";
import type { Report } from "../faults/report.ts";
import { installCommand } from "../files/own-install.ts";
import { placeOfSetting } from "../settings/resolve.ts";
import type { SettingsFile } from "../settings/settings-file.ts";
import { type Installed, kindOfName } from "./manifest.ts";
import { firstPartyKeys, pluginKey, portOf, portsOf } from "./plugin-names.ts";

function knownKeys(candidates: Installed[]): string[] {
  return [...firstPartyKeys().map(([key]) => key), ...candidates.map(({ name }) => pluginKey(name))];
}

/** Gives the names of the Python plugins that have no port. A plugin may have more to say of those. */
export function reportMissing(
  names: string[],
  candidates: Installed[],
  source: SettingsFile,
  report: Report,
): string[] {
  const place = placeOfSetting(source, "PLUGINS");
  const isPython = (name: string): boolean =>
    source.isPelican && !kindOfName(name) && !/^\.*[\\/]|\.[cm]?[jt]s$/.test(name);
  const unported = names.filter((name) => isPython(name) && !portOf(name));
  for (const name of names.filter((name) => !unported.includes(name))) {
    const meant = nearest(pluginKey(name), knownKeys(candidates), 2);
    const install = kindOfName(name) ? name : source.isPelican ? portOf(name) : portsOf(name)[0];
    const fix = install
      ? `Run \`${installCommand(install)}\`.`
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
  return unported;
}

export function warnOfUnported(names: string[], source: SettingsFile, report: Report): void {
  const message = `these Python plugins have no port, and the site is built without them: ${names.join(", ")}`;
  if (names.length > 0) report.warn(message, placeOfSetting(source, "PLUGINS"));
}

export function warnOfMisspeltDisabled(
  settings: Settings,
  candidates: Installed[],
  source: SettingsFile,
  report: Report,
): void {
  for (const name of settings.PLUGINS_DISABLED) {
    const known = [...knownKeys(candidates), ...(settings.PLUGINS ?? []).map(pluginKey)];
    const meant = !known.includes(pluginKey(name)) && nearest(pluginKey(name), known, 2);
    if (meant)
      report.warn(
        `PLUGINS_DISABLED names no plugin with ${name}. Did you mean ${meant}?`,
        placeOfSetting(source, "PLUGINS_DISABLED"),
      );
  }
}

export function tellOfLeftOut(names: string[], report: Report): void {
  if (names.length === 0) return;
  const [are, them] = names.length > 1 ? ["are", "them"] : ["is", "it"];
  report.listener.onInfo?.(
    `${names.join(", ")} ${are} installed, but not in PLUGINS. Add "*" to PLUGINS to use ${them}, or list ${them} in PLUGINS_DISABLED.`,
  );
}
