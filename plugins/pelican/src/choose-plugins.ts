/** Where `PLUGINS` is not set, Pelican uses every plugin that is installed. This finds out which those are. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "@site/core";

interface Declarations {
  pelicanNames?: string[];
  plugins?: Record<string, { path: string; pelicanNames?: string[] }>;
}

const HOME = fileURLToPath(new URL("..", import.meta.url));
const REQUIREMENTS = /^(?:.*requirements.*\.(?:txt|in)|pyproject\.toml|Pipfile|environment\.ya?ml)$/;
/** `pelican-render-math`, and `minchin.pelican.plugins.nojekyll`. */
const PLUGIN_PACKAGE = /(?<![\w-])pelican(?:[-_.]plugins)?[-_.]([\w-]+)/gi;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

const moduleName = (name: string): string => name.replaceAll("-", "_").toLowerCase();

function declarationsIn(folder: string): Declarations {
  return JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")).site;
}

/** Every name that a plugin within this package answers to. */
function portedNames(): string[] {
  return Object.entries(declarationsIn(HOME).plugins ?? {})
    .flatMap(([name, listed]) => {
      const { pelicanNames = [] } = listed.path.endsWith(".js") ? listed : declarationsIn(path.join(HOME, listed.path));
      return [name, ...pelicanNames];
    })
    .map((name) => moduleName(name.replace(/^(?:@site\/plugin-|pelican[-_])/, "")));
}

function installedIn(modulePaths: readonly string[]): string[] {
  return modulePaths
    .flatMap((folder) => namesIn(path.join(folder, "pelican", "plugins")))
    .flatMap((name) => /^([a-z]\w*)(?:\.py)?$/i.exec(name)?.[1] ?? [])
    .filter((name) => name !== "signals");
}

/** Themes and tools have such names too, so only those with a port count. */
function requiredIn(root: string): string[] {
  const required = namesIn(root)
    .filter((name) => REQUIREMENTS.test(name))
    .map((name) => path.join(root, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    // PowerShell's `pip freeze >` writes UTF-16.
    .map((file) =>
      readFileSync(file, "latin1")
        .replaceAll("\0", "")
        .replace(/(?:^|\s|\xbf|\xfe)#.*/g, ""),
    )
    .flatMap((text) => [...text.matchAll(PLUGIN_PACKAGE)].map(([, name = ""]) => moduleName(name)));
  const ported = required.length > 0 ? portedNames() : [];
  return required.filter((name) => ported.includes(name));
}

export const choosePlugins: Plugin["choosePlugins"] = (_settings, { root, isPelican, python }) => {
  // A Pelican configuration has reST in any case.
  if (!isPelican) return ["rst"];
  const names = new Set([...installedIn(python?.modulePaths ?? []), ...requiredIn(root)]);
  return [...names].sort().map((name) => `pelican.plugins.${name}`);
};
