/** The first two stages, settings and packages, which every command starts with. */

import path from "node:path";
import type { SiteOptions } from "./contracts/build.ts";
import type { Host } from "./contracts/host.ts";
import { Report } from "./faults/report.ts";
import { openProject, type Project } from "./host/project.ts";
import * as feeds from "./plan/feeds.ts";
import { BUILT_IN_READERS } from "./read/built-in.ts";
import { readDotEnv } from "./settings/dot-env.ts";
import { readSettingsFile, type SettingsFile, upperCaseKeys } from "./settings/settings-file.ts";
import { tryWithFiles } from "./trial.ts";

type Mode = Pick<Host, "mode" | "isRebuild">;

export function createReport(options: SiteOptions): Report {
  return new Report(path.resolve(options.folder ?? "."), options);
}

export function readSettings(options: SiteOptions, report: Report): Promise<SettingsFile> {
  return report.stage("settings", async () => {
    const root = path.resolve(report.folder, path.dirname(options.settingsFile ?? "."));
    const variables = options.dotEnv ? await readDotEnv(root, report) : {};
    for (const [name, value] of Object.entries(variables)) process.env[name] ??= value;
    const source = await readSettingsFile(options.settingsFile, options.publish ?? false, report);
    const given = upperCaseKeys(options.settings ?? {});
    return {
      ...source,
      values: { ...source.values, ...given },
      overridden: Object.keys(given),
      isPublishing: options.publish,
    };
  });
}

export function loadPackages(source: SettingsFile, options: SiteOptions, mode: Mode, report: Report): Promise<Project> {
  const plugins = options.plugins ?? [];
  const trial: Host["trial"] = (added, inspector) =>
    tryWithFiles(source, { ...options, plugins: inspector ? [...plugins, inspector] : plugins }, added);
  const builtIns = [...BUILT_IN_READERS, feeds];
  return report.stage("packages", () => openProject(source, { ...mode, trial, builtIns, plugins }, report));
}

export async function openSite(options: SiteOptions, mode: Host["mode"] = "build"): Promise<Project> {
  const report = createReport(options);
  return loadPackages(await readSettings(options, report), options, { mode, isRebuild: false }, report);
}
