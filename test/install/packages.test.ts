import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { problemAffectsResolutionKind } from "@arethetypeswrong/core/problems";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { wantedManifests } from "../../scripts/manifests.mjs";
import { readManifest } from "../../scripts/workspaces.mjs";
import { makeSite, REPOSITORY } from "../support/site.ts";
import { makeCleanups, pack, WORKSPACES } from "./npm.ts";

test.each(wantedManifests())("%s/package.json is as `npm run manifests` writes it", (folder, wanted) => {
  expect(readManifest(folder)).toEqual(wanted);
});

test.each(WORKSPACES)("$name has the root's version, and needs no package of ours from a registry", (manifest) => {
  expect(manifest.version).toBe(readManifest(".").version);
  const needed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  expect(needed.filter((name) => name.startsWith("@site/"))).toEqual([]);
  // In a git install, npm fetches these too, unless the repository's package holds them.
  const forDevelopment = Object.keys(manifest.devDependencies ?? {}).filter((name) => name.startsWith("@site/"));
  expect(WORKSPACES.map(({ name }) => name)).toEqual(expect.arrayContaining(forDevelopment));
});

/** Statements, and calls of `import`, of `require` as the bundler names it, of `resolve`, and of `createRequire(…)`. */
const IMPORT =
  /^(?:import|export)\s(?:[^;"]*?\bfrom )?"([^"]+)"|(?:(?<![.\w#])(?:import|_*require\d*(?:\.resolve)?|resolve(?=\("@))|meta\.url\))\(\s*["`]([^"`$][^"`]*)["`]\s*\)/gm;
/** In the comment that esbuild puts above each module. */
const BUNDLED_LIBRARY = /(?<=^\/\/ \S*node_modules\/)(?:@[^/]+\/)?[^/]+/gm;
const CODE = /^ *(`{3,}).*\n[\s\S]*?^ *\1$|(`+).+?\2/gm;
const RELATIVE_LINK = /(?<=\]\(|^\[[^^\]]+\]: |\b(?:src|href)=")(?!\w+:)[^)\s"#]+/gm;
const packageOf = (specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0];
const leavesOf = (value) => (typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(leavesOf));

const cleanups = makeCleanups();
const tarballs = {};
beforeAll(async () => {
  const names = WORKSPACES.map(({ name }) => name);
  for (const [name, file] of Object.entries(await pack(names, makeSite({}, cleanups.add).folder))) {
    const bytes = new Uint8Array(fs.readFileSync(file));
    tarballs[name] = { bytes, contents: createPackageFromTarballData(bytes) };
  }
});
afterAll(cleanups.run);

describe.each(WORKSPACES)("the tarball of $name", ({ name, folder, exports, bin, dependencies, peerDependencies }) => {
  const home = `/node_modules/${name}/`;
  const packed = () => tarballs[name].contents.listFiles().map((file) => file.slice(home.length));
  // A starter's imports are those of the package that it becomes.
  const modules = () => packed().filter((file) => /\.(?:js|d\.ts)$/.test(file) && !/^(?:starters|static)\//.test(file));
  const read = (file) => tarballs[name].contents.readFile(home + file);
  const importsOf = (file) => [...read(file).matchAll(IMPORT)].map((match) => match.slice(1).find(Boolean));

  /** The entry points, and every file that they import. */
  function reached() {
    const needed = new Set(leavesOf([exports, bin]).map((file) => path.posix.normalize(file)));
    for (const file of needed) {
      for (const specifier of modules().includes(file) ? importsOf(file) : []) {
        if (!specifier.startsWith(".") || specifier.includes("${")) continue;
        const target = path.posix.join(path.posix.dirname(file), specifier);
        needed.add(file.endsWith(".d.ts") ? target.replace(/\.[jt]s$/, ".d.ts") : target);
      }
    }
    return [...needed];
  }

  test("holds its README, its entry points and every file that they import", () => {
    expect(["README.md", ...reached()].filter((file) => !packed().includes(file))).toEqual([]);
  });

  test("passes publint", async () => {
    const { messages, pkg } = await publint({ pack: { tarball: tarballs[name].bytes.buffer }, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test("passes arethetypeswrong, as a package of ES modules", async () => {
    const analysis = await checkPackage(tarballs[name].contents);
    const affectsUs = (problem) =>
      ["node16-esm", "bundler"].some((kind) => problemAffectsResolutionKind(problem, kind, analysis));
    expect((analysis.problems ?? []).filter(affectsUs)).toEqual([]);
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
    const unwanted = /^(?:src|test)\/|^scripts\/.*\.mjs$|^tsconfig|\.(?:map|tsbuildinfo|tgz|pyc|log)$/;
    expect(packed().filter((file) => unwanted.test(file))).toEqual([]);
  });

  test("declares exactly the packages that it imports", () => {
    // Types that no export reaches are never read.
    const imported = [...modules().filter((file) => file.endsWith(".js")), ...reached()]
      .filter((file) => modules().includes(file))
      .flatMap(importsOf)
      .filter((specifier) => !specifier.startsWith(".") && !isBuiltin(specifier));
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    expect([...new Set(imported.map(packageOf))].sort()).toEqual(declared.sort());
  });
});
