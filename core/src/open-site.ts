/** The first two stages, settings and packages, which every command starts with. */

import path from "node:path";
import type { SiteOptions } from "./contracts/build.ts";
import type { Host, Plugin } from "./contracts/host.ts";
import { Report } from "./faults/report.ts";
import { openProject, type Project, type Services } from "./host/project.ts";
import * as feeds from "./plan/feeds.ts";
import { BUILT_IN_READERS } from "./read/built-in.ts";
import { earlyRenderer } from "./render/renderer.ts";
import { readDotEnv } from "./settings/dot-env.ts";
import { readSettingsFile, type SettingsFile, upperCaseKeys } from "./settings/settings-file.ts";
import { tryWithFiles } from "./trial.ts";

type Mode = Pick<Host, "mode" | "isRebuild"> & { subsite?: string };

export function createReport(options: SiteOptions): Report {
  return new Report(path.resolve(options.folder ?? "."), options);
}

function overridden(source: SettingsFile, settings: Record<string, unknown>): SettingsFile {
  const given = upperCaseKeys(settings);
  return {
    ...source,
    values: { ...source.values, ...given },
    overridden: [...(source.overridden ?? []), ...Object.keys(given)],
  };
}

export function readSettings(options: SiteOptions, report: Report): Promise<SettingsFile> {
  return report.stage("settings", async () => {
    const root = path.resolve(report.folder, path.dirname(options.settingsFile ?? "."));
    const variables = options.dotEnv ? await readDotEnv(root, report) : {};
    for (const [name, value] of Object.entries(variables)) process.env[name] ??= value;
    const source = await readSettingsFile(options.settingsFile, options.publish ?? false, report);
    return { ...overridden(source, options.settings ?? {}), isPublishing: options.publish };
  });
}

export async function loadPackages(
  source: SettingsFile,
  options: SiteOptions,
  mode: Mode,
  report: Report,
): Promise<Project> {
  const plugins = options.plugins ?? [];
  const withPlugins = (more: Plugin[] = []): SiteOptions => ({ ...options, plugins: [...plugins, ...more] });
  const services: Services = {
    trial: (added, inspector) => tryWithFiles(source, withPlugins(inspector && [inspector]), added),
    renderEarly: earlyRenderer(() => project),
    openSubsite: ({ path: subsite, settings = {}, plugins: more }) =>
      loadPackages(overridden(source, settings), withPlugins(more), { ...mode, subsite }, report),
  };
  const builtIns = [...BUILT_IN_READERS, feeds];
  const project: Project = await report.stage("packages", () =>
    openProject(source, { ...mode, services, builtIns, plugins }, report),
  );
  return project;
}

export async function openSite(options: SiteOptions, mode: Host["mode"] = "build"): Promise<Project> {
  const report = createReport(options);
  return loadPackages(await readSettings(options, report), options, { mode, isRebuild: false }, report);
}
