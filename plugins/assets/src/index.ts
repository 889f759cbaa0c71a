import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { FolderFile, Host, Outputs, Settings } from "@site/core";
import { type Asset, Bundler } from "./bundler.ts";
import { type Bundle, type Options, optionsOf } from "./settings.ts";
import { isFile } from "./sources.ts";

export { settingsSchema } from "./settings.ts";

const OUTPUT_IN_TAG = /\{%[-+]?\s*assets\b(?:(?!%\}).)*?\boutput\s*=\s*["']([^"']+)/gs;

function templatesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
    return names.map((name) => path.join(folder, name)).filter(isFile);
  } catch {
    return [];
  }
}

/** The paths of the bundles that are known before any page is rendered. */
function announcedPaths(options: Options, settings: Settings, host: Host): string[] {
  const inTags = host.templateFolders
    .flatMap(templatesIn)
    .flatMap((file) => [...readFileSync(file, "utf8").matchAll(OUTPUT_IN_TAG)].map((match) => match[1]));
  return [...inTags, ...[...options.bundles.values()].map(({ output }) => output)].flatMap((name) =>
    name ? path.posix.join(settings.THEME_STATIC_DIR, name) : [],
  );
}

/** Takes out, and gives, the static files that a bundle may replace. Themes often hold an old copy of their bundle. */
function withdrawCopies(outputs: Outputs, paths: string[]): Map<string, FolderFile> {
  const copies = new Map<string, FolderFile>();
  for (const name of paths) {
    const file = outputs.get(name)?.file;
    if (!file) continue;
    copies.set(name, { file });
    outputs.remove(name);
  }
  return copies;
}

export function initialize(settings: Settings, host: Host): void {
  const options = optionsOf(settings);
  const bundler = new Bundler(settings, host, options);
  const made = new Map<string, Asset[]>();

  host.hooks.templates_init.tap("assets", (templates) => {
    templates.addTag("assets", ({ args, named, body }) => {
      const bundle: Bundle = {
        ...named,
        filters: named.filters ?? named.filter,
        contents: args.flat().map(String),
      } as Bundle;
      const key = JSON.stringify(bundle);
      const assets = made.get(key) ?? bundler.assetsOf(bundle);
      made.set(key, assets);
      const extras = [...bundle.contents.map((name) => options.bundles.get(name)?.extra), bundle.extra];
      const EXTRA = Object.assign({}, ...extras);
      return assets.map(({ url, integrity }) => body?.({ ASSET_URL: url, ASSET_SRI: integrity, EXTRA }) ?? "").join("");
    });
  });

  host.hooks.outputs_planned.tap("assets", (outputs) => {
    const paths = announcedPaths(options, settings, host);
    const copies = withdrawCopies(outputs, paths);
    // The core cannot check links into a late folder, so it is the root only if a bundle lies outside the theme's.
    const own = path.posix.join(settings.THEME_STATIC_DIR, "/").replace(/^\.?\//, "");
    const folder = paths.every((name) => name.startsWith(own)) ? own : (/^(?:\.\.\/)*/.exec(own)?.[0] ?? "");
    const list = (): Map<string, FolderFile> =>
      new Map(
        [...copies, ...bundler.files].map(([name, file]) => [path.posix.relative(`/${folder}`, `/${name}`), file]),
      );
    outputs.addFolder(folder, list, { readsPages: false });
  });
}
