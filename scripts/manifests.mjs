// Brings every package.json in line with the rules below: npm run manifests
import { writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT, readManifest, readWorkspaces } from "./workspaces.mjs";

const isOurs = (name) => name.startsWith("@site/");

/** After a wildcard, npm no longer takes a folder to mean all that is in it. */
function fromRoot(folder, file) {
  if (!folder.includes("/")) return `${folder}/${file}`;
  return `${path.dirname(folder)}/*/${file}${file.includes(".") ? "" : "/**"}`;
}

/** A git install reads only the root's manifest, so that repeats the files, commands and libraries of the others. */
function rootManifest(published) {
  const files = published.flatMap(({ folder, files }) =>
    ["package.json", ...files].map((file) => fromRoot(folder, file)),
  );
  const commands = published.flatMap(({ folder, bin = {} }) =>
    Object.entries(bin).map(([name, file]) => [name, `${folder}/${file}`]),
  );
  const dependencies = [
    ...published.map(({ name, folder }) => [name, `file:${folder}`]),
    ...published.flatMap(({ dependencies = {} }) => Object.entries(dependencies)),
  ];
  return {
    ...readManifest("."),
    bin: Object.fromEntries(commands),
    files: [...new Set(files)].sort(),
    dependencies: Object.fromEntries(dependencies.sort(([a], [b]) => (a < b ? -1 : 1))),
  };
}

/** An installer asks a registry for a missing peer unless it is optional, and the scope @site is not ours there. */
function withOptionalPeers(manifest) {
  const peers = Object.keys(manifest.peerDependencies ?? {}).filter(isOurs);
  if (peers.length === 0) return manifest;
  const optional = Object.fromEntries(peers.map((name) => [name, { optional: true }]));
  return { ...manifest, peerDependenciesMeta: { ...manifest.peerDependenciesMeta, ...optional } };
}

/** What each manifest should be, by its folder. */
export function wantedManifests() {
  const published = readWorkspaces().filter((workspace) => !workspace.private);
  return [[".", rootManifest(published)], ...published.map(({ folder, ...own }) => [folder, withOptionalPeers(own)])];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [folder, manifest] of wantedManifests()) {
    writeFileSync(path.join(ROOT, folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  }
}
