import fs from "node:fs";
import { build, readContent, renderContent } from "@site/core";
import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";
import { makeSite, post } from "../../test/support/site.ts";

const PEER = { peerDependencies: { "@site/core": "^0.1.0" } };
const writes = (name) =>
  `export const initialize = (_, host) => host.hooks.outputs_planned.tap("x", (outputs) => outputs.add({ path: "${name}.out", render: () => "" }));`;

/** The files of a package in a folder. */
function npmPackage(name, files, manifest = {}, folder = `node_modules/${name}`) {
  const all = { "package.json": { name, version: "1.2.3", type: "module", ...PEER, ...manifest }, ...files };
  return Object.fromEntries(Object.entries(all).map(([file, data]) => [`${folder}/${file}`, data]));
}
const plugin = (name, manifest, folder) =>
  npmPackage(name, { "index.js": writes(name.split("-").pop()) }, manifest, folder);
const theme = (name, index, manifest) => npmPackage(name, { "templates/index.html": index }, manifest);
const siteWith = (names, ...files) =>
  makeSite(
    Object.assign(
      {
        "content/a.md": post("A"),
        "package.json": { dependencies: Object.fromEntries(names.map((name) => [name, "*"])) },
      },
      ...files,
    ),
  );
const ran = async (site, settings) =>
  (await build({ folder: site.folder, settings })) &&
  Object.keys(site.outputs()).filter((name) => name.endsWith(".out"));
const failure = (site, settings) =>
  build({ folder: site.folder, settings }).then(
    () => "no failure",
    (error) => error.message,
  );

describe("finding plugins", () => {
  const installed = () =>
    siteWith(
      ["@site/plugin-one", "@me/site-plugin-two", "site-plugin-stranger"],
      plugin("@site/plugin-one"),
      plugin("@me/site-plugin-two"),
      plugin("site-plugin-stranger", { peerDependencies: {} }),
      plugin("@site/plugin-transitive"),
    );

  test.each([
    [{}, ["one.out", "two.out"]],
    [{ PLUGINS: ["two"] }, ["two.out"]],
    [{ PLUGINS: ["pelican.plugins.one"] }, ["one.out"]],
    [{ PLUGINS: [] }, []],
    [{ PLUGINS_DISABLED: ["one"] }, ["two.out"]],
  ])("with %j", async (settings, outputs) => {
    expect(await ran(installed(), settings)).toEqual(outputs);
  });

  test("a plugin that is left out is not even imported", async () => {
    const site = siteWith(
      ["site-plugin-bomb"],
      npmPackage("site-plugin-bomb", { "index.js": 'throw new Error("bang");' }),
    );
    expect(await failure(site)).toMatch(/site-plugin-bomb could not be loaded: bang\n.*PLUGINS_DISABLED/);
    expect(await ran(site, { PLUGINS_DISABLED: ["bomb"] })).toEqual([]);
  });

  test("under pnpm's layout, a theme's plugins resolve from the theme", async () => {
    const store = "node_modules/.pnpm/site-theme-t@1/node_modules";
    const site = siteWith(
      ["site-theme-t"],
      npmPackage(
        "site-theme-t",
        { "templates/tags.html": "" },
        { dependencies: { "site-plugin-needed": "*" } },
        `${store}/site-theme-t`,
      ),
      plugin("site-plugin-needed", {}, `${store}/site-plugin-needed`),
    );
    fs.symlinkSync(site.at(`${store}/site-theme-t`), site.at("node_modules/site-theme-t"));
    expect(await ran(site)).toEqual(["needed.out"]);
  });

  test("in a workspace, they resolve from above the site", async () => {
    const root = makeSite({
      ...plugin("site-plugin-up"),
      "blog/package.json": { devDependencies: { "site-plugin-up": "*" } },
      "blog/content/a.md": post("A"),
    });
    expect((await build({ folder: root.at("blog") })).written).toContain("up.out");
  });

  test("local plugins are found by path and in PLUGIN_PATHS, in TypeScript too", async () => {
    const site = siteWith([], {
      "mine/typed.ts": `import { SiteError, type Host } from "@site/core";\nconst unused: Host | typeof SiteError = SiteError;\n${writes("typed")}`,
      "mine/folder/index.js": writes("folder"),
      "old.cjs": writes("old").replace("export const ", "exports."),
    });
    expect(await ran(site, { PLUGIN_PATHS: ["mine"], PLUGINS: ["typed", "folder", "./old.cjs"] })).toEqual([
      "folder.out",
      "old.out",
      "typed.out",
    ]);
  });

  test("every unusable package is named, with the fix", async () => {
    const needs = (range) => ({ peerDependencies: { "@site/core": range } });
    const site = siteWith(
      ["site-plugin-new", "site-plugin-old", "site-plugin-empty", "site-plugin-unbuilt", "@site/plugin-absent"],
      plugin("site-plugin-new", needs(">=9")),
      plugin("site-plugin-old", needs("0.0.x")),
      npmPackage("site-plugin-empty", { "index.js": "export default () => {};" }),
      npmPackage("site-plugin-unbuilt", {}, { exports: { ".": { import: "./dist/index.js" } } }),
    );
    const message = await failure(site);
    for (const told of [
      /plugin-new 1.2.3 is too new.*\n.*Install a newer @site\/core, from where/,
      /plugin-old 1.2.3 is too old.*\n.*Install a newer site-plugin-old, .*npm uninstall site-plugin-old/,
      /plugin-empty does not export a function named initialize/,
      /plugin-unbuilt is broken/,
      /plugin-absent is in package.json.*\n.*npm install/,
    ]) {
      expect(message).toMatch(told);
    }
    expect(await failure(site, { PLUGINS: ["sitemapp"] })).toContain("Did you mean sitemap?");
  });

  test("site plugins tells version, reason and hooks", async () => {
    const { stdout } = await installed().run("plugins", "-e", 'PLUGINS_DISABLED=["two"]');
    expect(stdout).toBe(
      "@site/plugin-one 1.2.3\n  active: in package.json\n  hooks: outputs_planned\n@me/site-plugin-two 1.2.3\n  not active: left out by PLUGINS or PLUGINS_DISABLED\nsite-plugin-stranger\n  not active: it has no peer dependency on @site/core\n",
    );
  });
});

describe("themes", () => {
  const index = async (site, settings) =>
    (await build({ folder: site.folder, settings })) && site.read("output/index.html");
  const family = () =>
    siteWith(
      ["site-theme-child", "site-theme-parent"],
      npmPackage(
        "site-theme-parent",
        {
          "templates/index.html": "parent {% block b %}{% endblock %}",
          "static/a.css": "parent",
          "static/b.css": "parent",
          "static/c.css": "parent",
        },
        { site: { settings: { COLOUR: "red", SIZE: 1, SHAPE: "round" } } },
      ),
      npmPackage(
        "site-theme-child",
        {
          "templates/index.html":
            '{% extends "!parent/index.html" %}{% block b %}{{ COLOUR|twice }} {{ SIZE }} {{ SHAPE }} {{ THEME_VERSION }} {{ SITENAME }}{% endblock %}',
          "static/b.css": "child",
          "static/c.css": "child",
          "index.js":
            'export const defaults = { COLOUR: "blue", SIZE: 2 };\nexport const initialize = (_, host) => host.hooks.templates_init.tap("x", (t) => t.addFilter("twice", (s) => s + s));',
        },
        { version: "4.5.6", site: { parent: "site-theme-parent" } },
      ),
      { "overrides/static/c.css": "mine" },
    );

  test("a child lies over its parent, and the user's settings and files over both", async () => {
    const site = family();
    expect(await index(site, { SIZE: 3, SITENAME: "<b>" })).toBe("parent blueblue 3 round 4.5.6 &lt;b&gt;");
    expect(["a", "b", "c"].map((name) => site.read(`output/theme/${name}.css`))).toEqual(["parent", "child", "mine"]);
    expect((await site.run("themes")).stdout).toMatch(
      /child 4.5.6\n.*in package.json\n.*templates_init\n.*parent 1.2.3\n.*parent of site-theme-child[\s\S]*simple/,
    );
  });

  test("each theme of a line has its own parent", async () => {
    const layer = (word) => `{% include "!parent/index.html" %} ${word}`;
    const site = siteWith(
      ["site-theme-c", "site-theme-a"],
      theme("site-theme-a", "a"),
      theme("site-theme-b", layer("b"), { site: { parent: "site-theme-a" } }),
      theme("site-theme-c", layer("c"), { site: { parent: "site-theme-b" } }),
    );
    expect(await index(site)).toBe("a b c");
  });

  test("one that is listed but not installed is not passed over", async () => {
    expect(await failure(siteWith(["site-theme-gone"]))).toContain("npm install");
  });

  test("with several installed, THEME must choose, and says what it hides", async () => {
    const site = siteWith(["site-theme-a", "site-theme-b"], theme("site-theme-a", "a"), theme("site-theme-b", "b"));
    expect(await failure(site)).toMatch(/site-theme-a, site-theme-b\n.*THEME = /);
    expect((await site.build("-t", "b")).stderr).toContain("site-theme-a is installed, but THEME chooses site-theme-b");
    expect(site.read("output/index.html")).toBe("b");
  });

  test("a Pelican site that installs a theme builds without the templates of its old one", async () => {
    const site = siteWith(["site-theme-a"], theme("site-theme-a", "a"), {
      "turbopelican.toml": '[pelican]\ndirect_templates = ["index", "search"]',
      "content/a.md": post("A", { Template: "wide" }),
    });
    const { warnings, written } = await build({ folder: site.folder });
    expect(warnings.map(({ file }) => file)).toEqual(["content/a.md", "turbopelican.toml"]);
    expect([written.includes("a.html"), written.includes("search.html")]).toEqual([true, false]);
    await expect(buildSite({ files: { "content/a.md": post("A", { Template: "wide" }) } })).rejects.toThrow(
      "content/a.md:3: there is no template wide",
    );
  });

  test("THEMES stacks layers, and a plain folder does not escape", async () => {
    const site = siteWith([], {
      "top/templates/index.html": '{{ SITENAME }} {% include "!under/index.html" %} {% include "part.html" %}',
      "low/templates/index.html": "low",
      "low/templates/part.html": "part",
    });
    expect(await index(site, { THEMES: ["top", ["!under", "low"]], SITENAME: "<b>" })).toBe("<b> low part");
  });

  test("an ejected template changes nothing until it is edited, and is never overwritten", async () => {
    const site = family();
    const before = await index(site, { SITENAME: "<b>" });
    await site.run("eject", "index");
    expect(await index(site, { SITENAME: "<b>" })).toBe(before);
    site.write({
      "overrides/templates/index.html": site.read("overrides/templates/index.html").replace("{{ SHAPE }}", "square"),
    });
    expect((await site.run("eject", "index.html")).code).toBe(1);
    expect(await index(site)).toContain("square");
    expect((await site.run("eject", "artcle.html")).stderr).toContain("Did you mean article.html?");
  });
});

describe("the host", () => {
  const files = { "content/a.md": post("A", {}, "One [[two]]") };
  const tapping = (hook, tap) => ({ initialize: (_, host) => host.hooks[hook].tap("test", tap) });

  test("fires its hooks in order, and serving leaves out the last two", async () => {
    const hooks = [
      "initialized",
      "readers_init",
      "source_read",
      "markdown_init",
      "content_object_init",
      "all_generators_finalized",
      "templates_init",
      "outputs_planned",
      "page_rendered",
      "feed_generated",
      "content_written",
      "finalized",
    ];
    for (const [mode, expected] of [
      ["build", hooks],
      ["serve", hooks.slice(0, -2)],
    ]) {
      const fired = new Set();
      await buildSite({ files, mode, plugins: hooks.map((hook) => tapping(hook, () => void fired.add(hook))) });
      expect([...fired]).toEqual(expected);
    }
  });

  test("a throw names package, hook, source and cause", async () => {
    const failing = tapping("content_object_init", async () => JSON.parse("{"));
    await expect(buildSite({ files, plugins: [failing] })).rejects.toThrow(
      /^content\/a\.md: plugins\[0\] \(content_object_init, at packages\.test\.ts:\d+\): .*JSON/,
    );
  });

  test("a tap can set tags and dates as text, and is blamed for what it breaks", async () => {
    const tagging = tapping("content_object_init", ({ metadata, tags }) =>
      Object.assign(metadata, { tags: [...tags, "New one"], date: "2021-02-03" }),
    );
    const { outputs, site } = await buildSite({ files, plugins: [tagging] });
    expect([outputs["tag/new-one.html"], site.articles[0].date.year]).toEqual([
      expect.stringContaining("a.html"),
      2021,
    ]);
    const breaking = tapping("content_object_init", (content) => Object.assign(content, { content: undefined }));
    await expect(buildSite({ files, plugins: [breaking] })).rejects.toThrow(
      "plugins[0] (content_object_init): the tap set content.content to undefined",
    );
  });

  test("a markdown-it rule that throws is blamed on its plugin", async () => {
    const rule =
      'export const initialize = (_, host) => host.hooks.markdown_init.tap("x", (md) => md.core.ruler.push("x", () => null.x));';
    await expect(buildSite({ files: { ...files, "rule.mjs": rule }, plugins: ["./rule.mjs"] })).rejects.toThrow(
      "content/a.md: rule, at rule.mjs:1: ",
    );
  });

  test("a tap can hold a post back", async () => {
    const holding = tapping("content_object_init", ({ metadata }) => Object.assign(metadata, { status: "draft" }));
    expect(Object.keys((await buildSite({ files, plugins: [holding] })).outputs)).toContain("drafts/a.html");
  });

  test("a misspelt hook names the nearest", async () => {
    await expect(buildSite({ plugins: [tapping("page_renderd", () => {})] })).rejects.toThrow(
      "Did you mean page_rendered?",
    );
  });

  test("stashed HTML passes the reader", async () => {
    const shortcode = tapping("source_read", (text, { stash }) => text.replace("[[two]]", stash("<b>*$&*</b>")));
    expect((await buildSite({ files, plugins: [shortcode] })).site.articles[0].content).toContain("One <b>*$&*</b>");
  });

  test("a package's own hook can be tapped by one that loads before it", async () => {
    const owner = {
      hooks: { greeting: "waterfall" },
      initialize: (_, host) =>
        host.hooks.outputs_planned.tap("x", (outputs) =>
          outputs.add({ path: "hi.txt", render: () => host.hooks.greeting.promise("hello") }),
        ),
    };
    expect((await buildSite({ plugins: [tapping("greeting", (text) => `${text}!`), owner] })).outputs["hi.txt"]).toBe(
      "hello!",
    );
  });

  test("a settings schema gives defaults, and its complaints name the package", async () => {
    const v = await import("valibot");
    const checked = { settingsSchema: v.object({ SPEED: v.optional(v.number(), 200) }), initialize() {} };
    expect((await buildSite({ plugins: [checked] })).site.settings.SPEED).toBe(200);
    await expect(buildSite({ plugins: [checked], settings: { SPEED: "fast" } })).rejects.toThrow(
      /plugins\[0\]: SPEED: .*number/,
    );
  });

  test("two readers that claim a file are told apart by the file or by READERS", async () => {
    const claiming = (name) =>
      tapping("readers_init", (readers) =>
        readers.add({
          name,
          extensions: ["md"],
          claims: ({ text }) => text.startsWith("---"),
          read: () => ({ metadata: { title: name, date: "2020-01-01" }, content: "" }),
        }),
      );
    const titles = async (header, settings) =>
      (
        await buildSite({
          files: { ...files, "content/b.md": `---\n${header}\n---\n` },
          settings,
          plugins: [claiming("x"), claiming("y")],
        })
      ).site.articles.map(({ title }) => title);
    await expect(titles("a: b")).rejects.toThrow(/x and y\n.*reader: x.*READERS/);
    expect(await titles("reader: y")).toEqual(["A", "y"]);
    expect(await titles("a: b", { READERS: { md: "x" } })).toEqual(["A", "x"]);
  });

  test("a known format without its reader gives the install command", async () => {
    await expect(buildSite({ files: { "content/a.rst": "A\n=" } })).rejects.toThrow("npm install @site/plugin-rst");
  });
});

test("the library reads and renders one file, and writes nothing", async () => {
  const site = siteWith([], { "overrides/templates/card.html": "{{ article.title }} in {{ article.category }}" });
  const options = { folder: site.folder };
  expect(await readContent("content/a.md", options)).toEqual({
    metadata: { title: "A", date: "2020-01-01", reader: "markdown" },
    content: expect.stringContaining("<p>Text.</p>"),
  });
  expect(await renderContent("content/a.md", options)).toMatch(/<html[\s\S]*Text\./);
  expect(await renderContent("content/a.md", { ...options, template: "card" })).toBe("A in misc");
  expect([site.has("output"), site.has(".site-cache")]).toEqual([false, false]);
});
