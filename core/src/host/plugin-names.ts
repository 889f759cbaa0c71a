/** A plugin answers to its package's name, its short name, and the names of the Pelican plugins that it replaces. */
import { memoised } from "@site/text";
import { CATALOGUE, type Declarations, shortName } from "./manifest.ts";

/** The one form that the spellings of a name come to: `pelican.plugins.tag_cloud` is `tag-cloud`. */
export const pluginKey: (written: string) => string = memoised((written) =>
  shortName(written)
    .replace(/^pelican(?:\.plugins\.|[-_])/, "")
    .replaceAll("_", "-")
    .toLowerCase(),
);

/** A Python plugin may be named with the folders that it lies in, as in `plugins.sitemap`. The whole name comes first. */
export function keysOfWritten(written: string): string[] {
  const parts = /^[\w.-]+$/.test(written) && !/\.[cm]?[jt]s$/.test(written) ? written.split(".") : [written];
  return parts.map((_, index) => pluginKey(parts.slice(index).join(".")));
}

export function keysOfPlugin(name: string, declared: Declarations = {}): string[] {
  return [name, ...(declared.pelicanNames ?? [])].map(pluginKey);
}

/** Each name that a first-party plugin answers to, with its package. A package of its own comes before a shared one. */
export function firstPartyKeys(): [key: string, packageName: string][] {
  const packages = Object.entries(CATALOGUE);
  const within = packages.flatMap(([holder, { plugins = {} }]) =>
    Object.entries(plugins).map(([name, declared]) => ({
      holder,
      keys: keysOfPlugin(name, CATALOGUE[name] ?? declared),
    })),
  );
  const own = packages.map(([holder, declared]) => ({ holder, keys: keysOfPlugin(holder, declared) }));
  return [...own, ...within].flatMap(({ holder, keys }) => keys.map((key): [string, string] => [key, holder]));
}

/** The first-party packages that have a plugin of this name. */
export function portsOf(written: string): string[] {
  const known = firstPartyKeys();
  return keysOfWritten(written).flatMap((wanted) => known.flatMap(([key, holder]) => (key === wanted ? holder : [])));
}

/** The package to install for a Pelican plugin. One that holds many ports is the likelier to serve for the next too. */
export function portOf(written: string): string | undefined {
  return portsOf(written).at(-1);
}
