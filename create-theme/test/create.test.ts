import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSite } from "@site/core/testing";
import { afterEach, beforeEach, describe, expect, test } from "vitest";

const COMMAND = fileURLToPath(new URL("../bin/create-site-theme.js", import.meta.url));
const INSTALLED = fileURLToPath(new URL("../../node_modules", import.meta.url));
const cleanEnvironment = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_config_/.test(key)));

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(tmpdir(), "create-site-theme-"));
});
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

function create(args, { input = "", env = {} } = {}) {
  const options = { cwd: folder, encoding: "utf8", input, env: { ...cleanEnvironment, ...env } };
  return spawnSync(process.execPath, [COMMAND, ...args], options);
}

const read = (file) => fs.readFileSync(path.join(folder, file), "utf8");
const manifest = (name) => JSON.parse(read(`${name}/package.json`));

/** Runs npm in a new package, with the workspace's packages in place of an install. */
function npm(name, ...args) {
  const cwd = path.join(folder, name);
  if (!fs.existsSync(path.join(cwd, "node_modules")))
    fs.symlinkSync(INSTALLED, path.join(cwd, "node_modules"), "junction");
  const { status, stdout, stderr } = spawnSync("npm", [...args, "--offline"], {
    cwd,
    encoding: "utf8",
    env: cleanEnvironment,
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

describe("what it writes", () => {
  test.each([
    ["a theme", [], 'class="masthead"'],
    ["a child of seafoam", ["--parent", "seafoam"], 'class="shore"'],
  ])("%s passes its tests and builds its sample", (_, args, markup) => {
    expect(create(["harbour", "--yes", ...args]).stdout).toContain("cd harbour");
    expect(npm("harbour", "test")).toMatch(/pass 2/);
    npm("harbour", "run", "sample");
    expect(read("harbour/sample/output/tag/markup.html")).toContain(markup);
    expect(read("harbour/.gitignore")).toContain("node_modules");
  });

  test("a plugin compiles and passes its tests", () => {
    create(["words", "--yes", "--plugin"]);
    expect(manifest("words").name).toBe("site-plugin-words");
    expect(npm("words", "test")).toMatch(/pass 2/);
  });

  test("a theme packs without its sample and tests", () => {
    create(["harbour", "--yes", "--parent=seafoam"]);
    const [{ files }] = Object.values(JSON.parse(npm("harbour", "pack", "--dry-run", "--json")));
    expect(files.map((file) => file.path).sort()).toEqual([
      "README.md",
      "package.json",
      "static/harbour.css",
      "templates/base.html",
    ]);
  });
});

describe("names", () => {
  test.each([
    ["site-theme-harbour", "site-theme-harbour", "site-theme-harbour"],
    ["@me/harbour", "harbour", "@me/site-theme-harbour"],
    ["themes/Côte d'Azur", "themes/Côte d'Azur", "site-theme-cote-d-azur"],
  ])("%s goes into %s as %s", (given, target, name) => {
    create([given]);
    expect(manifest(target).name).toBe(name);
  });

  test.each([
    ["seafoam", { "@site/theme-seafoam": "^0.1.0" }],
    ["reef", { "site-theme-reef": "*" }],
    ["@me/site-theme-reef@^2.1.0", { "@me/site-theme-reef": "^2.1.0" }],
  ])("the parent %s becomes a dependency", (parent, dependencies) => {
    create(["harbour", "--parent", parent]);
    expect(manifest("harbour")).toMatchObject({ dependencies, site: { parent: Object.keys(dependencies)[0] } });
  });
});

describe("asking", () => {
  test("asks for a name until it has one, then for a parent", () => {
    create([], { input: "\nharbour\nseafoam\n" });
    expect(manifest("harbour").site.parent).toBe("@site/theme-seafoam");
  });

  test("takes the flags that npm kept for itself", () => {
    create(["words"], { env: { npm_config_plugin: "true", npm_config_yes: "true" } });
    expect(manifest("words").name).toBe("site-plugin-words");
  });
});

describe("refusing", () => {
  test.each([
    [[], "give a name and --yes"],
    [["日本"], "makes no package name"],
    [["a", "b"], "Give one name"],
    [["a", "--plugn"], "--plugn"],
    [["a", "--plugin", "--parent", "seafoam"], "Only a theme has a parent"],
    [["a", "--parent", "../x"], "not the name of a theme"],
    [["a", "--parent", "a"], "its own parent"],
  ])("%j writes nothing", (args, message) => {
    expect(create(args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test.each(["README.md", "templates"])("a file named %s is kept, and nothing is written", (name) => {
    fs.writeFileSync(path.join(folder, name), "mine");
    expect(create([".", "--yes"])).toMatchObject({ status: 1, stderr: expect.stringContaining(`  ${name}\n`) });
    expect(fs.readdirSync(folder)).toEqual([name]);
    expect(read(name)).toBe("mine");
  });

  test("other files in the folder are no obstacle", () => {
    fs.writeFileSync(path.join(folder, "LICENSE"), "mine");
    expect(create([".", "--yes"]).status).toBe(0);
    expect(read("LICENSE")).toBe("mine");
  });
});

describe("--from", () => {
  const theme = {
    "old/templates/base.html": "<title>{{ SITENAME }}</title>{{ '<i>' ~ FOOTER }}[% block content %][% endblock %]",
    "old/templates/article.html":
      '[% extends "base.html" %][% block content %]{{ article.content|replace("Some", "<b>") }}[% endblock %]',
    "old/static/logo.png": new Uint8Array([137, 0, 255]),
    "old/assets/a.css": "a{}",
    "old/index.js": "throw new Error('a build tool');",
    "old/package.json": "{}",
    "old/.env": "KEY=1",
    "old/COPYING": "Its own terms.",
  };

  test("packages a Pelican theme so that it renders the same", async () => {
    makeFiles(theme);
    expect(create(["new", "--from", "old"]).status).toBe(0);
    const site = {
      files: { "content/a.md": "Title: A\nDate: 2020-01-01\n\nSome text." },
      settings: {
        SITENAME: "A &amp; <b>",
        DIRECT_TEMPLATES: [],
        CATEGORY_SAVE_AS: "",
        THEME_STATIC_PATHS: ["static", "assets"],
        JINJA_ENVIRONMENT: { block_start_string: "[%", block_end_string: "%]" },
      },
    };
    const [before, after] = await Promise.all(
      ["old", "new"].map((name) => buildSite({ ...site, theme: path.join(folder, name) })),
    );
    expect(before.outputs["a.html"]).toBe("<title>A &amp; <b></title><i><p><b> text.</p>");
    expect(after.bytes).toEqual(before.bytes);
    expect(manifest("new")).toMatchObject({
      license: "SEE LICENSE IN COPYING",
      files: ["COPYING", "assets", "index.js", "static", "templates"],
    });
  });

  test("its own test passes", () => {
    makeFiles({ "old/templates/article.html": "{{ article.content }}" });
    create(["new", "--from=old"]);
    expect(npm("new", "test")).toMatch(/pass 1/);
  });

  test("refuses a folder that is no theme", () => {
    expect(create(["new", "--from", "nowhere"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no templates folder"),
    });
  });

  function makeFiles(files) {
    for (const [name, data] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), data);
    }
  }
});
