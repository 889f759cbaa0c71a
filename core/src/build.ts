/** The pipeline: settings → packages → read → model → plan → render → write. */

import type { BuildOptions, BuildResult } from "./contracts/build.ts";
import { followsPelican, type Project } from "./host/project.ts";
import { type Contents, createContents, type ModelMemory } from "./model/contents.ts";
import { buildSiteModel, type SiteModel } from "./model/site.ts";
import { openSite } from "./open-site.ts";
import { OutputList } from "./plan/output-list.ts";
import { planOutputs } from "./plan/plan.ts";
import { addedSources } from "./read/added-sources.ts";
import { ContentFiles } from "./read/content-files.ts";
import { type ReadOptions, type ReadSource, readSources } from "./read/read-sources.ts";
import { createRenderer } from "./render/renderer.ts";
import { Subsites } from "./subsite.ts";
import { finalize } from "./write/finalize.ts";
import { OutputFolder } from "./write/output-folder.ts";
import { writeOutputs } from "./write/write.ts";

interface PlanOptions {
  /** Files that count as present. */
  added?: ReadonlyMap<string, Uint8Array>;
  reading?: ReadOptions;
  /** If they have been read already. */
  texts?: Texts;
  modelling?: ModelMemory;
  writes?: boolean;
}

interface Plan {
  sources: ReadSource[];
  site: SiteModel;
  outputs: OutputList;
  /** Absent if nothing will be written. */
  folder?: OutputFolder;
}

interface Texts extends Pick<Plan, "sources" | "folder"> {
  files: ContentFiles;
}

/** @internal */
export interface ReadSite extends Texts {
  contents: Contents;
}

/** Everything up to what the readers give. @internal */
export async function readTexts(project: Project, options: PlanOptions): Promise<Texts> {
  const { report, registry, settings } = project;
  // A trial is there to find what is wrong with the added files.
  report.skipsBadSources = followsPelican(project) && !options.added;
  await report.stage("initialized", () => registry.hooks.initialized.promise(settings));
  const folder = options.writes ? await report.stage("plan", () => new OutputFolder(project)) : undefined;
  const files = await report.stage("read", () => new ContentFiles(project, options.added));
  const added = await report.stage("read", () => addedSources(project));
  const sources = await report.stage("read", () => readSources(project, files, { ...options.reading, added }));
  return { folder, files, sources };
}

/** Everything up to the articles and pages, each on its own. @internal */
export async function readSite(project: Project, options: PlanOptions = {}): Promise<ReadSite> {
  const texts = options.texts ?? (await readTexts(project, options));
  const contents = await project.report.stage("model", () => createContents(project, texts.sources, options.modelling));
  return { ...texts, contents };
}

/** Everything up to rendering. Faults are left in the report, so that later stages can add theirs. @internal */
export async function planSite(project: Project, options: PlanOptions & { read?: ReadSite } = {}): Promise<Plan> {
  const { report } = project;
  const read = options.read ?? (await readSite(project, options));
  const { sources, folder } = read;
  const subsites = new Subsites(project);
  const site = await report.stage("model", () => buildSiteModel(project, read, (wanted) => subsites.read(wanted)));
  const renderer = await report.stage("plan", () => createRenderer(project, site));
  const outputs = new OutputList(project, renderer, {
    isForeign: (file) => folder?.isForeign(file) ?? false,
    addSite: (subsite, whole) => subsites.add(subsite, whole),
  });
  await report.stage("plan", () => planOutputs(project, site, outputs));
  return { sources, site, outputs, folder };
}

/** Builds a site that is open already. @internal */
export async function buildProject(project: Project, { fatalWarnings }: BuildOptions): Promise<BuildResult> {
  const { report } = project;
  const approve = (): void => {
    if (fatalWarnings) report.failOnWarnings();
    report.stopIfFailed();
  };
  const { site, outputs, folder } = await planSite(project, { writes: true });
  const result = await report.stage("render and write", () =>
    writeOutputs(project, outputs, folder as OutputFolder, approve),
  );
  await report.stage("finalized", () => finalize(project, site, outputs));
  approve();
  return { ...result, site, warnings: report.warnings, timings: report.timings };
}

/** Builds a site into its output folder. Rejects with a `BuildError` that lists every fault. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  return buildProject(await openSite(options), options);
}
