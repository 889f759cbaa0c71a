import path from "node:path";
import { isFolder } from "@site/files";
import type { Settings } from "../contracts/settings.ts";
import type { Theme } from "./find-themes.ts";
import { shortName } from "./manifest.ts";
import type { Package } from "./packages.ts";

/** The templates and static files of one theme or plugin. */
export interface Layer {
  templates: string;
  statics: string[];
  /** What `!prefix/base.html` may call it. */
  prefixes: string[];
  /** True if it was written for Pelican: its templates do not escape, and follow `JINJA_ENVIRONMENT`. */
  isForPelican: boolean;
}

export function isForPelican({ kind, folder, declared }: Package): boolean {
  return declared?.autoescape === false || (kind === "theme" && !folder);
}

/** In the order of looking: the themes, then the plugins from the last to the first, then the plain theme. */
export function layersOf(themes: Theme[], plugins: Package[], settings: Settings, followsPelican: boolean): Layer[] {
  const layerOf = (owner: Package, directory: string, prefixes: string[]): Layer => ({
    templates: path.join(directory, "templates"),
    statics: (isForPelican(owner) ? settings.THEME_STATIC_PATHS : ["static"]).map((name) =>
      path.resolve(directory, name),
    ),
    prefixes,
    isForPelican: isForPelican(owner),
  });
  const ofThemes = themes.map((theme) => layerOf(theme, theme.directory, theme.prefixes));
  const ofPlugins = plugins
    .flatMap((plugin) =>
      plugin.directory ? layerOf(plugin, plugin.directory, [shortName(plugin.name), plugin.name]) : [],
    )
    .filter(({ templates, statics }) => [templates, ...statics].some(isFolder));
  // Below a Pelican theme, or by itself, the plain theme shows the words and lists that Pelican's does.
  const plain = ofThemes.at(-1) as Layer;
  const asPelican = { ...plain, templates: path.join(plain.templates, "for-pelican"), statics: [] };
  const isAsPelican = followsPelican && (themes.length === 1 || themes.some(isForPelican));
  return ofThemes.toSpliced(-1, 0, ...ofPlugins.reverse(), ...(isAsPelican ? [asPelican] : []));
}
