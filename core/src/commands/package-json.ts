import { writeFileSync } from "node:fs";
import path from "node:path";
import { isWithin, realPath, toPosix } from "../files/paths.ts";
import { CORE_FOLDER, CORE_NAME, findInstalled, type Manifest, readManifest } from "../host/manifest.ts";

const SCRIPTS = { build: "site build", start: "site serve", "build:publish": "site build --publish" };

/** What to depend on for a package: its version, or its folder if it is not from a registry. */
async function rangeOf(name: string, root: string): Promise<string | undefined> {
  const installed =
    name === CORE_NAME
      ? { folder: realPath(CORE_FOLDER), manifest: readManifest(CORE_FOLDER) }
      : await findInstalled(name, [root, CORE_FOLDER]);
  // It is there as part of something that the site has installed.
  if (!installed || isWithin(realPath(path.join(root, "node_modules")), installed.folder)) return undefined;
  // A version will do only if it came from a registry, and not from a tarball or git.
  const [installer = ""] = installed.folder.split(`${path.sep}node_modules${path.sep}`);
  const spec = installer === installed.folder ? undefined : readManifest(installer)?.dependencies?.[name];
  return spec && /^[\^~]?\d/.test(spec) ? spec : `file:${toPosix(installed.folder)}`;
}

/** Writes a site's package.json, or adds what an existing one lacks. False if it lacked nothing. */
export async function completePackageJson(root: string, packages: string[]): Promise<boolean> {
  const existing: (Manifest & { scripts?: Record<string, string> }) | undefined = readManifest(root);
  const name =
    path
      .basename(root)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^-|-$/g, "") || "my-site";
  const manifest = { ...(existing ?? { name, private: true }) } as NonNullable<typeof existing>;
  manifest.scripts = { ...manifest.scripts };
  for (const [script, command] of Object.entries(SCRIPTS)) manifest.scripts[script] ??= command;
  for (const needed of [CORE_NAME, ...packages]) {
    const range =
      !(manifest.dependencies?.[needed] ?? manifest.devDependencies?.[needed]) && (await rangeOf(needed, root));
    if (range) manifest.dependencies = { ...manifest.dependencies, [needed]: range };
  }
  if (JSON.stringify(manifest) === JSON.stringify(existing)) return false;
  writeFileSync(path.join(root, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  return true;
}
