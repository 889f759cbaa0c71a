// Joins the modules of the package in the working folder, as Node takes a millisecond to load each file.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const { exports, dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap((target) => target.default ?? []);

await build({
  entryPoints: entries.map((file) => file.replace(/dist\/(.*)\.js$/, "src/$1.ts")),
  outdir: "dist",
  bundle: true,
  // What a package imports only when it is needed stays in a file of its own.
  splitting: true,
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
});
