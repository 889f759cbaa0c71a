/** `site migrate --check`: builds a Pelican site in memory, and says whether it is ready to switch. */
import path from "node:path";
import { isFolder } from "@site/files";
import { unknownExtensions } from "@site/markdown";
import { plainText } from "@site/text";
import { planSite } from "../../build.ts";
import type { BuildOptions } from "../../contracts/build.ts";
import { isRecord } from "../../data/records.ts";
import { describeFault, SiteError } from "../../faults/errors.ts";
import { readTextFile } from "../../files/text-file.ts";
import { walk } from "../../files/walk.ts";
import { PELICAN_PACKAGE } from "../../host/manifest.ts";
import { portOf } from "../../host/plugin-names.ts";
import type { Project } from "../../host/project.ts";
import { openSite } from "../../open-site.ts";
import type { OutputList } from "../../plan/output-list.ts";
import { fillFolder } from "../../render/late-folders.ts";
import { renderOutput, reportRenderFault, withFinishedBody } from "../../render/render-output.ts";
import { isPythonFunction, pythonNameOf } from "../../settings/python-values.ts";

/** A heading, what falls under it, and whether that speaks against switching. */
type Finding = [heading: string, names: string[], isLoss?: boolean];

const MOST_SHOWN = 5;
/** What tools keep in the folder that Pelican writes. */
const NOT_OF_THE_SITE = [".git", ".webassets-cache"];

function fatesOf({ settings, packages, listedPlugins, absentPlugins }: Project): Finding[] {
  const runsPython = packages.some(({ name }) => name === PELICAN_PACKAGE);
  const inPython = runsPython ? "that are left to your Python" : `that need ${PELICAN_PACKAGE}, which is not installed`;
  const unknown = unknownExtensions(settings.MARKDOWN);
  const extensions = [
    settings.MARKDOWN.extensions ?? [],
    Object.keys(settings.MARKDOWN.extension_configs ?? {}),
  ].flat();
  const known = extensions.map((each) => pythonNameOf(each) ?? String(each)).filter((name) => !unknown.includes(name));
  const functions = Object.entries(settings).flatMap(([key, value]) =>
    Object.entries(isRecord(value) ? value : { [key]: value }).flatMap(([name, item]) =>
      isPythonFunction(item) ? name : [],
    ),
  );
  const ported = absentPlugins.filter(portOf).map((name) => `${name} (${portOf(name)})`);
  return [
    ["Plugins that work", listedPlugins],
    ["Plugins whose port is not installed", ported, true],
    ["Plugins with no port, which are left out", absentPlugins.filter((name) => !portOf(name)), true],
    ["Markdown extensions that are built in", known.map((name) => name.replace("markdown.extensions.", ""))],
    [`Markdown extensions ${inPython}`, unknown, !runsPython],
    [`Filters and functions ${inPython}`, functions, !runsPython],
  ];
}

/** Renders everything, as a build would. Gives the text of each page, by its path. */
async function renderAll(project: Project, outputs: OutputList): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  for (const output of [...outputs].filter(({ file }) => !file)) {
    const body = await renderOutput(output, project).catch((error) => reportRenderFault(error, output, project));
    withFinishedBody(output, () => body ?? "");
    if (typeof body === "string" && /\.html?$/.test(output.path)) pages.set(output.path, plainText(body));
  }
  project.report.stopIfFailed();
  for (const folder of outputs.folders) await fillFolder(folder, outputs);
  return pages;
}

/** The words at which two texts part. */
function firstDifference(theirs: string, ours: string): string {
  const [before = [], after = []] = [theirs, ours].map((text) => text.split(" "));
  const at = [...before, ""].findIndex((word, index) => word !== after[index]);
  const quoted = (words: string[]): string => {
    const part = words.slice(at, at + 4).join(" ");
    return `"${part.slice(0, 40)}"`;
  };
  return `${quoted(before)} is now ${quoted(after)}`;
}

function compare(folder: string, outputs: OutputList, pages: Map<string, string>, project: Project): Finding[] {
  const files = new Set(walk(folder, "", (_, name) => NOT_OF_THE_SITE.includes(name), project.report));
  const changed = [...pages].flatMap(([name, ours]) => {
    const theirs = files.has(name) ? plainText(readTextFile(path.join(folder, name), "latin1")) : ours;
    // A browser shows no difference where only the space between tags has one.
    return theirs.replaceAll(" ", "") === ours.replaceAll(" ", "") ? [] : `${name}: ${firstDifference(theirs, ours)}`;
  });
  return [
    ["Paths that would be missing", [...files].filter((name) => !outputs.get(name)), true],
    ["Paths that would be new", [...outputs].flatMap(({ path }) => (files.has(path) ? [] : path))],
    ["Pages whose text differs", changed, true],
  ];
}

/** `folder` holds what Pelican wrote. Prints the fates first, so that they are there even if the build fails. */
export async function check(
  options: BuildOptions,
  folder: string | undefined,
  all: boolean,
  print: (text: string) => void,
): Promise<void> {
  if (folder !== undefined && !isFolder(folder))
    throw new SiteError(`there is no folder ${folder}`, {
      fix: "Build the site with Pelican, and name the folder that it wrote.",
    });
  const project = await openSite({ ...options, settings: { ...options.settings, CACHE_CONTENT: false } });
  const fates = fatesOf(project);
  for (const [heading, names] of fates) if (names.length > 0) print(`${heading}: ${names.join(", ")}`);
  const { outputs } = await planSite(project);
  const pages = await renderAll(project, outputs);
  const warnings = project.report.warnings.map((warning) => describeFault(warning).split("\n")[0] as string);
  const findings: Finding[] = [
    ["Warnings", warnings],
    ...(folder ? compare(path.resolve(folder), outputs, pages, project) : []),
  ];
  for (const [heading, names] of findings.filter(([, names]) => names.length > 0)) {
    const shown = all ? names : names.slice(0, MOST_SHOWN);
    const more = shown.length < names.length ? [`… and ${names.length - shown.length} more, which -v lists`] : [];
    print([`${heading} (${names.length}):`, ...shown, ...more].join("\n  "));
  }
  const isReady = ![...fates, ...findings].some(([, names, isLoss]) => isLoss && names.length > 0);
  print(`\nThe site builds, with ${pages.size} pages. Nothing was written.`);
  if (!isReady) print("It is not the same as with Pelican. Go through the lists above before you switch.");
  else if (folder) print(`It has every path in ${folder}, and the same text on every page. You can switch.`);
  if (!folder) print("To compare it with what Pelican wrote, name that folder: site migrate --check output");
}
