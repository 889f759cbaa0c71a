// The first-party plugins that come within this package, and what they add to its package.json.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const HOME = fileURLToPath(new URL("..", import.meta.url));

/** Their libraries are large, and few sites use them. A site that names one is told to install it. */
const LEFT_OUT = ["@site/plugin-imap"];

export const readManifest = (folder) => JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));

/** Each sibling that replaces a Pelican plugin, or a part of Pelican. */
export function siblings() {
  return readdirSync(path.dirname(HOME))
    .sort()
    .map((name) => ({ folder: path.join(HOME, "..", name), place: `dist/plugins/${name}` }))
    .filter(({ folder }) => existsSync(path.join(folder, "package.json")))
    .map((sibling) => ({ ...sibling, manifest: readManifest(sibling.folder) }))
    .filter(({ manifest }) => manifest.name.startsWith("@site/plugin-") && !LEFT_OUT.includes(manifest.name))
    .filter(({ manifest }) => manifest.site?.pelicanNames || manifest.site?.forPelican);
}

const isSibling = (name) => name.startsWith("@site/plugin-");
const withoutSiblings = (table) => Object.fromEntries(Object.entries(table).filter(([name]) => !isSibling(name)));
const sorted = (table) => Object.fromEntries(Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1)));

/** This package's manifest, with the siblings listed and their libraries among its own. */
export function withSiblings(own) {
  const plugins = withoutSiblings(own.site.plugins);
  // As development dependencies, they are built first, and no installer asks a registry for them.
  const devDependencies = withoutSiblings(own.devDependencies);
  const dependencies = { ...own.dependencies };
  for (const { manifest, place } of siblings()) {
    plugins[manifest.name] = { path: place };
    devDependencies[manifest.name] = `^${manifest.version}`;
    Object.assign(dependencies, manifest.dependencies);
  }
  return {
    ...own,
    site: { ...own.site, plugins },
    devDependencies: sorted(devDependencies),
    dependencies: sorted(dependencies),
  };
}
