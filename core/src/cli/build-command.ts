import path from "node:path";
import { isFolder } from "@site/files";
import { compareText } from "@site/text";
import { build } from "../build.ts";
import type { BuildOptions, BuildResult } from "../contracts/build.ts";
import { withoutMaps } from "../data/records.ts";
import { BuildError, SiteError } from "../faults/errors.ts";
import { publicSettings } from "../host/project.ts";
import { openSite } from "../open-site.ts";
import { CORE_SETTING_NAMES } from "../settings/schema.ts";
import { settingsFilesIn } from "../settings/settings-file.ts";
import { plural, type Terminal } from "./terminal.ts";

/** With nothing to go by, the whole working folder would be taken for content. */
export function requireSite({ settingsFile, settings }: BuildOptions): void {
  if (settingsFile || settings?.PATH || isFolder("content") || settingsFilesIn(".").length > 0) return;
  throw new SiteError("there is no site here: no site.config file, pelicanconf.py or content folder", {
    fix: "Go to the site's folder, name its settings with -s, or start one with `site init`.",
  });
}

function summary({ site, written, unchanged, removed, warnings }: BuildResult, seconds: number): string {
  const count = (kind: string, status: string): number =>
    site.contents.filter((item) => item.kind === kind && item.status === status).length;
  const [drafts, hidden] = ["draft", "hidden"].map((status) => count("article", status) + count("page", status)) as [
    number,
    number,
  ];
  const made = [
    plural(count("article", "published"), "article"),
    plural(count("page", "published"), "page"),
    drafts && plural(drafts, "draft"),
    hidden && `${hidden} hidden`,
  ];
  const files = [
    `${plural(written.length, "file")} written`,
    unchanged.length && `${unchanged.length} unchanged`,
    removed.length && `${removed.length} removed`,
  ];
  const list = (parts: unknown[]): string => parts.filter(Boolean).join(", ");
  const folder = path.relative(".", site.settings.OUTPUT_PATH);
  return `${list(made)}; ${list(files)} in ${folder.startsWith("..") ? site.settings.OUTPUT_PATH : folder}${warnings.length ? `; ${plural(warnings.length, "warning")}` : ""}; ${seconds.toFixed(2)} s`;
}

function timingTable(title: string, times: Record<string, number>): string {
  return [title, ...Object.entries(times).map(([name, time]) => `${time.toFixed(0).padStart(7)} ms  ${name}`)].join(
    "\n",
  );
}

/** Builds once and says how it went. `since` is when the user started waiting. */
export async function runBuild(
  options: BuildOptions,
  terminal: Terminal,
  showTimings: boolean,
  since: number = 0,
): Promise<boolean> {
  try {
    const result = await build(options);
    for (const file of result.written) terminal.listener.onDetail?.(`Wrote ${file}`);
    for (const file of result.removed) terminal.listener.onDetail?.(`Removed ${file}`);
    if (showTimings) {
      terminal.print(timingTable("By stage", result.timings.stages));
      terminal.print(
        timingTable(
          "By package, on the main thread",
          Object.fromEntries(Object.entries(result.timings.packages).sort(([, a], [, b]) => b - a)),
        ),
      );
    }
    terminal.say(`${terminal.colours.green("Built")} ${summary(result, (performance.now() - since) / 1000)}`);
    return true;
  } catch (error) {
    const faults = terminal.printFaults(error);
    const wasWritten = error instanceof BuildError && error.outputWritten;
    terminal.printFailure(
      `Failed with ${plural(faults.length, "error")}. ${wasWritten ? "The output was written before that." : "The output is unchanged."}`,
    );
    return false;
  }
}

/** Prints the named settings, or all, as JSON. */
export async function printSettings(names: string[], options: BuildOptions, terminal: Terminal): Promise<void> {
  const project = await openSite(options);
  const visible = publicSettings(project);
  const keys =
    names.length > 0 ? names.map((name) => name.toUpperCase()) : Object.keys(project.settings).sort(compareText);
  const unknown = keys.find((key) => !(key in project.settings) && !CORE_SETTING_NAMES.includes(key));
  if (unknown) throw new SiteError(`there is no setting ${unknown}`);
  const shown = Object.fromEntries(
    keys.map((key) => [key, key in visible || !(key in project.settings) ? (visible[key] ?? null) : "(hidden)"]),
  );
  const readable = (_: string, value: unknown): unknown =>
    typeof value === "function" ? "(function)" : typeof value === "bigint" ? String(value) : value;
  terminal.print(JSON.stringify(withoutMaps(shown), readable, 2));
}
