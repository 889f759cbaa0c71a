import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { wantedManifests } from "../../scripts/manifests.mjs";
import { readManifest } from "../../scripts/workspaces.mjs";
import { REPOSITORY, run } from "../support/site.ts";
import { WORKSPACES } from "./npm.ts";

test.each(wantedManifests())("%s/package.json is as `npm run manifests` writes it", (folder, wanted) => {
  expect(readManifest(folder)).toEqual(wanted);
});

test.each(WORKSPACES)("$name has the root's version, and needs no package of ours from a registry", (manifest) => {
  expect(manifest.version).toBe(readManifest(".").version);
  const needed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  expect(needed.filter((name) => name.startsWith("@site/"))).toEqual([]);
});

/** Statements, and calls of `import`, of `require` as the bundler names it, and of `createRequire(…)`. */
const IMPORT =
  /^(?:import|export)\s(?:[^;"]*?\bfrom )?"([^"]+)"|(?:(?<![.\w#])(?:import|_*require(?:\.resolve)?)|meta\.url\))\(\s*["`]([^"`$][^"`]*)["`]\s*\)/gm;
/** In the comment that esbuild puts above each module. */
const BUNDLED_LIBRARY = /(?<=^\/\/ \S*node_modules\/)(?:@[^/]+\/)?[^/]+/gm;
const CODE = /^ *(`{3,}).*\n[\s\S]*?^ *\1$|(`+).+?\2/gm;
const RELATIVE_LINK = /(?<=\]\(|^\[[^^\]]+\]: |\b(?:src|href)=")(?!\w+:)[^)\s"#]+/gm;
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
  const read = (file) => fs.readFileSync(path.join(REPOSITORY, folder, file), "utf8");
  const importsOf = (file) => [...read(file).matchAll(IMPORT)].map((match) => match.slice(1).find(Boolean));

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

  test("holds the licence", () => {
    expect(packed()).toContain("LICENSE");
    expect(read("LICENSE")).toBe(fs.readFileSync(path.join(REPOSITORY, "LICENSE"), "utf8"));
  });

  test("holds the notice of each library that is bundled into it", () => {
    const notices = packed().filter((file) => /(?:^|\/)(?:LICENSES\.txt|NOTICE\.md)$/.test(file));
    const text = notices.map(read).join("\n");
    const bundled = new Set(modules().flatMap((file) => read(file).match(BUNDLED_LIBRARY) ?? []));
    expect([...bundled].filter((library) => !text.includes(library))).toEqual([]);
    // A notice in the folder is of use only in the tarball.
    if (fs.existsSync(path.join(REPOSITORY, folder, "NOTICE.md"))) expect(notices).toContain("NOTICE.md");
  });

  test("has a README whose links and pictures lead to files that it holds", () => {
    const prose = read("README.md").replace(CODE, "");
    const targets = (prose.match(RELATIVE_LINK) ?? []).map((link) => path.posix.normalize(link));
    expect(targets.filter((target) => !packed().includes(target))).toEqual([]);
  });

  test("holds no source, test or leftover", () => {
    const unwanted = /^(?:src|test|scripts)\/|^tsconfig|\.(?:map|tsbuildinfo|tgz|pyc|log)$/;
    expect(packed().filter((file) => unwanted.test(file))).toEqual([]);
  });

  test("declares exactly the packages that it imports", () => {
    const imported = modules()
      .flatMap(importsOf)
      .filter((specifier) => !specifier.startsWith(".") && !isBuiltin(specifier));
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    expect([...new Set(imported.map(packageOf))].sort()).toEqual(declared.sort());
  });
});
