/** The scope @site is not ours on the public registry, so a new package takes ours from where this command came. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const HOME = fileURLToPath(new URL("..", import.meta.url));

const readManifest = (folder: string) => JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));

export const VERSION: string = readManifest(HOME).version;

/** This package, the core and the first-party themes are released together. */
export const OWN_RANGE = `^${VERSION}`;

function besideOwnTarball(shortName: string): string | undefined {
  const [installer = HOME] = HOME.split(`${path.sep}node_modules${path.sep}`);
  if (!existsSync(path.join(installer, "package.json"))) return undefined;
  const { dependencies, devDependencies } = readManifest(installer);
  const spec: string = { ...dependencies, ...devDependencies }["create-site-theme"] ?? "";
  if (!/^(?!https?:).*\.tgz$/.test(spec)) return undefined;
  return path.resolve(installer, spec.replace(/^file:/, ""), `../site-${shortName}-${VERSION}.tgz`);
}

/** In a checkout, or in an install from git. */
function inRepository(shortName: string): string | undefined {
  const folder = path.join(HOME, "..", shortName.replace("theme-", "themes/"));
  return existsSync(path.join(folder, "package.json")) && readManifest(folder).name === `@site/${shortName}`
    ? folder
    : undefined;
}

/** What the package in `folder` asks its installer for, to get `name`, which is the core or a theme of ours. */
export function specOf(name: string, folder: string): string {
  const shortName = name.replace("@site/", "");
  const source = besideOwnTarball(shortName) ?? inRepository(shortName);
  return source ? `file:${path.relative(folder, source).replaceAll(path.sep, "/")}` : OWN_RANGE;
}
