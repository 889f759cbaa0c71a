import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { build } from "@site/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CLI, makeSite, post, run } from "../../test/support/site.ts";

/** A reader of .txt files, which logs what it reads and may include another file. */
const reader = (prefix) => `
import fs from "node:fs";
import { threadId } from "node:worker_threads";
export function initialize(settings, host) {
  host.hooks.readers_init.tap("txt", (readers) => readers.add({
    name: "txt", extensions: ["txt"], version: "1", settingsUsed: ["TXT_SUFFIX"], parallel: true,
    read({ path, text }, context) {
      fs.appendFileSync(host.root + "/reads.log", threadId + "\\n");
      if (text.includes("odd")) context.warn("that is odd", { line: 1 });
      return { metadata: { title: path.split("/").pop(), date: "2020-01-01" }, content: ${JSON.stringify(prefix)} + text + context.readFile("part.inc") + context.settings.TXT_SUFFIX };
    },
  }));
}`;
const shouting = (word) =>
  `export const initialize = (settings, host) => host.hooks.markdown_init.tap("x", (md) => { md.renderer.rules.hr = () => "${word}" + settings.RULE; });`;

function textSite(more) {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./reader.mjs"] },
    "reader.mjs": reader(""),
    "content/a.txt": "odd",
    "content/b.txt": "b",
    ...more,
  });
  const reads = async (...args) => {
    site.write({ "reads.log": "" });
    await site.build(...args);
    return site.read("reads.log").split("\n").filter(Boolean);
  };
  return { site, reads };
}

test("only what changed is read again, whatever the files' times say", async () => {
  const { site, reads } = textSite();
  expect(await reads()).toHaveLength(2);
  fs.utimesSync(site.at("content/a.txt"), 1, 1);
  expect(await reads()).toHaveLength(0);
  const { mtime } = fs.statSync(site.at("content/b.txt"));
  site.write({ "content/b.txt": "c" });
  fs.utimesSync(site.at("content/b.txt"), mtime, mtime);
  expect(await reads()).toHaveLength(1);
  expect(await reads("-e", 'SITENAME="Other"')).toHaveLength(0);
  expect(await reads("--ignore-cache")).toHaveLength(2);
});

test("a cached result repeats its warnings", async () => {
  const { site } = textSite();
  await site.build();
  expect((await site.build()).stderr).toContain("content/a.txt:1: that is odd");
});

test("the cache serves a checkout elsewhere, and can be kept anywhere", async () => {
  const [first, second] = [textSite(), textSite()];
  await first.reads("--cache-path", "kept");
  expect(await second.reads("--cache-path", first.site.at("kept"))).toHaveLength(0);
});

test("a damaged or foreign cache is ignored", async () => {
  const { site } = textSite();
  const options = { folder: site.folder };
  await build(options);
  const [clean, sound] = [site.outputs(), fs.readFileSync(site.at(".site-cache/read-cache"))];
  const damage = fc.tuple(fc.nat(sound.length - 1), fc.integer({ min: 1, max: 255 }), fc.boolean());
  await fc.assert(
    fc.asyncProperty(damage, async ([at, bits, cut]) => {
      const bytes = Buffer.from(sound);
      bytes[at] ^= bits;
      site.write({ ".site-cache/read-cache": cut ? bytes.subarray(0, at) : bytes });
      await build(options);
      expect(site.outputs()).toEqual(clean);
    }),
    { seed: 7, numRuns: 25 },
  );
});

test("the output is the same with any number of threads", async () => {
  const many = Array.from({ length: 150 }, (_, n) => [
    [`content/${n}.txt`, `text ${n}`],
    [`content/${n}.md`, post(`P${n}`, {}, "---\n\n```python\nx = 1\n```")],
  ]);
  const { site, reads } = textSite({
    ...Object.fromEntries(many.flat()),
    "rule.mjs": shouting("RULE"),
    "site.config.json": { PLUGINS: ["./reader.mjs", "./rule.mjs"], RULE: 1 },
  });
  expect(new Set(await reads("-e", "THREADS=1")).size).toBe(1);
  expect(new Set(await reads("-e", "THREADS=3", "-o", "threaded", "--ignore-cache")).size).toBe(3);
  expect(site.outputs("threaded")).toEqual(site.outputs());
  expect(site.read("threaded/p149.html")).toContain("RULE1");
});

test("a Markdown rule that shares variables with other taps gives the same with threads and a cache", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./count.mjs"], THREADS: 2 },
    "content/a.md": post("A", {}, "---"),
    "count.mjs": `export function initialize(_, { hooks }) {
      let word = "unset", rules = 0;
      hooks.initialized.tap("x", () => { word = "fetched"; });
      hooks.markdown_init.tap("x", (md) => { md.renderer.rules.hr = () => word + ++rules; });
      hooks.outputs_planned.tap("x", (outputs) => outputs.add({ path: "rules.txt", render: () => String(rules) }));
    }`,
  });
  for (const _ of ["cold", "again"]) {
    await site.build();
    expect(site.outputs()).toMatchObject({ "a.html": expect.stringContaining("fetched1"), "rules.txt": "1" });
  }
});

test("a local Markdown plugin may read any file or variable", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./words.mjs"] },
    "content/a.md": post("A", {}, "---"),
    "words.mjs": `import fs from "node:fs";
      export const initialize = (_, host) => host.hooks.markdown_init.tap("x", (md) => {
        md.renderer.rules.hr = () => process.env.WORD + fs.readFileSync([host.root, "data", "words.txt"].join("/"));
      });`,
  });
  for (const [WORD, text] of [
    ["ash", "first"],
    ["elm", "first"],
    ["elm", "second"],
  ]) {
    site.write({ "data/words.txt": text });
    await run(process.execPath, [CLI, "build"], { cwd: site.folder, env: { WORD } });
    expect(site.read("output/a.html")).toContain(WORD + text);
  }
});

test("after any edits, a cached build equals a clean one", async () => {
  const word = fc.constantFrom("ash", "birch", "cedar");
  const number = fc.nat(3);
  const article = (n, tag, text) => ({
    [`content/${n}.md`]: post(`Post ${n}`, { Tags: tag }, `"${text}" -- [a]({filename}a.txt)\n\n---\n\n#${text}`),
  });
  const ifThere = (name, change) => (site) => site.has(name) && change(site);
  const setting = fc.oneof(
    fc.record({ TYPOGRIFY: fc.boolean() }),
    fc.record({ MARKDOWN_DIALECT: fc.constantFrom("pelican", "commonmark") }),
    fc.record({ TXT_SUFFIX: word }),
    fc.record({ RULE: word }),
    fc.record({ DEFAULT_PAGINATION: fc.nat(2) }),
    fc.record({ ARTICLE_SAVE_AS: fc.constantFrom("{slug}.html", "{slug}/index.html") }),
    fc.record({ PLUGINS: fc.constantFrom(["./reader.mjs"], ["./reader.mjs", "./rule.mjs"]) }),
  );
  const edit = fc.oneof(
    fc.tuple(number, word, word).map(
      ([n, tag, text]) =>
        (site) =>
          site.write(article(n, tag, text)),
    ),
    number.map((n) => ifThere(`content/${n}.md`, (site) => site.remove(`content/${n}.md`))),
    number.map((n) =>
      ifThere("content/b.txt", (site) => fs.renameSync(site.at("content/b.txt"), site.at(`content/b${n}.txt`))),
    ),
    word.map((text) => (site) => site.write({ "content/part.inc": text })),
    fc.constant(ifThere("content/part.inc", (site) => site.remove("content/part.inc"))),
    word.map(
      (text) => (site) => site.write({ "overrides/templates/tags.html": `${text} {{ tags|map("first")|join }}` }),
    ),
    word.map((text) => (site) => site.write({ "reader.mjs": reader(text) })),
    word.map((text) => (site) => site.write({ "rule.mjs": shouting(text) })),
    ...Array(3).fill(
      setting.map(
        (more) => (site) =>
          site.write({ "site.config.json": { ...JSON.parse(site.read("site.config.json")), ...more } }),
      ),
    ),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 12, maxLength: 12 }), async (edits) => {
      const { site } = textSite({
        ...article(0, "ash", "start"),
        ...article(1, "ash", "start"),
        "rule.mjs": shouting(""),
        "site.config.json": { PLUGINS: ["./reader.mjs", "./rule.mjs"] },
      });
      await build({ folder: site.folder });
      for (const [step, change] of edits.entries()) {
        change(site);
        const cached = await build({ folder: site.folder });
        const clean = await build({
          folder: site.folder,
          settings: { OUTPUT_PATH: `clean-${step}`, CACHE_CONTENT: false, LOAD_CONTENT_CACHE: false },
        });
        expect([site.outputs(), cached.warnings]).toEqual([site.outputs(`clean-${step}`), clean.warnings]);
      }
    }),
    { seed: 2024, numRuns: 6 },
  );
});

test("a large site notices edits that keep a file's size and date, and shortcodes that come later", async () => {
  const posts = Array.from({ length: 1000 }, (_, index) => [
    `content/${index}.md`,
    post(`P${index}`, {}, "Old {% hi %}"),
  ]);
  const site = makeSite({
    ...Object.fromEntries(posts),
    "hi.mjs":
      'export const initialize = (_, host) => host.hooks.shortcodes_init.tap("hi", (all) => all.add("hi", () => "Hello"));',
  });
  const [edited, swapped] = [site.at("content/1.md"), site.at("content/2.md")];
  const keepDate = (file) => fs.utimesSync(file, 1e9, 1e9);
  for (const file of [edited, swapped]) keepDate(file);
  // Only a file that has been left alone for a while is known by its times.
  await setTimeout(2600);
  await site.build();
  site.write({ "content/1.md": post("P1", {}, "New {% hi %}"), other: post("P2", {}, "New {% hi %}") });
  fs.renameSync(site.at("other"), swapped);
  for (const file of [edited, swapped]) keepDate(file);
  await setTimeout(2600);
  await site.build();
  const texts = () => [1, 2, 3].map((index) => /<p>((?:Old|New).*?)<\/p>/.exec(site.read(`output/p${index}.html`))[1]);
  expect(texts()).toEqual(["New {% hi %}", "New {% hi %}", "Old {% hi %}"]);
  const stamps = site.read(".site-cache/read-stamps.json");
  for (const damaged of [stamps.slice(0, 9000), stamps.replace(/"sources":.*/, '"sources":[null]}'), "null"]) {
    site.write({ ".site-cache/read-stamps.json": damaged });
    await site.build();
    expect(site.read(".site-cache/read-stamps.json")).toBe(stamps);
  }
  await site.build("-e", "TYPOGRIFY=true");
  expect(texts()[2]).toBe("Old {% hi&nbsp;%}");
  await site.build("-e", 'PLUGINS=["./hi.mjs"]');
  expect(texts()).toEqual(["New Hello", "New Hello", "Old Hello"]);
});
