// The packages of this repository.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(path.resolve(ROOT, folder, "package.json"), "utf8"));

function foldersOf(pattern) {
  if (!pattern.endsWith("/*")) return [pattern];
  const parent = path.dirname(pattern);
  return readdirSync(path.join(ROOT, parent))
    .sort()
    .map((name) => `${parent}/${name}`);
}

/** Each workspace's package.json, with its `folder`. */
export function readWorkspaces() {
  return readManifest(".")
    .workspaces.flatMap(foldersOf)
    .filter((folder) => existsSync(path.join(ROOT, folder, "package.json")))
    .map((folder) => ({ folder, ...readManifest(folder) }));
}
