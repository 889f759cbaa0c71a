import path from "node:path";
import { filesOfModule, isFile, isWithin } from "@site/files";
import { linksPage, notFoundPage, PREVIEW_ORIGIN, type Resource } from "@site/preview";
import { plainText } from "@site/text";
import { buildProject, planSite, readTexts } from "../build.ts";
import type { BuildOptions } from "../contracts/build.ts";
import type { Output } from "../contracts/outputs.ts";
import type { Report } from "../faults/report.ts";
import type { Project } from "../host/project.ts";
import type { ModelMemory } from "../model/contents.ts";
import { createReport, loadPackages, readSettings } from "../open-site.ts";
import type { SourceFile } from "../read/content-files.ts";
import type { ReadMemory } from "../read/read-sources.ts";
import { FoldersOnDemand } from "../render/late-folders.ts";
import { renderOutput, reportRenderFault } from "../render/render-output.ts";
import { createRenderer } from "../render/renderer.ts";
import type { SettingsFile } from "../settings/settings-file.ts";
import { type BuildState, DATA_IN_ROOT, type Watched } from "./messages.ts";
import { type KeptPlan, takeTextEdits } from "./text-edits.ts";

const DRAFT_ROUTES = ["DRAFT", "DRAFT_LANG", "DRAFT_PAGE", "DRAFT_PAGE_LANG"];
const READING_HOOKS = ["sources_init", "readers_init", "shortcodes_init", "source_read", "markdown_init"];
const NOT_FOUND_PAGES = ["404.html", "404/index.html", "pages/404.html", "pages/404/index.html"];

/** What is kept between builds. */
interface Memory extends ModelMemory {
  readings: ReadMemory;
  /** The sources, if it is known that none has come or gone. */
  listing?: SourceFile[];
}

interface Planned extends KeptPlan {
  folders: FoldersOnDemand;
}

/** The settings for a preview: links stay on this machine, and drafts have an address. */
function forPreview(source: SettingsFile): SettingsFile {
  const values = { ...source.values };
  if (values.SITEURL) values.SITEURL = PREVIEW_ORIGIN;
  delete values.FEED_DOMAIN;
  for (const route of DRAFT_ROUTES.filter((name) => `${name}_SAVE_AS` in values && !values[`${name}_SAVE_AS`])) {
    delete values[`${route}_SAVE_AS`];
    delete values[`${route}_URL`];
  }
  return { ...source, values };
}

function draftsPage(outputs: Output[]): string {
  const drafts = outputs.flatMap(({ content, url }) =>
    content?.status === "draft" ? { url, text: plainText(content.title) } : [],
  );
  return linksPage("Drafts", drafts);
}

/** A site in memory. It reads again only what has changed, and renders a page when it is asked for. */
export class LiveSite {
  readonly #memory: Memory = { readings: new Map(), fields: new WeakMap(), linkless: new Set() };
  #source: SettingsFile | undefined;
  #code: string[] | undefined;
  #planned: Planned | undefined;
  /** What packages have asked to have watched, and whether it may change how sources are read. */
  readonly #asked = new Map<string, boolean>();
  #faults: BuildState["faults"] = [];

  constructor(
    readonly options: BuildOptions,
    readonly writes: boolean,
    private isRebuild: boolean,
    /** Called before the first reading, so that an edit during it is not missed. */
    readonly onOpened: (watched: Watched) => void,
  ) {}

  async rebuild(changed: string[]): Promise<BuildState> {
    this.#forget(changed);
    const report = createReport(this.options);
    let project: Project | undefined;
    let summary = "";
    try {
      this.#source ??= await readSettings(this.options, report);
      const source = this.writes ? this.#source : forPreview(this.#source);
      const mode = this.writes ? "build" : "serve";
      project = await loadPackages(source, this.options, { mode, isRebuild: this.isRebuild && !this.writes }, report);
      if (!this.#code) this.onOpened(this.#watched(project));
      if (this.writes) summary = `${(await buildProject(project, this.options)).written.length} written`;
      else summary = `${(await this.#plan(project)).site.contents.length} articles and pages`;
    } catch (error) {
      report.caught(error);
    }
    this.isRebuild = true;
    this.#faults = [...report.faults];
    const copied = changed.some((file) => file.endsWith(".css")) ? this.#copiedFiles() : [];
    return {
      faults: this.#faults,
      watched: project && this.#watched(project),
      address: project && { port: project.settings.PORT, bind: project.settings.BIND },
      summary,
      onlyStyles: changed.length > 0 && changed.every((file) => file.endsWith(".css") && copied.includes(file)),
    };
  }

  async #plan(project: Project): Promise<Planned> {
    const { report } = project;
    const { readings, listing } = this.#memory;
    const texts = await readTexts(project, { reading: { memory: readings, only: listing } });
    const { sources } = texts;
    const earlier = listing && report.faults.length === 0 ? this.#planned : undefined;
    if (earlier && takeTextEdits(earlier, project, sources)) {
      // Templates may have remembered the old text.
      earlier.outputs.renderer = await createRenderer(project, earlier.site);
      for (const warning of earlier.warnings) report.listener.onWarning?.(warning);
      this.#planned = { ...earlier, sources };
    } else {
      const told = report.warnings.length;
      const { outputs, site } = await planSite(project, { texts, modelling: this.#memory });
      const folders = new FoldersOnDemand(project, outputs);
      this.#planned = { project, sources, site, outputs, folders, warnings: report.warnings.slice(told) };
    }
    this.#memory.listing = sources;
    return this.#planned;
  }

  /** `pathname` is decoded, and starts with a slash. Only outputs are ever found. */
  async resource(pathname: string): Promise<Resource> {
    const project = this.#planned?.project;
    const asked = project?.watched.length;
    const resource = await this.#find(pathname).catch((error: unknown) =>
      this.#failure((report) => report.caught(error)),
    );
    if (project && project.watched.length !== asked) this.onOpened(this.#watched(project));
    return resource;
  }

  async #find(pathname: string): Promise<Resource> {
    const outputs = this.#planned?.outputs;
    // Links written by hand may have the folder that the published site is in.
    const base = /^(?:(?:\w+:)?\/\/[^/]*)?(\/.*?)\/?$/.exec(String(this.#source?.values.SITEURL))?.[1];
    for (const wanted of base && pathname.startsWith(`${base}/`)
      ? [pathname, pathname.slice(base.length)]
      : [pathname]) {
      const name = wanted.slice(1);
      const names = wanted.endsWith("/")
        ? [`${name}index.html`, `${name}index.htm`, `${name.slice(0, -1)}.html`]
        : [name, `${name}.html`];
      if (!names.some((each) => outputs?.get(each))) await this.#planned?.folders.fill(name);
      const output = names.map((each) => outputs?.get(each)).find(Boolean);
      if (output) return this.#render(output, 200);
      if (outputs?.get(`${name}/index.html`)) return { kind: "redirect", location: `${pathname}/` };
    }
    const page = { kind: "body", path: "index.html", faults: this.#faults } as const;
    if (outputs && /^\/drafts\/?$/.test(pathname)) return { ...page, status: 200, body: draftsPage([...outputs]) };
    const own = NOT_FOUND_PAGES.map((name) => outputs?.get(name)).find(Boolean);
    return own ? this.#render(own, 404) : { ...page, status: 404, body: notFoundPage(pathname) };
  }

  async #render(output: Output, status: number): Promise<Resource> {
    const { project } = this.#planned as { project: Project };
    const found = { status, path: output.path, faults: this.#faults };
    if (output.file !== undefined) return { kind: "file", ...found, file: output.file };
    try {
      return { kind: "body", ...found, body: await renderOutput(output, project) };
    } catch (error) {
      return this.#failure((report) => reportRenderFault(error, output, { report }));
    }
  }

  #failure(tell: (report: Report) => void): Resource {
    const report = createReport({ folder: this.options.folder });
    tell(report);
    return { kind: "body", status: 500, path: "error.html", body: "", faults: [...report.faults, ...this.#faults] };
  }

  #forget(changed: string[]): void {
    // Listing the content again is needless if only known sources were edited, and none was amiss.
    const areEdits = changed.every((file) => this.#memory.readings.has(file) && isFile(file));
    if (!areEdits || this.#faults.length > 0) this.#memory.listing = undefined;
    const files = new Set(changed);
    const folders = changed.filter((file) => !isFile(file)).map((folder) => folder + path.sep);
    const hasChanged = (file: string): boolean => files.has(file) || folders.some((folder) => file.startsWith(folder));
    // Plugins read data beside the settings without saying which sources depend on it.
    const isData = (file: string): boolean => path.dirname(file) === this.#source?.root && DATA_IN_ROOT.test(file);
    const mayShapeReading = (file: string): boolean =>
      [...this.#asked].some(([asked, shapes]) => shapes && isWithin(asked, file));
    const holdsChange = (folder: string): boolean => changed.some((file) => file.startsWith(folder + path.sep));
    if (changed.some(isData) || changed.some(mayShapeReading)) this.#memory.readings.clear();
    for (const [file, { result, dependencies }] of this.#memory.readings) {
      if (!result || hasChanged(file) || dependencies.some(hasChanged) || dependencies.some(holdsChange))
        this.#memory.readings.delete(file);
    }
  }

  #copiedFiles(): string[] {
    // What a plugin watches, it may also work into other files.
    return [...(this.#planned?.outputs ?? [])].flatMap(({ file }) => (file && !this.#asked.has(file) ? file : []));
  }

  #watched({ settings, source, themes, layers, packages, watched, registry }: Project): Watched {
    for (const { file, owner } of watched) {
      this.#asked.set(
        file,
        this.#asked.get(file) || READING_HOOKS.some((hook) => registry.tapped.get(owner)?.has(hook)),
      );
    }
    const isInstalled = (file: string): boolean => file.split(path.sep).includes("node_modules");
    const themeFolders = layers.flatMap(({ templates, statics }) => [templates, ...statics]);
    const named = [
      ...settings.ARTICLE_PATHS,
      ...settings.PAGE_PATHS,
      ...settings.STATIC_PATHS,
      ...Object.keys(settings.TEMPLATE_PAGES),
      ...Object.keys(settings.EXTRA_PATH_METADATA),
    ];
    const trees = [
      settings.PATH,
      ...named.map((name) => path.resolve(settings.PATH, name)),
      ...this.#asked.keys(),
      ...settings.THEME_TEMPLATES_OVERRIDES,
      ...settings.THEME_STATIC_OVERRIDES,
      ...themeFolders.filter((folder) => !isInstalled(folder)),
    ];
    const modules = [source.file, ...packages.map(({ entry }) => entry)]
      .filter((file) => file !== undefined)
      .filter((file) => !isInstalled(file) && isFile(file));
    const manifests = themes.flatMap(({ folder }) =>
      folder && !isInstalled(folder) ? path.join(folder, "package.json") : [],
    );
    const dependencies = new Set<string>();
    for (const read of this.#memory.readings.values()) for (const file of read.dependencies) dependencies.add(file);
    this.#code ??= [...modules.flatMap((file) => filesOfModule(file)), ...manifests, ...(source.imports ?? [])];
    return {
      root: source.root,
      content: settings.PATH,
      trees: [...new Set(trees)],
      ignored: [settings.OUTPUT_PATH, settings.CACHE_PATH],
      files: [...dependencies],
      code: this.#code,
    };
  }
}
