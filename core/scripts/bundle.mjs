// Joins the core into one script, whose compiled code can be kept: compiling takes Node as long as a small site takes to build.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";

// As deep as the source folders, so that paths from `import.meta.url` hold in both.
const outdir = "dist/bundle";
/** Each becomes a small module that starts its part of the script. */
const ENTRIES = {
  index: "index",
  testing: "testing",
  main: "cli/main",
  worker: "read/worker",
  "builder-thread": "serve/builder-thread",
};
/** Dependencies only for their types. The other dependencies load when they are first used, and all else is joined in. */
const JOINED = ["markdown-it", "tapable"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = [...Object.keys(dependencies).filter((name) => !JOINED.includes(name)), "@site/core"];

/**
 * With its own `require` out of the way, a module's lazy `require("./x.js")` is bundled and stays lazy.
 * A script from V8's cache cannot import, so a module whose name is worked out is imported by the launcher.
 */
const asScript = {
  name: "as-script",
  setup(bundler) {
    bundler.onLoad({ filter: /(?:\.ts|[\\/]engines[\\/]\w+[\\/]dist[\\/].*\.js)$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8")
        .replace("const require = createRequire(import.meta.url);", "")
        .replace(/(?<= )import\((?!")/g, "importModule("),
      loader: "ts",
    }));
  },
};

rmSync(outdir, { recursive: true, force: true });
const options = { bundle: true, external, metafile: true, platform: "node", target: "node20.19", logLevel: "warning" };
const starters = Object.entries(ENTRIES).map(([name, file]) => `"${name}": () => require("./src/${file}.ts")`);
const { metafile, outputFiles } = await build({
  ...options,
  stdin: { contents: `module.exports = { ${starters} };`, resolveDir: "." },
  outfile: `${outdir}/core.js`,
  format: "cjs",
  mainFields: ["module", "main"],
  define: { "import.meta": "meta" },
  supported: { "dynamic-import": false },
  banner: { js: '(function (module, require, meta, importModule, partsThatRan) { "use strict";' },
  footer: { js: "})" },
  plugins: [asScript],
  write: false,
});
// esbuild leaves patterns and comments as they are, and one character beyond ASCII doubles the script in memory.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
// esbuild's two helpers for running a module are made to note its name, so that the launcher knows when there is more code to keep.
const MODULE_NAME = /__getOwnPropNames\((?:fn|cb)\)\[0\]/g;
if (outputFiles[0].text.match(MODULE_NAME)?.length !== 2) throw new Error("esbuild's helpers have changed");
const script = outputFiles[0].text.replace(MODULE_NAME, "partsThatRan.add($&), $&");
mkdirSync(outdir, { recursive: true });
writeFileSync(`${outdir}/core.js`, script.replace(/[\x80-\uffff]/g, escaped));
// The thread that writes pages needs so little that it starts sooner without the script.
const entryPoints = ["src/launch.ts", "src/write/pages-thread.ts"];
await build({ ...options, entryPoints, entryNames: "[name]", outdir, format: "esm" });

const libraries = await build({
  ...options,
  entryPoints: ["src/index.ts", "src/testing.ts"],
  outdir,
  format: "esm",
  write: false,
});
for (const name of Object.keys(ENTRIES)) {
  const names = libraries.metafile.outputs[`${outdir}/${name}.js`]?.exports;
  const start = `${names ? `export const { ${names.join(", ")} } = ` : ""}launch("${name}");`;
  writeFileSync(`${outdir}/${name}.js`, `import { launch } from "./launch.js";\n${start}\n`);
}
writeFileSync(`${outdir}/LICENSES.txt`, noticesOf(Object.keys(metafile.inputs)));
