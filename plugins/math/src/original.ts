/** Copies of render_math differ in what they take for a formula, so the site's own copy is looked at. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Host, Settings } from "@site/core";

const EXTENSION = "pelican_mathjax_markdown_extension.py";
const REMOVED_IMPORT = /^from markdown\.util import etree/m;
/** Owners who write of prices mend the pattern of a formula, so that `\$` opens none. */
const ESCAPABLE_DOLLAR = /^[^#\n]*\(\?<!\\\\\)\\\$/m;

function hasPelicanWithNewMarkdown(modulePaths: readonly string[]): boolean {
  const installed = modulePaths
    .filter((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) => readdirSync(folder));
  const [, major, minor] = installed.map((name) => /^markdown-(\d+)\.(\d+).*-info$/i.exec(name)).find(Boolean) ?? [];
  return installed.some((name) => /^pelican-\d.*-info$/i.test(name)) && Number(major) * 100 + Number(minor) >= 304;
}

interface Original {
  file: string;
  /** Older copies fail in silence with Python-Markdown 3.4 or later, and leave each `$…$` as text. */
  isBroken: boolean;
  hasEscapes: boolean;
}

/** The site's copy of the plugin, which `PLUGINS` may name with its folder, as in `plugins.render_math`. */
export function findOriginal({ PLUGINS, PLUGIN_PATHS }: Settings, { python, root }: Host): Original | undefined {
  const name = PLUGINS?.find((each) => /(?:^|\.)(?:render_math|latex)$/.test(each));
  if (!python || !name) return undefined;
  const within = path.join(...name.split(".").slice(0, -1), "render_math", EXTENSION);
  const file = [...PLUGIN_PATHS, root].map((folder) => path.join(folder, within)).find(existsSync);
  if (!file) return undefined;
  const code = readFileSync(file, "utf8");
  const isBroken = REMOVED_IMPORT.test(code) && hasPelicanWithNewMarkdown(python.modulePaths);
  return { file, isBroken, hasEscapes: ESCAPABLE_DOLLAR.test(code) };
}
