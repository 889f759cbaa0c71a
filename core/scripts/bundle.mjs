// Joins the core's modules into a few files: loading them one by one takes Node longer than a small site takes to build.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";

// As deep as the source folders, and flat, so that paths from `import.meta.url` hold in both.
const outdir = "dist/bundle";

// The engines are joined in, with the libraries that every build needs at once, which are development dependencies.
// So is tapable, which is a dependency only for its types. The others load when they are first used.
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** With its own `require` out of the way, a module's lazy `require("./x.js")` is bundled and stays lazy. */
const sharedRequire = {
  name: "shared-require",
  setup(bundler) {
    bundler.onLoad({ filter: /(?:\.ts|[\\/]engines[\\/]\w+[\\/]dist[\\/].*\.js)$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("const require = createRequire(import.meta.url);", ""),
      loader: "ts",
    }));
  },
};

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["index", "testing", "cli/main", "read/worker", "write/pages-thread", "serve/builder-thread"].map(
    (name) => `src/${name}.ts`,
  ),
  entryNames: "[name]",
  outdir,
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies)
    .filter((name) => name !== "tapable")
    .concat("@site/core"),
  metafile: true,
  platform: "node",
  target: "node20.19",
  format: "esm",
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module";\nconst require = makeRequire(import.meta.url);',
  },
  plugins: [sharedRequire],
  logLevel: "warning",
});

writeFileSync(`${outdir}/LICENSES.txt`, noticesOf(Object.keys(metafile.inputs)));
