/** Single steps of a build, for programs. */

import path from "node:path";
import { toPosix } from "@site/files";
import { urlOfPath } from "@site/text";
import { planSite } from "./build.ts";
import type { SiteOptions } from "./contracts/build.ts";
import type { Content } from "./contracts/content.ts";
import type { Output } from "./contracts/outputs.ts";
import type { ReadResult } from "./contracts/readers.ts";
import type { Settings } from "./contracts/settings.ts";
import { mapKeys } from "./data/records.ts";
import { SiteError } from "./faults/errors.ts";
import { createContents } from "./model/contents.ts";
import { openSite } from "./open-site.ts";
import type { SourceFile } from "./read/content-files.ts";
import { ContentFiles } from "./read/content-files.ts";
import { readSources } from "./read/read-sources.ts";
import { renderOutput } from "./render/render-output.ts";

/** The complete settings, with the defaults of the core, the plugins and the theme. */
export async function loadSettings(options: SiteOptions = {}): Promise<Settings> {
  return (await openSite(options)).settings;
}

/** Reads one file with the site's readers. Fields are as written, and links are not resolved. */
export async function readContent(file: string, options: SiteOptions = {}): Promise<ReadResult> {
  const project = await openSite(options, "serve");
  const { report, settings } = project;
  const absolute = path.resolve(report.folder, file);
  const source: SourceFile = {
    kind: "article",
    path: absolute,
    relativePath: toPosix(path.relative(settings.PATH, absolute)),
  };
  return report.stage("read", async () => {
    const [read] = await readSources(project, new ContentFiles(project), { only: [source] });
    report.stopIfFailed();
    if (read?.result) return read.result;
    throw new SiteError("no active reader takes this file", { file: absolute });
  });
}

/** The page of one article or page of the site, through its own template or another. Nothing is written. */
export async function renderContent(file: string, options: SiteOptions & { template?: string } = {}): Promise<string> {
  const project = await openSite(options, "serve");
  const absolute = path.resolve(project.report.folder, file);
  const { outputs } = await planSite(project);
  return project.report.stage("render", async () => {
    project.report.stopIfFailed();
    const own = [...outputs].find(({ content }) => content?.source_path === absolute);
    if (!own?.content) throw new SiteError("this is no article or page of the site", { file: absolute });
    const { content } = own;
    const { template } = options;
    const variables = { [content.kind]: content, category: content.category };
    const output = template
      ? ({ ...own, template, render: () => outputs.renderer.render(template, variables, own) } as Output)
      : own;
    return String(await renderOutput(output, project));
  });
}

export interface NewContent extends ReadResult {
  /** The default is an article. */
  kind?: Content["kind"];
  /** Where its source would be in the content folder, for the settings that go by paths. */
  path?: string;
}

/** An article or a page from your own fields and HTML, with the site's rules and plugins. It does not join the site. */
export async function createContent(given: NewContent, options: SiteOptions = {}): Promise<Content> {
  const project = await openSite(options, "serve");
  const { report, settings, registry } = project;
  const { kind = "article", path: relativePath = `${kind}.html`, content } = given;
  const result = { metadata: mapKeys(given.metadata ?? {}, (key) => key.toLowerCase()), content };
  const source = { kind, relativePath, path: path.join(settings.PATH, relativePath), result, dependencies: [] };
  return report.stage("model", async () => {
    if (typeof content !== "string") throw new SiteError("the content must be HTML, as text");
    await registry.hooks.initialized.promise(settings);
    const [item] = (await createContents(project, [source])).items;
    report.stopIfFailed();
    if (item) return item;
    throw new SiteError(`these fields make no ${kind}`, { fix: "Give it a title, and an article a date too." });
  });
}

/** Renders a template, such as `article`, with the theme's layers and filters and the site's variables. */
export async function renderTemplate(
  name: string,
  variables: Record<string, unknown> = {},
  options: SiteOptions = {},
): Promise<string> {
  const project = await openSite(options, "serve");
  const { outputs } = await planSite(project);
  return project.report.stage("render", () => {
    project.report.stopIfFailed();
    const file = ((variables.article ?? variables.page) as Content | undefined)?.save_as || "index.html";
    return outputs.renderer.render(name, variables, { path: file, url: urlOfPath(file) });
  });
}
