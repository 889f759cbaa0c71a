/** `@site/core/testing`: builds a site from a map of files, for the tests of plugins and themes. */
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Fault } from "@site/text";
import { build, planSite } from "./build.ts";
import type { SiteOptions } from "./contracts/build.ts";
import type { Site } from "./contracts/content.ts";
import type { Host, Plugin } from "./contracts/host.ts";
import { Report } from "./faults/report.ts";
import { isFolder, isWithin } from "./files/paths.ts";
import { walk } from "./files/walk.ts";
import { openSite } from "./open-site.ts";
import { renderOutput, reportRenderFault } from "./render/render-output.ts";

export interface TestSite {
  /** By path in the site folder: `content/first.md`. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Names as in `PLUGINS`, paths, or modules. */
  plugins?: (string | URL | Plugin)[];
  /** A name as in `THEME`, or a folder: absolute, or one of `files`. */
  theme?: string | URL;
  /** `serve` renders as the dev server does. */
  mode?: Host["mode"];
}

export interface TestResult {
  /** The text of each output, by its path. */
  outputs: Record<string, string>;
  /** The text of the other files in the site folder after the build. */
  files: Record<string, string>;
  warnings: Fault[];
  site: Site;
}

function readTree(folder: string, leftOut: string[]): Record<string, string> {
  const skip = (relative: string): boolean => leftOut.includes(path.join(folder, relative));
  const files = isFolder(folder) ? walk(folder, "", skip, new Report(folder)) : [];
  return Object.fromEntries(files.map((file) => [file, readFileSync(path.join(folder, file), "utf8")]));
}

async function serve(options: SiteOptions): Promise<Omit<TestResult, "files">> {
  const project = await openSite(options, "serve");
  const { site, outputs: planned } = await planSite(project);
  const outputs: Record<string, string> = {};
  for (const output of planned) {
    try {
      outputs[output.path] = Buffer.from(
        output.file ? readFileSync(output.file) : await renderOutput(output, project),
      ).toString();
    } catch (error) {
      reportRenderFault(error, output, project);
    }
  }
  project.report.stopIfFailed();
  return { outputs, site, warnings: project.report.warnings };
}

async function write(options: SiteOptions): Promise<Omit<TestResult, "files">> {
  const { site, warnings } = await build(options);
  return { outputs: readTree(site.settings.OUTPUT_PATH, []), site, warnings };
}

const toName = (name: string | URL): string => (name instanceof URL ? fileURLToPath(name) : name);

/** Builds in a temporary folder, which is removed. A failed build rejects with a `BuildError`. */
export async function buildSite({ files = {}, settings = {}, plugins, theme, mode }: TestSite): Promise<TestResult> {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "site-test-")));
  try {
    mkdirSync(path.join(folder, "content"));
    for (const [name, data] of Object.entries(files)) {
      const file = path.resolve(folder, name);
      if (!isWithin(folder, file)) throw new Error(`${name} is outside the test site`);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, data);
    }
    const isName = (plugin: unknown): plugin is string | URL => typeof plugin === "string" || plugin instanceof URL;
    const names = plugins?.filter(isName).map(toName);
    const options = {
      folder,
      plugins: plugins?.filter((plugin): plugin is Plugin => !isName(plugin)),
      settings: { ...(names && { PLUGINS: names }), ...(theme && { THEME: toName(theme) }), ...settings },
    };
    const result = await (mode === "serve" ? serve(options) : write(options));
    return { ...result, files: readTree(folder, [result.site.settings.OUTPUT_PATH, path.join(folder, ".site-cache")]) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
