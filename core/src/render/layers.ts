import path from "node:path";
import { isFile, toPosix } from "@site/files";
import type { TemplateSource } from "@site/jinja";
import { readTextFile } from "../files/text-file.ts";
import type { Theme } from "../host/find-themes.ts";
import { isForPelican } from "../host/layers.ts";
import type { Project } from "../host/project.ts";
import { TEMPLATE_PAGE_PREFIX } from "../plan/plan.ts";

/** On a template's first line, this decides autoescape wherever the file lies. */
const AUTOESCAPE_COMMENT = /^\{#-?\s*autoescape:\s*(on|off)\b/;

interface Layer {
  folder: string;
  prefixes: string[];
  autoescape: boolean;
}

const plainLayer = (folder: string): Layer => ({ folder, prefixes: [], autoescape: false });

/** Finds templates: in the overrides, the theme, its parents, the plugins, then simple. */
export class TemplateLayers {
  readonly #overrides: Layer[];
  readonly #themes: Layer[];

  constructor(readonly project: Pick<Project, "settings" | "source" | "themes" | "layers">) {
    const { settings, themes, layers, source } = project;
    this.#themes = layers.map(({ templates, prefixes, isForPelican }) => ({
      folder: templates,
      prefixes,
      autoescape: !isForPelican,
    }));
    // Overrides escape as the theme under them does, unless they were written for Pelican.
    const areForPelican =
      (source.isPelican && source.values.THEME_TEMPLATES_OVERRIDES) || settings.JINJA_ENVIRONMENT.autoescape === false;
    const autoescape = !(areForPelican || isForPelican(themes[0] as Theme));
    this.#overrides = settings.THEME_TEMPLATES_OVERRIDES.map((folder) => ({ folder, prefixes: [], autoescape }));
  }

  load(name: string, firstFolders: string[] = []): TemplateSource | undefined {
    const [layers, written] = this.#layersFor(name, firstFolders);
    const relative = toPosix(written);
    for (const layer of layers) {
      // Only the settings may name a template outside its folder.
      const mayLeave = name.startsWith(TEMPLATE_PAGE_PREFIX) && layer.folder === this.project.settings.PATH;
      if (relative.split("/").includes("..") && !mayLeave) continue;
      const file = path.isAbsolute(relative) && mayLeave ? relative : path.join(layer.folder, relative);
      if (!isFile(file)) continue;
      // Whose parent is meant depends on the layer that asks.
      const below = Math.max(this.#themes.indexOf(layer), 0) + 1;
      const text = readTextFile(file, this.project.settings.FALLBACK_ENCODING).replace(
        /(?<=["']!parent)\//g,
        below > 1 ? `:${below}/` : "/",
      );
      const asked = AUTOESCAPE_COMMENT.exec(text)?.[1];
      const isPackaged = asked === "on" || (layer.autoescape && this.#themes.includes(layer));
      return { text, file, isPackaged, autoescape: asked ? asked === "on" : layer.autoescape };
    }
    return undefined;
  }

  /** The file name for `article` or `tag`, by `TEMPLATE_EXTENSIONS`. */
  fileNameOf(template: string): string | undefined {
    const names = [...this.project.settings.TEMPLATE_EXTENSIONS, ".html", ""].map((extension) => template + extension);
    return (template.startsWith(TEMPLATE_PAGE_PREFIX) ? [template] : names).find((name) => this.load(name));
  }

  #layersFor(name: string, firstFolders: string[]): [Layer[], string] {
    const all = [...this.#overrides, ...this.#themes];
    if (!name.startsWith("!")) return [[...firstFolders.map(plainLayer), ...all], name];
    const { settings } = this.project;
    if (name.startsWith(TEMPLATE_PAGE_PREFIX)) {
      const source = name.slice(TEMPLATE_PAGE_PREFIX.length);
      return [Object.hasOwn(settings.TEMPLATE_PAGES, source) ? [plainLayer(settings.PATH), ...all] : [], source];
    }
    for (const layer of this.#themes) {
      const prefix = layer.prefixes.find((candidate) => name.startsWith(`!${candidate}/`));
      // A theme's folder is often named `theme`, which has a meaning of its own.
      if (prefix && prefix !== "theme")
        return [this.#themes.filter(({ prefixes }) => prefixes === layer.prefixes), name.slice(prefix.length + 2)];
    }
    const [, which, below = 1, rest = ""] = /^!(theme|parent)(?::(\d+))?\/(.*)/.exec(name) ?? [];
    return [which ? this.#themes.slice(which === "theme" ? 0 : Number(below)) : [], rest];
  }
}
