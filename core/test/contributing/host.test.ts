import fs from "node:fs";
import { build } from "@site/core";
import { buildSite, openTestSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { makeSite, post } from "../../../test/support/site.ts";
import { dependingOn, IDLE, npmPackage, tapping } from "./support.ts";

/** Builds, and gives the host that a plugin saw and the lines that were said. */
async function open(files, settings) {
  const site = makeSite({ "content/a.md": post("A"), ...files });
  const said = [];
  const hosts = [];
  const plugins = [{ initialize: (_, given) => void hosts.push(given) }];
  const { warnings } = await build({ folder: site.folder, settings, plugins, onInfo: (line) => said.push(line) });
  const [host] = hosts;
  return {
    site,
    host,
    said,
    warnings,
    active: host.plugins.slice(0, -1).map((name) => name.replace("site-plugin-", "")),
  };
}

describe("which plugins are active", () => {
  const installed = {
    "package.json": dependingOn("site-plugin-a", "site-plugin-b"),
    "mine.mjs": IDLE["index.js"],
    ...npmPackage("site-plugin-a", IDLE, { site: { pelicanNames: ["old_a"] } }),
    ...npmPackage("site-plugin-b", IDLE, dependingOn("site-plugin-c")),
    ...npmPackage("site-plugin-c", IDLE, dependingOn("site-plugin-b")),
  };

  test.each([
    [null, ["a", "c", "b"]],
    [
      ["./mine.mjs", "*"],
      ["mine", "a", "c", "b"],
    ],
    [
      ["*", "pelican.plugins.old_a"],
      ["c", "b", "a"],
    ],
  ])("PLUGINS = %j", async (PLUGINS, expected) => {
    expect(await open(installed, { PLUGINS })).toMatchObject({ active: expected, said: [] });
  });

  test("one line tells of those that a list leaves out, unless they are disabled", async () => {
    expect((await open(installed, { PLUGINS: ["./mine.mjs"] })).said).toEqual([
      expect.stringMatching(/^site-plugin-a, site-plugin-b are installed.*"\*"/),
    ]);
    expect((await open(installed, { PLUGINS: ["a"], PLUGINS_DISABLED: ["b"] })).said).toEqual([]);
  });

  test("packages and templates can ask under any name, and PLUGINS lists what was written", async () => {
    const template = {
      "overrides/templates/index.html":
        "{{ PLUGINS|join }} {{ 'a' in PLUGINS }} {{ 'b' not in PLUGINS }} {{ 'old-a' is plugin_enabled }}",
    };
    const { host, site } = await open({ ...installed, ...template }, { PLUGINS: ["old_a"] });
    expect(["a", "site-plugin-a", "pelican.plugins.old_a", "b"].map(host.isActive)).toEqual([true, true, true, false]);
    expect(site.read("output/index.html")).toBe("old_a True True True");
    expect(host.themes.map(({ name }) => name)).toEqual(["@site/theme-simple"]);
  });

  test("the plugins within a package are active by name, or when it chooses them", async () => {
    const plugins = { x: { path: "x.js", pelicanNames: ["old_x"] }, y: { path: "x.js" } };
    const own = {
      "index.js": `${IDLE["index.js"]} export const choosePlugins = () => ["y"];`,
      "x.js": IDLE["index.js"],
    };
    const files = {
      "package.json": dependingOn("site-plugin-many"),
      ...npmPackage("site-plugin-many", own, { site: { plugins } }),
    };
    expect((await open(files, { PLUGINS: ["old_x"] })).active).toEqual(["many", "x"]);
    expect((await open(files, {})).active).toEqual(["many", "y"]);
  });
});

test("an unknown key under site, and a THEME among defaults, get a warning", async () => {
  const code = { "index.js": `${IDLE["index.js"]} export const defaults = { THEME: "seafoam" };` };
  const { warnings } = await open(npmPackage("site-plugin-a", code, { site: { setings: {} } }), { PLUGINS: ["a"] });
  expect(warnings).toMatchObject([
    { file: "node_modules/site-plugin-a/package.json", line: 9, fix: 'Did you mean "settings"?' },
    { origin: "site-plugin-a", message: expect.stringMatching(/^THEME among/) },
  ]);
});

test("a tap that is to come before one that is not there keeps its place", async () => {
  const order = [];
  const initialize = (_, { hooks }) => {
    for (const [name, before] of [["a"], ["b"], ["c", "absent"], ["d", ["absent", "b"]]])
      hooks.initialized.tap({ name, before }, () => void order.push(name));
  };
  await buildSite({ plugins: [{ initialize }] });
  expect(order.join("")).toBe("adbc");
});

describe("host.cache", () => {
  const code = `let runs = 0;
    export const initialize = (_, host) => host.hooks.outputs_planned.tap("x", async (outputs) => {
      const data = await host.cache.get("data", () => ({ run: ++runs, at: new Date(0) }));
      const bytes = await host.cache.get("bytes", async () => new Uint8Array([10, 255]));
      outputs.add({ path: NAME, render: () => [data.run, typeof data.at, ...bytes].join() });
    });`;
  const packageOf = (name, version = "1.0.0") =>
    npmPackage(`site-plugin-${name}`, { "index.js": code.replace("NAME", `"${name}"`) }, { version });

  test("keeps JSON and bytes for each package and version, survives damage, and lets unused entries go", async () => {
    const site = openTestSite({ files: { ...packageOf("a"), ...packageOf("b") }, plugins: ["a"] });
    onTestFinished(site.remove);
    const folder = `${site.folder}/.site-cache/packages`;
    const entries = () =>
      fs
        .readdirSync(folder)
        .filter((name) => !name.startsWith("."))
        .map((name) => `${folder}/${name}`);
    const run = async (settings) => (await site.build(settings)).outputs.a;
    expect([await run(), await run(), await run({ LOAD_CONTENT_CACHE: false })]).toEqual([
      "1,string,10,255",
      "1,string,10,255",
      "2,string,10,255",
    ]);
    expect((await site.build({ PLUGINS: ["b"] })).outputs.b).toBe("1,string,10,255");

    for (const file of entries()) fs.truncateSync(file, fs.statSync(file).size - 1);
    expect(await run()).toBe("3,string,10,255");
    site.write(packageOf("a", "1.0.1"));
    expect(await run()).toBe("4,string,10,255");

    expect(entries()).toHaveLength(6);
    for (const file of entries()) fs.utimesSync(file, 0, 0);
    expect(await run()).toBe("4,string,10,255");
    expect(entries()).toHaveLength(2);
  });

  test("a computation that fails is not kept", async () => {
    const results = [];
    const plugin = tapping("initialized", async (_, { cache }) => {
      results.push(await cache.get("a", () => null.length).catch(() => "failed"), await cache.get("a", () => "made"));
    });
    await buildSite({ plugins: [plugin] });
    expect(results).toEqual(["failed", "made"]);
  });
});

test("the test kit runs a plugin's command", async () => {
  const run = ([name], { loud }) => console.log("Hello, %s%s", name, loud ? "!" : ".");
  const site = openTestSite({
    plugins: [{ initialize: (_, host) => host.addCommand({ usage: "greet <name>", description: "", run }) }],
  });
  onTestFinished(site.remove);
  expect(await site.run("greet", ["you"], { loud: true })).toEqual({ printed: "Hello, you!\n", warnings: [] });
});
