import { createRequire } from "node:module";
import type { Parent } from "./names.ts";

export const VERSION: string = createRequire(import.meta.url)("../package.json").version;

/** This package, the core and the first-party themes are released together. */
const OWN_RANGE = `^${VERSION}`;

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

export function themeManifest(name: string, parent: Parent | undefined): object {
  return {
    ...shared(name, "theme"),
    files: ["templates", "static"],
    site: { parent: parent?.name, settings: { FOOTER_NOTE: "Thanks for reading." } },
    scripts: {
      preview: "site serve -s sample/site.config.toml -t .",
      sample: "site build -s sample/site.config.toml -t .",
      test: "node --test",
    },
    dependencies: parent && { [parent.name]: parent.range ?? (parent.name.startsWith("@site/") ? OWN_RANGE : "*") },
    peerDependencies: { "@site/core": OWN_RANGE },
    devDependencies: { "@site/core": OWN_RANGE },
  };
}

export function pluginManifest(name: string): object {
  return {
    ...shared(name, "plugin"),
    files: ["dist"],
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" }, "./package.json": "./package.json" },
    scripts: { build: "tsc", prepare: "tsc", test: "tsc && node --test" },
    peerDependencies: { "@site/core": OWN_RANGE },
    devDependencies: { "@site/core": OWN_RANGE, "@types/node": "^20.19.0", typescript: "^7.1.2" },
  };
}

/** The theme's licence is its author's choice, so the manifest only points at it. */
export function pelicanThemeManifest(name: string, files: string[]): object {
  const licence = files.find((file) => /^(?:licen[cs]e|copying)[^/]*$/i.test(file));
  return {
    ...themeManifest(name, undefined),
    license: licence ? `SEE LICENSE IN ${licence}` : "UNLICENSED",
    files: [...new Set(files.map((file) => file.split("/")[0]))],
    // A script of the theme's tools, such as index.js, is no module of the theme.
    exports: { "./package.json": "./package.json" },
    site: { autoescape: false },
  };
}
