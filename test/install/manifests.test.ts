import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { REPOSITORY, run } from "../support/site.ts";
import { readManifest, WORKSPACES } from "./npm.ts";

describe("the root package.json, which is what a git install reads", () => {
  const root = readManifest(".");

  test("depends on the workspaces, and on exactly what they depend on", () => {
    const own = WORKSPACES.filter(({ name }) => name.startsWith("@site/"));
    const needed = [
      ...own.map(({ name, folder }) => `${name} file:${folder}`),
      ...WORKSPACES.flatMap(({ dependencies = {} }) => Object.entries(dependencies))
        .filter(([name]) => !name.startsWith("@site/"))
        .map((entry) => entry.join(" ")),
    ];
    const declared = Object.entries(root.dependencies).map((entry) => entry.join(" "));
    expect(declared.sort()).toEqual([...new Set(needed)].sort());
  });

  test("packs exactly what the workspaces pack", () => {
    // After a wildcard, npm no longer takes a folder to mean all that is in it.
    const fromRoot = (folder, file) =>
      folder.includes("/")
        ? `${path.dirname(folder)}/*/${file}${file.includes(".") ? "" : "/**"}`
        : `${folder}/${file}`;
    const needed = WORKSPACES.flatMap(({ folder, files }) =>
      ["package.json", ...files].map((file) => fromRoot(folder, file)),
    );
    expect(root.files.toSorted()).toEqual([...new Set(needed)].sort());
  });

  test("has the workspaces' commands and version", () => {
    const commands = WORKSPACES.flatMap(({ folder, bin = {} }) =>
      Object.entries(bin).map(([name, file]) => [name, `${folder}/${file}`]),
    );
    expect(root.bin).toEqual(Object.fromEntries(commands));
    expect(new Set(WORKSPACES.map(({ version }) => version))).toEqual(new Set([root.version]));
  });
});

/** Statements, and calls of `import`, of `require` as the bundler names it, and of `createRequire(…)`. */
const IMPORT =
  /^(?:import|export)\s(?:[^;"]*?\bfrom )?"([^"]+)"|(?:(?<![.\w#])(?:import|_*require(?:\.resolve)?)|meta\.url\))\(\s*["`]([^"`$][^"`]*)["`]\s*\)/gm;
const packageOf = (specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0];
const leavesOf = (value) => (typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(leavesOf));

let tarballs = [];
beforeAll(async () => {
  const args = ["pack", "--workspaces", "--dry-run", "--ignore-scripts", "--json"];
  tarballs = JSON.parse((await run("npm", args, { cwd: REPOSITORY })).stdout);
});

describe.each(WORKSPACES)("the tarball of $name", ({ name, folder, exports, bin, dependencies, peerDependencies }) => {
  const packed = () => tarballs.find((tarball) => tarball.name === name).files.map((file) => file.path);
  // A starter's imports are those of the package that it becomes.
  const modules = () => packed().filter((file) => /\.(?:js|d\.ts)$/.test(file) && !/^(?:starters|static)\//.test(file));
  const importsOf = (file) =>
    [...fs.readFileSync(path.join(REPOSITORY, folder, file), "utf8").matchAll(IMPORT)].map((match) =>
      match.slice(1).find(Boolean),
    );

  test("holds its README, its entry points and every file that they import", () => {
    const needed = new Set(["README.md", ...leavesOf([exports, bin]).map((file) => path.posix.normalize(file))]);
    for (const file of needed) {
      expect(packed()).toContain(file);
      for (const specifier of modules().includes(file) ? importsOf(file) : []) {
        if (!specifier.startsWith(".") || specifier.includes("${")) continue;
        const target = path.posix.join(path.posix.dirname(file), specifier);
        needed.add(file.endsWith(".d.ts") ? target.replace(/\.[jt]s$/, ".d.ts") : target);
      }
    }
  });

  test("holds no source, test or leftover", () => {
    const unwanted = /^(?:src|test|scripts)\/|^tsconfig|\.(?:map|tsbuildinfo|tgz|pyc|log)$/;
    expect(packed().filter((file) => unwanted.test(file))).toEqual([]);
  });

  test("declares exactly the packages that it imports", () => {
    const imported = modules()
      .flatMap(importsOf)
      .filter((specifier) => !specifier.startsWith(".") && !isBuiltin(specifier));
    // A theme is found, never imported.
    const declared = Object.keys({ ...dependencies, ...peerDependencies }).filter(
      (each) => !/^@site\/theme-/.test(each),
    );
    expect([...new Set(imported.map(packageOf))].sort()).toEqual(declared.sort());
  });
});
