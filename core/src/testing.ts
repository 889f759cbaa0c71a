/** `@site/core/testing`: builds a site from a map of files, for the tests of plugins and themes. */

import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "node:util";
import { isFolder, isWithin } from "@site/files";
import type { Fault } from "@site/text";
import { build, planSite } from "./build.ts";
import type { SiteOptions } from "./contracts/build.ts";
import type { Site } from "./contracts/content.ts";
import type { Host, Plugin } from "./contracts/host.ts";
import { Report } from "./faults/report.ts";
import { walk } from "./files/walk.ts";
import { openSite } from "./open-site.ts";
import { FoldersOnDemand } from "./render/late-folders.ts";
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
  /** The same outputs as bytes, for pictures and their like. */
  bytes: Record<string, Uint8Array>;
  /** The text of the other files in the site folder after the build. */
  files: Record<string, string>;
  warnings: Fault[];
  site: Site;
}

/** A site in a temporary folder, which can be changed and built again. */
export interface OpenTestSite {
  readonly folder: string;
  /** Adds or changes files. Null deletes one. */
  write(files: Record<string, string | Uint8Array | null>): void;
  /** `settings` are laid over the site's, for this build. A failed build rejects with a `BuildError`. */
  build(settings?: Record<string, unknown>): Promise<TestResult>;
  /** Runs a plugin's command, with flags in camel case. `printed` is what it gave to `console.log`. */
  run(
    command: string,
    args?: string[],
    flags?: Record<string, unknown>,
  ): Promise<{ printed: string; warnings: Fault[] }>;
  /** Deletes the folder. */
  remove(): void;
}

type Built = Pick<TestResult, "bytes" | "site" | "warnings">;

function readTree(folder: string, leftOut: string[]): Record<string, Uint8Array> {
  const skip = (relative: string): boolean => leftOut.includes(path.join(folder, relative));
  const files = isFolder(folder) ? walk(folder, "", skip, new Report(folder)) : [];
  return Object.fromEntries(files.map((file) => [file, readFileSync(path.join(folder, file))]));
}

function asText(files: Record<string, Uint8Array>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
}

async function serve(options: SiteOptions): Promise<Built> {
  const project = await openSite(options, "serve");
  const { site, outputs } = await planSite(project);
  const folders = new FoldersOnDemand(project, outputs);
  await folders.renderPages();
  await project.report.stage("render", () => folders.fill());
  const bytes: Built["bytes"] = {};
  for (const output of outputs) {
    try {
      bytes[output.path] = Buffer.from(output.file ? readFileSync(output.file) : await renderOutput(output, project));
    } catch (error) {
      reportRenderFault(error, output, project);
    }
  }
  project.report.stopIfFailed();
  return { bytes, site, warnings: project.report.warnings };
}

async function write(options: SiteOptions): Promise<Built> {
  const { site, warnings } = await build(options);
  return { bytes: readTree(site.settings.OUTPUT_PATH, []), site, warnings };
}

async function runCommand(
  options: SiteOptions,
  name: string,
  args: string[],
  flags: Record<string, unknown>,
): ReturnType<OpenTestSite["run"]> {
  const { commands, report } = await openSite(options);
  const command = commands.find(({ usage }) => usage.split(" ")[0] === name);
  if (!command) throw new Error(`no active plugin adds the command ${name}`);
  const { log } = console;
  let printed = "";
  console.log = (...values) => {
    printed += `${format(...values)}\n`;
  };
  try {
    await report.stage(name, () => command.run(args, flags));
  } finally {
    console.log = log;
  }
  report.stopIfFailed();
  return { printed, warnings: report.warnings };
}

const toName = (name: string | URL): string => (name instanceof URL ? fileURLToPath(name) : name);
const isName = (plugin: unknown): plugin is string | URL => typeof plugin === "string" || plugin instanceof URL;

function writeFiles(folder: string, files: Record<string, string | Uint8Array | null>): void {
  for (const [name, data] of Object.entries(files)) {
    const file = path.resolve(folder, name);
    if (!isWithin(folder, file)) throw new Error(`${name} is outside the test site`);
    mkdirSync(path.dirname(file), { recursive: true });
    if (data === null) rmSync(file, { recursive: true });
    else writeFileSync(file, data);
  }
}

/** For a test of a second build, or of a command. Call `remove` when the test is over. */
export function openTestSite({ files = {}, settings = {}, plugins, theme, mode }: TestSite): OpenTestSite {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "site-test-")));
  const names = plugins?.filter(isName).map(toName);
  const options = (more?: Record<string, unknown>): SiteOptions => ({
    folder,
    plugins: plugins?.filter((plugin): plugin is Plugin => !isName(plugin)),
    settings: { ...(names && { PLUGINS: names }), ...(theme && { THEME: toName(theme) }), ...settings, ...more },
  });
  mkdirSync(path.join(folder, "content"));
  writeFiles(folder, files);
  return {
    folder,
    write: (changed) => writeFiles(folder, changed),
    async build(more) {
      const built = await (mode === "serve" ? serve : write)(options(more));
      const others = readTree(folder, [built.site.settings.OUTPUT_PATH, path.join(folder, ".site-cache")]);
      return { ...built, outputs: asText(built.bytes), files: asText(others) };
    },
    run: (command, args = [], flags = {}) => runCommand(options(), command, args, flags),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** Builds in a temporary folder, which is removed. A failed build rejects with a `BuildError`. */
export async function buildSite(given: TestSite): Promise<TestResult> {
  const site = openTestSite({ ...given, files: {} });
  try {
    site.write(given.files ?? {});
    return await site.build();
  } finally {
    site.remove();
  }
}
