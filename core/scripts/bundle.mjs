// Joins the core's modules into a few files: loading them one by one takes Node longer than a small site takes to build.
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

// As deep as the source folders, and flat, so that paths from `import.meta.url` hold in both.
const outdir = "dist/bundle";

/** With its own `require` out of the way, a module's lazy `require("./x.js")` is bundled and stays lazy. */
const sharedRequire = {
  name: "shared-require",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("const require = createRequire(import.meta.url);", ""),
      loader: "ts",
    }));
  },
};

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["index", "testing", "cli/main", "read/worker", "serve/builder-thread"].map((name) => `src/${name}.ts`),
  entryNames: "[name]",
  outdir,
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  target: "node20.19",
  format: "esm",
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module";\nconst require = makeRequire(import.meta.url);',
  },
  plugins: [sharedRequire],
  logLevel: "warning",
});
