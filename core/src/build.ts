/** The pipeline: settings → packages → read → model → plan → render → write. */
import path from "node:path";
import { BuildError, type Fault } from "./common/faults.ts";
import { type Listener, Report } from "./common/report.ts";
import type { Site } from "./contracts/content.ts";
import type { Host, Plugin } from "./contracts/host.ts";
import { openProject, type Project } from "./host/project.ts";
import type { ModelMemory } from "./model/contents.ts";
import { buildSiteModel, type SiteModel } from "./model/site.ts";
import * as feeds from "./plan/feeds.ts";
import { OutputList } from "./plan/output-list.ts";
import { planOutputs } from "./plan/plan.ts";
import { BUILT_IN_READERS } from "./read/built-in.ts";
import { ContentFiles, type SourceFile } from "./read/content-files.ts";
import { type ReadMemory, type ReadSource, readSources } from "./read/read-sources.ts";
import { readSettingsFile, type SettingsFile, upperCaseKeys } from "./settings/settings-file.ts";
import { createRenderer, renderOutput, reportRenderFault } from "./templates/renderer.ts";
import { OutputFolder } from "./write/output-folder.ts";
import { selectedOutputs, writeOutputs } from "./write/write.ts";

export interface SiteOptions extends Listener {
  /** Where to look for the settings. The default is the working folder. */
  folder?: string;
  settingsFile?: string;
  /** Laid over those of the file. */
  settings?: Record<string, unknown>;
  /** Uses the `publish` table of the settings, or `publishconf.py`. */
  publish?: boolean;
  /** Plugins as objects, beside those that the settings name. */
  plugins?: Plugin[];
}

export interface BuildOptions extends SiteOptions {
  /** Fails the build, before anything is written, if there is a warning. */
  fatalWarnings?: boolean;
}

export interface BuildResult {
  /** Paths within the output folder. */
  written: string[];
  unchanged: string[];
  removed: string[];
  site: Site;
  warnings: Fault[];
  /** Milliseconds, by stage and by package. */
  timings: Record<"stages" | "packages", Record<string, number>>;
}

interface PlanOptions {
  writes?: boolean;
  /** Files that count as present. */
  added?: ReadonlyMap<string, Uint8Array>;
  memory?: Memory;
}

/** What the dev server keeps between builds. @internal */
export interface Memory extends ModelMemory {
  readings: ReadMemory;
  /** The sources, if it is known that none has come or gone. */
  listing?: SourceFile[];
}

interface Plan {
  /** Absent if nothing will be written. */
  folder?: OutputFolder;
  sources: ReadSource[];
  site: SiteModel;
  outputs: OutputList;
}

type Mode = Pick<Host, "mode" | "isRebuild">;

/** @internal */
export function createReport(options: SiteOptions): Report {
  return new Report(path.resolve(options.folder ?? "."), options);
}

/** @internal */
export function readSettings(options: SiteOptions, report: Report): Promise<SettingsFile> {
  return report.stage("settings", async () => {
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

/** @internal */
export function loadPackages(source: SettingsFile, options: SiteOptions, mode: Mode, report: Report): Promise<Project> {
  const plugins = options.plugins ?? [];
  const trial: Host["trial"] = (added, inspector) =>
    tryWithFiles(source, { ...options, plugins: inspector ? [...plugins, inspector] : plugins }, added);
  const builtIns = [...BUILT_IN_READERS, feeds];
  return report.stage("packages", () => openProject(source, { ...mode, trial, builtIns, plugins }, report));
}

/** @internal */
export async function openSite(options: SiteOptions, mode: Host["mode"] = "build"): Promise<Project> {
  const report = createReport(options);
  return loadPackages(await readSettings(options, report), options, { mode, isRebuild: false }, report);
}

/** Everything up to rendering. Faults are left in the report, so that later stages can add theirs. @internal */
export async function planSite(project: Project, { writes, added, memory }: PlanOptions = {}): Promise<Plan> {
  const { report, registry, settings } = project;
  await report.stage("initialized", () => registry.hooks.initialized.promise(settings));
  const folder = writes ? await report.stage("plan", () => new OutputFolder(project)) : undefined;
  const files = await report.stage("read", () => new ContentFiles(project, added));
  const sources = await report.stage("read", () =>
    readSources(project, files, { memory: memory?.readings, only: memory?.listing }),
  );
  const site = await report.stage("model", () => buildSiteModel(project, files, sources, memory));
  return report.stage("plan", async () => {
    const outputs = new OutputList(
      project,
      await createRenderer(project, site),
      (file) => folder?.isForeign(file) ?? false,
    );
    await planOutputs(project, site, outputs);
    return { folder, sources, site, outputs };
  });
}

/** Builds a site into its output folder. Rejects with a `BuildError` that lists every fault. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const project = await openSite(options);
  const { report, registry } = project;
  const approve = (): void => {
    if (options.fatalWarnings) report.failOnWarnings();
    report.stopIfFailed();
  };
  const { site, outputs, folder } = await planSite(project, { writes: true });
  const result = await report.stage("render and write", () =>
    writeOutputs(project, outputs, folder as OutputFolder, approve),
  );
  await report.stage("finalized", async () => {
    const { content_written, finalized } = registry.hooks;
    for (const output of content_written.isUsed() ? selectedOutputs(project, outputs) : []) {
      await content_written.promise(path.join(site.settings.OUTPUT_PATH, output.path), output);
    }
    await finalized.promise(site);
  });
  approve();
  return { ...result, site, warnings: report.warnings, timings: report.timings };
}

/** What `host.trial` does. */
async function tryWithFiles(
  source: SettingsFile,
  options: SiteOptions,
  added: ReadonlyMap<string, Uint8Array>,
): Promise<Fault[]> {
  const report = createReport({ folder: options.folder });
  try {
    const project = await loadPackages(source, options, { mode: "serve", isRebuild: true }, report);
    const { outputs, sources } = await planSite(project, { added });
    // Added files come from outside, and passwords are kept in the settings and in hidden files such as .env.
    const isPrivate = (file: string): boolean =>
      file === source.file || /(?:^|[\\/])\.(?!\.[\\/])|\.py$/.test(path.relative(source.root, file));
    for (const { path: file, dependencies } of sources) {
      if (added.has(file) && dependencies.some(isPrivate))
        report.fail("it includes the settings or a hidden file", { file });
    }
    for (const output of outputs) {
      if (!added.has(output.content?.source_path ?? "")) continue;
      await renderOutput(output, project).catch((error: unknown) => reportRenderFault(error, output, project));
    }
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
  }
  return report.faults;
}
