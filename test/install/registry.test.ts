import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeSite, post, REPOSITORY } from "../support/site.ts";
import { expectEveryPackageToWork } from "./every-package.ts";
import { type Folder, INSTALL_TIMEOUT, makeCleanups, type Shell, shellIn, startVerdaccio, WORKSPACES } from "./npm.ts";

describe("from a registry", { timeout: INSTALL_TIMEOUT }, () => {
  const cleanups = makeCleanups();
  let registry: string;
  /** For commands that name create-site-theme, which has no scope. The cache would keep it for later runs. */
  let onlyOurs: object;
  let blog: Folder;
  let inBlog: Shell;

  beforeAll(async () => {
    registry = await startVerdaccio(cleanups.add);
    onlyOurs = { registry, cache: makeSite({}, cleanups.add).folder };
    const token = `--${registry.replace("http:", "")}:_authToken=none`;
    await shellIn(REPOSITORY, registry, onlyOurs)("npm publish --workspaces --ignore-scripts", token);

    const files = { "package.json": {}, "site.config.toml": 'SITENAME = "Blog"\n', "content/a.md": post("A") };
    blog = makeSite(files, cleanups.add);
    inBlog = shellIn(blog.folder, registry);
    await inBlog("npm i @site/core");
  }, INSTALL_TIMEOUT);
  afterAll(cleanups.run);

  async function buildBlog() {
    await inBlog("npx --no site build");
    return blog.outputs();
  }

  /** Runs `npm create site-theme`, then the new package's own tests, and gives its tarball. */
  async function create(name, flags) {
    const parent = makeSite();
    // npm asks before it runs a package that it has had to fetch.
    await shellIn(parent.folder, registry, { ...onlyOurs, yes: "true" })(`npm create site-theme ${name} -- ${flags}`);
    const shell = shellIn(parent.at(name), registry);
    await shell("npm install");
    expect((await shell("npm test")).said).toMatch(/\bpass [1-9]/);
    return parent.at(`${name}/${(await shell("npm pack --silent")).stdout.trim()}`);
  }

  test("installing a theme changes the next build, and uninstalling it changes it back", async () => {
    const plain = await buildBlog();
    expect(plain["a.html"]).not.toContain("/theme/");
    await inBlog("npm i @site/theme-seafoam");
    expect((await buildBlog())["a.html"]).toContain("theme/css/print.css");
    await inBlog("npm uninstall @site/theme-seafoam");
    expect(await buildBlog()).toEqual(plain);
  });

  test.each([
    ["standalone", "--yes", false],
    ["child", "--yes --parent seafoam", true],
  ])("a new %s theme passes its tests, packs, installs and builds", async (name, flags, hasParent) => {
    await inBlog("npm i", await create(name, flags));
    const outputs = await buildBlog();
    await inBlog(`npm uninstall site-theme-${name}`);
    expect(outputs["a.html"]).toContain(`theme/${name}.css`);
    expect(outputs).toHaveProperty([`theme/${name}.css`]);
    expect("theme/css/print.css" in outputs).toBe(hasParent);
  });

  test("a new plugin passes its tests, packs, installs and runs", async () => {
    await inBlog("npm i", await create("word-count", "--yes --plugin"));
    const { said } = await inBlog("npx --no site build -e MINIMUM_WORDS=5");
    await inBlog("npm uninstall site-plugin-word-count");
    expect(said).toMatch(/a\.md.*site-plugin-word-count.*only 1 of 5 words/);
  });

  test("every package works in pnpm's strictest layout", async () => {
    const site = makeSite({ "package.json": {}, ".npmrc": `@site:registry=${registry}\nhoist=false\n` });
    const shell = shellIn(site.folder, registry);
    const names = WORKSPACES.map(({ name }) => name).filter((name) => /^@site\/(?!theme-simple)/.test(name));
    const ownFolders = [`--store-dir=${site.at(".store")}`, `--cache-dir=${site.at(".cache")}`];
    await shell("node", path.join(REPOSITORY, "node_modules/pnpm/bin/pnpm.cjs"), "add", ...ownFolders, ...names);
    await expectEveryPackageToWork(site, shell);
  });
});
