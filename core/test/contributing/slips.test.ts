// The slips of a plugin's author: each is an error that names the plugin and the cause.
import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { makeSite, post } from "../../../test/support/site.ts";
import { faultOf, tapping } from "./support.ts";

const files = { "content/a.md": post("A") };
const BY_PLUGIN = expect.stringMatching(/^plugins\[0\]/);

test.each([
  ["{% late %}", (templates, late) => templates.addTag("late", late)],
  ["{{ 1|late }}", (templates, late) => templates.addFilter("late", late)],
  ["{{ late() }}", (templates, late) => templates.addGlobal("late", late)],
  ["{{ _('a') }}", (templates, late) => templates.addTranslations(late)],
])("an async function for %s", async (template, add) => {
  const plugin = tapping("templates_init", (templates) => add(templates, () => Promise.reject(new Error("later"))));
  expect(
    await faultOf({ files: { ...files, "overrides/templates/article.html": template }, plugins: [plugin] }),
  ).toMatchObject({ message: expect.stringContaining("cannot wait"), origin: BY_PLUGIN, line: 1 });
});

test.each([
  ["shortcodes_init", ["name", () => ""]],
  ["sources_init", [{ path: "b.md", text: post("B") }]],
])("adding after %s is over", async (hook, args) => {
  const plugin = tapping(hook, (list, host) => host.hooks.outputs_planned.tap("late", () => list.add(...args)));
  expect(await faultOf({ files, plugins: [plugin] })).toMatchObject({
    message: expect.stringContaining("too late"),
    origin: BY_PLUGIN,
  });
});

test("a bad field in a source that has no file", async () => {
  const plugin = tapping("sources_init", ({ add }) => add({ path: "b.md", text: "Title: B\nDate: soon\n" }));
  expect(await faultOf({ plugins: [plugin] })).toMatchObject({ message: '"soon" is not a date', origin: BY_PLUGIN });
});

test("a list whose template the package lacks", async () => {
  const plugin = tapping("outputs_planned", (all) => all.addList({ path: "b.html", template: "b", articles: [] }));
  expect((await faultOf({ plugins: [plugin] })).fix).toContain("templates folder of the plugin");
});

test("a site that is added with a bad setting", async () => {
  const site = { path: "de", settings: { DEFAULT_PAGINATION: "ten" } };
  const plugin = tapping("outputs_planned", (outputs) => outputs.addSite(site));
  const { faults } = await buildSite({ plugins: [plugin] }).catch((error) => error);
  expect(faults).toMatchObject([
    { message: expect.stringContaining("DEFAULT_PAGINATION") },
    { message: "the site in de could not be built", origin: BY_PLUGIN },
  ]);
});

test("a sound site that is added after a fault gets no blame", async () => {
  const plugin = tapping("outputs_planned", (outputs) => outputs.addSite({ path: "de" }));
  const files = { "content/a.md": "Title: A\nDate: soon\n" };
  const { faults } = await buildSite({ files, plugins: [plugin] }).catch((error) => error);
  expect(faults).toMatchObject([{ message: '"soon" is not a date' }]);
});

test.each([
  ["Map", new Map([["a", 1]])],
  ["ArrayBuffer", new ArrayBuffer(1)],
  ["Buffer", { data: Buffer.from("a") }],
])("a %s that the cache would lose", async (name, value) => {
  const plugin = tapping("initialized", (_, host) => host.cache.get("key", () => value));
  expect(await faultOf({ plugins: [plugin] })).toMatchObject({
    message: expect.stringContaining(`this ${name} would be lost`),
    origin: BY_PLUGIN,
  });
});

test("a wrong argument is told at the plugin's line, and not at the core's", async () => {
  const site = makeSite({
    ...files,
    "site.config.toml": 'PLUGINS = ["./mine.mjs"]',
    "mine.mjs": "export function initialize(_, host) {\n  host.watch();\n}",
  });
  expect((await site.run("build")).stderr).toContain("mine (initialize, at mine.mjs:2)");
});
