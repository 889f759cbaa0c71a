import { readdirSync } from "node:fs";
import path from "node:path";
import { isFolder, isWithin, type NewText, realPath, toPosix } from "@site/files";
import { readTextFile } from "../files/text-file.ts";
import { CORE_FOLDER, CORE_NAME, findInstalled, type Manifest, readManifest } from "../host/manifest.ts";

const SCRIPTS = { build: "site build", start: "site serve", "build:publish": "site build --publish" };

/** The folder in which npm installed a package, and what that folder's package.json asks for. */
function requestFor(name: string, folder: string): { installer: string; spec?: string } {
  const [installer = ""] = folder.split(`${path.sep}node_modules${path.sep}`);
  const { dependencies, devDependencies } = (installer !== folder && readManifest(installer)) || {};
  return { installer, spec: dependencies?.[name] ?? devDependencies?.[name] };
}

function tarballBesideCore(name: string, root: string): string | undefined {
  const { installer, spec = "" } = requestFor(CORE_NAME, realPath(CORE_FOLDER));
  const folder = path.dirname(path.resolve(installer, spec.replace(/^file:/, "")));
  const pattern = new RegExp(`^${name.replace("@", "").replace("/", "-")}-\\d.*\\.tgz$`);
  const file = spec.endsWith(".tgz") && isFolder(folder) && readdirSync(folder).findLast((each) => pattern.test(each));
  return file ? `file:${toPosix(path.relative(realPath(root), path.join(folder, file)))}` : undefined;
}

/**
 * What to depend on for a package, without sending npm to a registry that it did not come from.
 * Null if the site has it already, perhaps as part of another; `undefined` if it is not to be had.
 */
export async function rangeOf(name: string, root: string): Promise<string | null | undefined> {
  const folder = name === CORE_NAME ? realPath(CORE_FOLDER) : (await findInstalled(name, [root, CORE_FOLDER]))?.folder;
  if (!folder) return tarballBesideCore(name, root);
  if (isWithin(realPath(path.join(root, "node_modules")), folder)) return null;
  const { spec } = requestFor(name, folder);
  return spec && /^[\^~]?\d/.test(spec) ? spec : `file:${toPosix(folder)}`;
}

/** A site's package.json, with what it lacks. Nothing if it lacks nothing. */
export async function completedPackageJson(root: string, packages: string[]): Promise<NewText[]> {
  const file = path.join(root, "package.json");
  const existing: (Manifest & { scripts?: Record<string, string> }) | undefined = readManifest(root);
  const name =
    path
      .basename(root)
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join("-") ?? "my-site";
  const manifest = { ...(existing ?? { name, private: true }) } as NonNullable<typeof existing>;
  manifest.scripts = { ...manifest.scripts };
  for (const [script, command] of Object.entries(SCRIPTS)) manifest.scripts[script] ??= command;
  for (const needed of [CORE_NAME, ...packages]) {
    const range =
      !(manifest.dependencies?.[needed] ?? manifest.devDependencies?.[needed]) && (await rangeOf(needed, root));
    if (range) manifest.dependencies = { ...manifest.dependencies, [needed]: range };
  }
  if (JSON.stringify(manifest) === JSON.stringify(existing)) return [];
  const indent = existing && /^[ \t]+/m.exec(readTextFile(file))?.[0];
  return [{ file, data: `${JSON.stringify(manifest, null, indent ?? 2)}\n` }];
}
