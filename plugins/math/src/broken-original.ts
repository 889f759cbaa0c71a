/** Older copies of render_math fail in silence with Python-Markdown 3.4 or later, and leave each `$…$` as text. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Host, Settings } from "@site/core";

const EXTENSION = "render_math/pelican_mathjax_markdown_extension.py";
const REMOVED_IMPORT = /^from markdown\.util import etree/m;

function hasPelicanWithNewMarkdown(modulePaths: readonly string[]): boolean {
  const installed = modulePaths
    .filter((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) => readdirSync(folder));
  const [, major, minor] = installed.map((name) => /^markdown-(\d+)\.(\d+).*-info$/i.exec(name)).find(Boolean) ?? [];
  return installed.some((name) => /^pelican-\d.*-info$/i.test(name)) && Number(major) * 100 + Number(minor) >= 304;
}

/** The site's copy of the plugin, if the user's own Pelican draws no formulas with it. */
export function brokenOriginal({ PLUGINS, PLUGIN_PATHS }: Settings, { python }: Host): string | undefined {
  if (!python || !PLUGINS?.some((name) => /^(?:render_math|latex)$/.test(name))) return undefined;
  const copy = PLUGIN_PATHS.map((folder) => path.join(folder, EXTENSION)).find(existsSync);
  const isOld = copy && REMOVED_IMPORT.test(readFileSync(copy, "utf8"));
  return isOld && hasPelicanWithNewMarkdown(python.modulePaths) ? copy : undefined;
}
