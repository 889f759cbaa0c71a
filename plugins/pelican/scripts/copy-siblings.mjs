// Copies the built siblings that package.json lists into dist, so that this package is the one thing to install.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { HOME, readManifest, siblings } from "./siblings.mjs";

const { plugins } = readManifest(HOME).site;
rmSync(path.join(HOME, "dist/plugins"), { recursive: true, force: true });
for (const { folder, place, manifest } of siblings().filter((each) => each.manifest.name in plugins)) {
  for (const part of manifest.files) {
    cpSync(path.join(folder, part), path.join(HOME, place, part), {
      recursive: true,
      filter: (file) => !file.endsWith(".d.ts"),
    });
  }
  // Node heeds `exports` only at the top of a package.
  const { exports, ...rest } = manifest;
  const inner = { ...rest, main: exports["."].default ?? exports["."] };
  writeFileSync(path.join(HOME, place, "package.json"), JSON.stringify(inner, null, 2));
}
