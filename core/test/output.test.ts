import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { build } from "@site/core";
import { describe, expect, test } from "vitest";
import { CLI, makeSite, post, run } from "../../test/support/site.ts";

const blog = (more) => makeSite({ "content/a.md": post("A", { Tags: "x" }), "content/b.md": post("B"), ...more });

const preload = (code) => `const fs = require("fs");\n${code}\nrequire("module").syncBuiltinESMExports();`;
const runWith = (site, script, ...args) =>
  run(process.execPath, ["-r", `./${script}`, CLI, ...args], { cwd: site.folder });

describe("the command line", () => {
  test("ends with one plain line of counts and time", async () => {
    const { stdout, stderr } = await run(process.execPath, [CLI, "build"], {
      cwd: blog({ "content/pages/c.md": post("C") }).folder,
      env: { CI: "true" },
    });
    expect([stdout, stderr]).toEqual([
      expect.stringMatching(/^Built 2 articles, 1 page; \d+ files written in output; \d+\.\d\d s\n$/),
      "",
    ]);
  });

  test("takes Pelican's flags", async () => {
    const site = makeSite({
      "posts/a.md": post("A"),
      "conf/s.toml": 'sitename = "File"',
      "look/templates/tag.html": "",
      "look/templates/category.html": "{{ SITENAME }} {{ N + 1 }} {{ SITEURL }}",
    });
    const { said } = await site.build(
      "posts",
      "-s",
      "conf/s.toml",
      "-o",
      "2024.10",
      "-t",
      "look",
      "-q",
      "--relative-urls",
      "-e",
      'SITENAME="Flag"',
      "N=1",
    );
    expect([site.read("2024.10/category/misc.html"), said]).toEqual(["Flag 2 ..", ""]);
  });

  test.each([
    [["biuld"], "Did you mean `site build`?"],
    [["build", "--nope"], "site build --help"],
    [["build", "-e", "SITENAME=Blog"], `-e SITENAME='"Blog"'`],
    [["build", "-s", "gone.py"], "no such settings file"],
    [["build", "-t", "gone"], "neither a folder nor an installed package"],
    [["build", "gone"], "content folder gone does not exist"],
  ])("%j is refused with advice", async (args, advice) => {
    expect(await blog().run(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(advice) });
  });

  test("--fatal warnings writes nothing", async () => {
    const site = blog({ "content/untitled.md": "Just text." });
    expect([(await site.run("build", "--fatal", "warnings")).code, site.has("output")]).toEqual([1, false]);
    expect((await site.run("build", "--fatal", "errors")).code).toBe(0);
  });

  test("--timings names stages and packages", async () => {
    const { stdout } = await blog().build("--timings", "-e", 'PLUGINS=["reading-time"]');
    expect(stdout).toMatch(/ms {2}read\n[\s\S]*ms {2}@site\/plugin-reading-time/);
  });
});

describe("a failed build", () => {
  test("lists the faults of every stage, and leaves the output as it was", async () => {
    const site = blog();
    await site.build();
    const before = site.outputs();
    site.write({
      "content/a.md": post("Changed"),
      "content/c.md": post("C", { Date: "?" }),
      "content/d.md": post("B"),
      "overrides/templates/tags.html": "\n{{ 1|nope }}",
    });
    const { code, stderr } = await site.run("build", "-d");
    expect(stderr.match(/^error [^ ]+/gm)).toEqual([
      "error content/c.md:2:",
      "error content/d.md:",
      "error overrides/templates/tags.html:2:",
    ]);
    expect([code, site.outputs()]).toEqual([1, before]);
  });

  test("names the limit on the size of a page", async () => {
    const site = blog({
      "overrides/templates/index.html": '{% set a = "a" * 10000000 %}{% for i in range(60) %}{{ a|safe }}{% endfor %}',
    });
    expect((await site.run("build")).said).toMatch(/limit of 500 MB.*index\.html.*Summary/s);
  });

  test("says so if the output was written before a late hook failed", async () => {
    const site = blog({
      "late.mjs":
        'export const initialize = (_, host) => host.hooks.finalized.tap("x", () => { throw new Error("no network"); });',
    });
    const { code, stderr } = await site.run("build", "-e", 'PLUGINS=["./late.mjs"]');
    expect([code, site.has("output/a.html")]).toEqual([1, true]);
    expect(stderr).toMatch(/late \(finalized, at late\.mjs:1\): no network[\s\S]*output was written/);
  });
});

describe("the output folder", () => {
  test("only changed files are written", async () => {
    const site = blog({ "content/images/i.png": "png" });
    await site.build();
    const inodes = () => Object.keys(site.outputs()).map((name) => [name, fs.statSync(site.at(`output/${name}`)).ino]);
    const before = Object.fromEntries(inodes());
    site.write({ "content/b.md": post("B", { Summary: "Text." }, "Longer text.") });
    await site.build();
    const changed = inodes()
      .filter(([name, inode]) => before[name] !== inode)
      .map(([name]) => name);
    expect(changed).toContain("b.html");
    for (const name of ["a.html", "images/i.png", "tags.html"]) expect(changed).not.toContain(name);
  });

  test("stale outputs go, and what the user made or changed stays", async () => {
    const site = blog({ "content/images/i.png": "png", "content/c.md": post("C") });
    await site.build();
    site.write({ "output/CNAME": "mine", "output/b.html": "edited by hand" });
    for (const name of ["a.md", "b.md", "images"]) site.remove(`content/${name}`);
    await site.build();
    expect(["a.html", "tag", "images", "b.html", "CNAME"].filter((name) => site.has(`output/${name}`))).toEqual([
      "b.html",
      "CNAME",
    ]);
  });

  test("-d deletes the rest, but for .git and OUTPUT_RETENTION", async () => {
    const site = blog({
      "output/old/x.html": "",
      "output/keep/a": "",
      "output/keep/b": "",
      "output/.git": "gitdir: elsewhere",
      "outside/precious": "",
    });
    fs.symlinkSync(site.at("outside"), site.at("output/link"));
    await site.build("-d", "-e", 'OUTPUT_RETENTION=["keep/a"]');
    expect(
      ["output/old", "output/link", "output/keep/a", "output/keep/b", "output/.git", "outside/precious"].filter(
        site.has,
      ),
    ).toEqual(["output/keep/a", "output/.git", "outside/precious"]);
  });

  test("-d refuses a folder of writing that was never an output", async () => {
    const site = blog({ "docs/guide.md": "Mine", "public/README.md": "Old" });
    expect((await site.run("build", "-d", "-o", "docs")).said).toMatch(/docs.guide.md: this looks like your own work/);
    await site.build("-d", "-o", "public");
    expect([site.outputs("docs"), site.has("public/README.md")]).toEqual([{ "guide.md": "Mine" }, false]);
  });

  test("gets no settings with the static files of the site folder", async () => {
    const site = makeSite({ "site.config.toml": 'PATH = "."\nSTATIC_PATHS = ["."]', "a.txt": "" });
    await site.build();
    expect([site.has("output/a.txt"), site.has("output/site.config.toml")]).toEqual([true, false]);
  });

  test("-d refuses a folder of sources", async () => {
    const site = blog({ "content/old/post.md": post("Old") });
    expect([(await site.run("build", "-d", "-o", "content/old")).code, site.has("content/old/post.md")]).toEqual([
      1,
      true,
    ]);
  });

  test.each([".git", "content/photos", "plugins", "node_modules"])(
    "%s is refused as the output, and loses nothing",
    async (folder) => {
      const site = blog({ [`${folder}/kept.jpg`]: "", "plugins/p.mjs": "export const initialize = () => {};" });
      const { code } = await site.run("build", "-d", "-o", folder, "-e", 'PLUGINS=["./plugins/p.mjs"]');
      expect([code, site.has(`${folder}/kept.jpg`), site.has(`${folder}/a.html`)]).toEqual([1, true, false]);
    },
  );

  test.each([
    ["overrides/static", "overrides/static"],
    ["overrides", "overrides/static"],
    ["overrides/templates/partials", "overrides/templates/partials"],
    ["look/templates", "look/templates"],
    ["look/static/css", "look/static/css"],
    ["code/lib", "code/lib"],
    ["extra/icons", "extra/icons"],
    ["linked", "linked"],
  ])("-d -o %s is refused, as the site is made from %s", async (output, folder) => {
    const site = blog({
      "site.config.json": { THEME: "look", PLUGIN_PATHS: ["code"], STATIC_PATHS: ["../extra", "images"] },
      "look/templates/tags.html": "",
      "linked/i.png": "",
      [`${folder}/kept.css`]: "",
    });
    fs.symlinkSync("../linked", site.at("content/images"));
    const { code, stderr } = await site.run("build", "-d", "-o", output);
    expect([code, site.has(`${folder}/kept.css`), site.has(`${output}/a.html`)]).toEqual([1, true, false]);
    expect(stderr).toContain("Give the output a folder of its own");
  });

  test("may lie beside the plugins and a theme's templates", async () => {
    const site = blog({ "site.config.json": { THEME: ".", PLUGIN_PATHS: ["."] }, "templates/tags.html": "" });
    await site.build("-d");
    expect(site.has("output/a.html")).toBe(true);
  });

  test("a large file that was touched is compared once", async () => {
    const site = blog({
      "content/images/film.mp4": Buffer.alloc(2 ** 21),
      "spy.cjs": preload(`const real = fs.readFileSync;
        fs.readFileSync = (file, ...rest) => (/film/.test(file) && console.log("READ"), real(file, ...rest));`),
    });
    const reads = async () => (await runWith(site, "spy.cjs", "build")).stdout.includes("READ");
    await site.build();
    fs.utimesSync(site.at("content/images/film.mp4"), 5000, 5000);
    expect([await reads(), await reads()]).toEqual([true, false]);
    site.remove("content/images");
    await site.build();
    expect(site.has("output/images")).toBe(false);
  });

  test("on Windows, a rename waits for whatever holds the file", async () => {
    const site = blog({
      "held.cjs": preload(`Object.defineProperty(process, "platform", { value: "win32" });
        const real = fs.renameSync, codes = ["EPERM", "EBUSY", "EACCES"];
        fs.renameSync = (from, to) => {
          if (to.endsWith("a.html") && codes.length) throw Object.assign(new Error(), { code: codes.pop() });
          real(from, to);
        };`),
    });
    await site.build();
    site.write({ "content/a.md": post("A", {}, "Edited.") });
    expect((await runWith(site, "held.cjs", "build")).code).toBe(0);
    expect(site.read("output/a.html")).toContain("Edited.");
  });

  // Two names of one file are what a disk that ignores case shows. CASELESS_DISK names a folder on a real one.
  test("a slug that changes only in case keeps its page", async () => {
    const site = blog({ "content/a.md": post("A", { Slug: "Hello" }), "overrides/templates/article.html": "Page" });
    const output = process.env.CASELESS_DISK ? fs.mkdtempSync(`${process.env.CASELESS_DISK}/`) : site.at("output");
    await site.build("-o", output);
    if (!fs.existsSync(`${output}/hello.html`)) fs.linkSync(`${output}/Hello.html`, `${output}/hello.html`);
    const { stderr } = await site.write({ "content/a.md": post("A", { Slug: "hello" }) }).build("-v", "-o", output);
    expect(stderr).toMatch(/Wrote hello\.html[\s\S]*Removed Hello\.html/);
    expect(fs.readdirSync(output).filter((name) => /hello/i.test(name))).toEqual(["hello.html"]);
  });

  test("a generated robots.txt is still replaced once the record of builds is lost", async () => {
    const site = blog({ "site.config.json": { PLUGINS: ["robots"] } });
    await run(process.execPath, [CLI, "build"], { cwd: site.folder, env: { PELICAN_ENV: "staging" } });
    site.remove(".site-cache");
    await site.build();
    expect(site.read("output/robots.txt")).toContain("GPTBot");
  });

  test("a file can become a folder, and back", async () => {
    const site = blog();
    for (const path of ["x", "x/index.html", "x"]) {
      await site.write({ "content/a.md": post("A", { Save_as: path }) }).build();
      expect(site.read(`output/${path}`)).toContain("Text.");
    }
  });

  test.each([
    { Slug: "../../escape" },
    { Save_as: "/escape.html" },
    { Save_as: "..\\escape.html" },
    { Save_as: ".git/config" },
    { Save_as: "link/escape.html" },
    { Slug: "x".repeat(300) },
  ])("%j writes nothing", async (fields) => {
    const site = blog({ "content/a.md": post("A", fields), "outside/keep": "", "output/old.html": "" });
    fs.symlinkSync(site.at("outside"), site.at("output/link"));
    const { code, stderr } = await site.run("build");
    expect([code, fs.readdirSync(site.at("outside")), fs.readdirSync(site.at("output"))]).toEqual([
      1,
      ["keep"],
      ["link", "old.html"],
    ]);
    expect(stderr).toMatch(/^error (content\/a\.md|output\/link)/);
  });

  test("a link in the place of an output is replaced, not written through", async () => {
    const site = blog({ precious: "mine", "output/old.html": "" });
    fs.symlinkSync(site.at("precious"), site.at("output/a.html"));
    await site.build();
    expect([site.read("precious"), site.read("output/a.html")]).toEqual(["mine", expect.stringContaining("Text.")]);
  });

  test("a loop of links in the content is refused", async () => {
    const site = blog({ "content/sub/c.md": post("C") });
    fs.symlinkSync("..", site.at("content/sub/up"));
    expect(await site.run("build")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("content/sub/up: this symbolic link"),
    });
  });

  test("--write-selected writes only what it names, and removes nothing", async () => {
    const site = blog();
    await site.build();
    const before = site.outputs();
    site.write({ "content/a.md": post("A", {}, "New.") }).remove("content/b.md");
    await site.build("--write-selected", "output/a.html");
    expect(site.outputs()).toEqual({ ...before, "a.html": expect.stringContaining("New.") });
    await site.build();
    expect(site.has("output/b.html")).toBe(false);
  });
});

describe("builds that collide or die", () => {
  const posts = (word) =>
    Object.fromEntries(
      Array.from({ length: 60 }, (_, n) => [`content/${n}.md`, post(`${n % 2 ? word : "P"} ${n}`, {}, word)]),
    );

  test("two at once leave the whole output of one", async () => {
    const site = makeSite(posts("one"));
    await Promise.all(["X", "Y"].map((name) => site.build("-e", `SITENAME="Name${name}"`)));
    const pages = Object.entries(site.outputs()).filter(([name]) => name.endsWith(".html"));
    expect(new Set(pages.map(([, html]) => /Name[XY]/.exec(html)[0])).size).toBe(1);
  });

  // The build kills itself at its nth change to the disk.
  const KILLER = `const fs = require("fs");
let left = Number(process.env.DIE_AT);
for (const name of ["renameSync", "rmSync", "writeFileSync", "appendFileSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (--left > 0) return real(...args);
    if (name.endsWith("FileSync")) real(args[0], args[1].slice(0, args[1].length >> 1));
    process.kill(process.pid, "SIGKILL");
  };
}
require("module").syncBuiltinESMExports();`;

  test.each([1, 2, 30, 75, 90, 130, 160])(
    "one killed at step %i leaves whole files, and the next repairs the rest",
    async (step) => {
      const site = makeSite({ ...posts("one"), "killer.cjs": KILLER });
      await site.build();
      const before = site.outputs();
      await site.write(posts("two")).build("-o", "clean", "--cache-path", "other-cache");
      const after = site.outputs("clean");
      const child = spawn(process.execPath, ["-r", "./killer.cjs", CLI, "build"], {
        cwd: site.folder,
        env: { ...process.env, DIE_AT: step },
      });
      expect((await once(child, "exit"))[1]).toBe("SIGKILL");
      for (const [name, text] of Object.entries(site.outputs())) expect([before[name], after[name]]).toContain(text);
      await site.write(posts("one")).build();
      expect(site.outputs()).toEqual(before);
    },
  );
});

test("two threads write every page of a site whole, and only once", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./many.mjs"], THREADS: 2 },
    "many.mjs": `export const initialize = (_, host) => host.hooks.outputs_planned.tap("many", (outputs) => {
      for (let n = 0; n < 300; n++) outputs.add({ path: \`n/\${n}.txt\`, render: () => \`é\${n}\`.repeat(n % 50 ? 20_000 : 200_000) });
    });`,
    "content/a.md": post("A"),
  });
  const first = await build({ folder: site.folder });
  const wrong = Array.from({ length: 300 }, (_, n) => n).filter(
    (n) => site.read(`output/n/${n}.txt`) !== `é${n}`.repeat(n % 50 ? 20_000 : 200_000),
  );
  expect(wrong).toEqual([]);
  site.write({ "output/n/7.txt": "changed" });
  const second = await build({ folder: site.folder });
  expect([second.written, second.unchanged.length]).toEqual([["n/7.txt"], first.written.length - 1]);
});
