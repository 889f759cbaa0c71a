import type { Names, Parent } from "./names.ts";
import { OWN_RANGE, specOf } from "./own-packages.ts";

/** Optional, or an installer would take it from a registry, where the name is not ours. */
const CORE_AS_PEER = {
  peerDependencies: { "@site/core": OWN_RANGE },
  peerDependenciesMeta: { "@site/core": { optional: true } },
};

function shared(name: string, kind: string): object {
  return {
    name,
    version: "0.1.0",
    description: `A ${kind} for the site static site generator`,
    keywords: [`site-${kind}`],
    license: "MIT",
    type: "module",
  };
}

export function themeManifest({ packageName, folder }: Names, parent: Parent | undefined): object {
  const ours = ["@site/core", ...(parent?.name.startsWith("@site/") ? [parent.name] : [])];
  return {
    ...shared(packageName, "theme"),
    files: ["templates", "static"],
    site: { parent: parent?.name, settings: { FOOTER_NOTE: "Thanks for reading." } },
    scripts: {
      preview: "site serve -s sample/site.config.toml -t .",
      sample: "site build -s sample/site.config.toml -t .",
      test: "node --test",
    },
    dependencies: parent && { [parent.name]: parent.range ?? (parent.name.startsWith("@site/") ? OWN_RANGE : "*") },
    ...CORE_AS_PEER,
    devDependencies: Object.fromEntries(ours.map((name) => [name, specOf(name, folder)])),
  };
}

export function pluginManifest({ packageName, folder }: Names): object {
  return {
    ...shared(packageName, "plugin"),
    files: ["dist"],
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" }, "./package.json": "./package.json" },
    scripts: { build: "tsc", prepare: "tsc", test: "tsc && node --test" },
    ...CORE_AS_PEER,
    devDependencies: { "@site/core": specOf("@site/core", folder), "@types/node": "^20.19.0", typescript: "^7.1.2" },
  };
}

/** The theme's licence is its author's choice, so the manifest only points at it. */
export function pelicanThemeManifest(names: Names, files: string[]): object {
  const licence = files.find((file) => /^(?:licen[cs]e|copying)[^/]*$/i.test(file));
  return {
    ...themeManifest(names, undefined),
    license: licence ? `SEE LICENSE IN ${licence}` : "UNLICENSED",
    files: [...new Set(files.map((file) => file.split("/")[0]))],
    // A script of the theme's tools, such as index.js, is no module of the theme.
    exports: { "./package.json": "./package.json" },
    site: { autoescape: false },
  };
}
