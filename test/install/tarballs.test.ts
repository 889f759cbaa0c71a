// The manual's install commands, run as typed.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeSite, post, REPOSITORY } from "../support/site.ts";
import { expectEveryPackageToWork } from "./every-package.ts";
import {
  type Folder,
  INSTALL_TIMEOUT,
  makeCleanups,
  pack,
  type Shell,
  shellIn,
  startEmptyRegistry,
  typedIn,
  WORKSPACES,
} from "./npm.ts";

const cleanups = makeCleanups();
let registry: string;
let vendor: string;

beforeAll(async () => {
  registry = await startEmptyRegistry(cleanups.add);
  vendor = makeSite({}, cleanups.add).folder;
  const names = WORKSPACES.map(({ name }) => name);
  await pack(names, vendor);
});
afterAll(cleanups.run);

function folderWithTarballs(finished = undefined) {
  const site = makeSite({}, finished);
  fs.cpSync(vendor, site.at("vendor"), { recursive: true });
  return site;
}

test("every install command in the manual and the READMEs names tarballs that exist, and no package of ours", () => {
  const docs = fs.readdirSync(path.join(REPOSITORY, "docs")).filter((name) => name.endsWith(".md"));
  const readmes = [".", ...WORKSPACES.map(({ folder }) => folder)].map((folder) => `${folder}/README.md`);
  const starts = fs.readdirSync(vendor).map((name) => name.replace(/\d[\d.]*tgz$/, ""));
  const faults = [...readmes, ...docs.map((name) => `docs/${name}`)].flatMap((page) => {
    const text = fs.readFileSync(path.join(REPOSITORY, page), "utf8");
    // Each of these would ask the public registry, where the names are not ours.
    const byName = text.match(/\b(?:npm|pnpm|yarn) (?:i|install|add) [^`\n]*@site\/\S+|npx site\b|npm create site-/g);
    const named = text.match(/(?<=vendor\/)[\w-]+(?=\*\.tgz)/g) ?? [];
    const absent = named.filter((start) => !starts.some((each) => each.startsWith(start)));
    return [...(byName ?? []), ...absent].map((fault) => `${page}: ${fault}`);
  });
  expect(faults).toEqual([]);
});

describe("with npm", { timeout: INSTALL_TIMEOUT }, () => {
  let blog: Folder;
  let inBlog: Shell;

  beforeAll(async () => {
    blog = folderWithTarballs(cleanups.add);
    inBlog = shellIn(blog.folder, registry);
    await inBlog("npm init -y");
    await inBlog(...typedIn("README.md", "npm install ./vendor"));
    await inBlog("npx --no site init --yes --url https://example.org");
  }, INSTALL_TIMEOUT);

  async function buildBlog() {
    await inBlog("npm run build:publish");
    return blog.outputs();
  }

  test("a new site builds, and its settings name their schema", async () => {
    expect((await buildBlog())["first-post.html"]).toContain("https://example.org/theme/");
    const [, schema] = /^#:schema (.*)/.exec(blog.read("site.config.toml"));
    expect(JSON.parse(blog.read(schema)).properties).toHaveProperty("SITENAME");
  });

  test("installing a plugin takes effect with no edit", async () => {
    await inBlog(...typedIn("plugins/sitemap/README.md", "npm install"));
    expect((await buildBlog())["sitemap.xml"]).toContain("https://example.org/first-post.html");
  });

  test("the command that a fault offers installs the missing plugin", async () => {
    blog.write({ "content/old.rst": "Old\n===\n\n:date: 2020-01-02\n\nText.\n" });
    const [, command] = /Run `(.+?)`/.exec((await inBlog.attempt("npm run build")).said);
    await inBlog("sh -c", command);
    expect(await buildBlog()).toHaveProperty(["old.html"]);
    blog.remove("content/old.rst");
  });

  test("a plugin that needs a newer core is answered with the core's tarball", async () => {
    blog.write({
      "future/package.json": { name: "site-plugin-future", type: "module", peerDependencies: { "@site/core": ">=9" } },
      "future/index.js": "export function initialize() {}",
    });
    const { said } = await inBlog.attempt("npm run build -- -e", 'PLUGINS=["./future"]');
    blog.remove("future");
    expect(said).toMatch(/too new.*\n.*newer checkout, and run `npm install \.\/vendor\/site-core-\*\.tgz`/);
  });

  /** Runs `npm create`, then the new package's own tests, and gives its tarball. */
  async function create(name, flags) {
    if (!blog.has("node_modules/create-site-theme")) await inBlog(...typedIn("create-theme/README.md", "npm install"));
    // The name create-site-theme has no scope, and must not be looked up either.
    await shellIn(blog.folder, registry, { registry })(`npm create --no site-theme ${name} -- --yes ${flags}`);
    const shell = shellIn(blog.at(name), registry);
    await shell("npm install");
    expect((await shell("npm test")).said).toMatch(/\bpass [1-9]/);
    return `./${name}/${(await shell("npm pack --silent")).stdout.trim()}`;
  }

  test("a new child theme passes its tests, packs, installs and builds", async () => {
    await inBlog("npm install", await create("harbour", "--parent seafoam"));
    const outputs = await buildBlog();
    await inBlog("npm uninstall site-theme-harbour");
    expect(outputs["first-post.html"]).toContain("theme/harbour.css");
    expect(Object.keys(outputs)).toEqual(expect.arrayContaining(["theme/harbour.css", "theme/css/print.css"]));
  });

  test("a new plugin passes its tests, packs, installs and runs", async () => {
    await inBlog("npm install", await create("word-count", "--plugin"));
    blog.write({ "content/short.md": post("Short") });
    const { said } = await inBlog("npx --no site build -e MINIMUM_WORDS=5");
    expect(said).toMatch(/short\.md.*site-plugin-word-count.*only 1 of 5 words/);
  });

  test("without its theme, the site has the core's plain one", async () => {
    await inBlog("npm uninstall @site/theme-seafoam");
    expect((await buildBlog())["first-post.html"]).toMatch(/^(?!.*\/theme\/).*First post/s);
  });
});

test("with pnpm, in its strictest layout", { timeout: INSTALL_TIMEOUT }, async () => {
  const site = folderWithTarballs().write({ "package.json": {}, ".npmrc": "hoist=false\n" });
  const shell = shellIn(site.folder, registry);
  const pnpm = path.join(REPOSITORY, "node_modules/pnpm/bin/pnpm.cjs");
  const add = (tarballs) => shell("sh -c", `node "$0" add ${tarballs}`, pnpm);
  await shell(...typedIn("README.md", "echo strictDepBuilds"));
  await add("./vendor/site-core-*.tgz ./vendor/site-pelican-*.tgz");

  // @site/pelican alone has the ports, their siblings, and the libraries of those.
  site.write({
    "site.config.toml": 'SITEURL = "https://example.org"\nPLUGINS = ["rst", "sitemap", "nojekyll"]\n',
    "content/sum.rst": "Sum\n===\n\n:date: 2020-01-02\n\n.. csv-table::\n\n   one,two\n",
  });
  await shell("npx --no site build --fatal warnings");
  const alone = site.outputs();
  expect(alone["sum.html"]).toContain("<td>two</td>");
  expect(Object.keys(alone)).toEqual(expect.arrayContaining(["sitemap.xml", ".nojekyll"]));

  // Beside the siblings' own packages, each plugin still runs once.
  await add("./vendor/site-plugin-*.tgz ./vendor/site-theme-*.tgz");
  await shell("npx --no site build --fatal warnings -t simple");
  expect(site.outputs()).toEqual(alone);

  site.remove("site.config.toml");
  await expectEveryPackageToWork(site, shell);
});
