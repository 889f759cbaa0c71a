import fs from "node:fs";
import { request } from "node:http";
import { expect, test, vi } from "vitest";
import { makeSite, post } from "../../test/support/site.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 50 });

/** Sends a path as it is written, which `fetch` would tidy. */
function rawStatus(origin, path, headers = {}) {
  return new Promise((resolve, reject) => {
    request(origin, { path, headers }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

test("serves the outputs as a web host would, and nothing else", async () => {
  const site = makeSite({
    "site.config.json": { SITEURL: "https://example.org/blog", PAGE_SAVE_AS: "{slug}/index.html", DRAFT_SAVE_AS: "" },
    "content/a.md": post("A", {}, "![]({static}images/ü b.mp4)".replace(" ", "%20")),
    "content/d.md": post("Secret plan", { Status: "draft" }),
    "content/pages/about.md": post("About"),
    "content/pages/404.md": post("Lost", { Save_as: "404.html" }, "Nothing here."),
    "content/images/ü b.mp4": "0123456789",
  });
  const { origin, get, text } = await site.serve();
  expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await text("/a")).toContain(`src="${origin}/images/ü b.mp4"`);
  expect((await get("/blog/a.html")).status).toBe(200);
  expect((await get("/about?x=1")).headers.get("location")).toBe("/about/?x=1");
  expect((await get("/feeds/all.atom.xml")).headers.get("content-type")).toMatch(/xml; charset=utf-8/);
  expect(await text("/drafts/")).toContain('<a href="/drafts/secret-plan.html">Secret plan</a>');
  expect((await get("/drafts/secret-plan.html")).status).toBe(200);

  const ranged = async (range) => {
    const response = await get("/images/ü b.mp4", { headers: { range } });
    return [
      response.status,
      response.headers.get("content-type"),
      response.headers.get("content-range"),
      await response.text(),
    ];
  };
  expect(await ranged("bytes=2-4")).toEqual([206, "video/mp4", "bytes 2-4/10", "234"]);
  expect(await ranged("bytes=-2")).toEqual([206, "video/mp4", "bytes 8-9/10", "89"]);
  expect(await ranged("bytes=10-")).toEqual([416, "video/mp4", "bytes */10", ""]);

  const missing = await get("/gone");
  expect([missing.status, await missing.text()]).toEqual([404, expect.stringContaining("Nothing here.")]);
  for (const path of [
    "/../site.config.json",
    "/%2e%2e/content/a.md",
    "/content/a.md",
    "/images/../../site.config.json",
  ])
    expect(await rawStatus(origin, path)).toBe(404);
  expect([await rawStatus(origin, "/%zz"), await rawStatus(origin, "/", { host: "example.org" })]).toEqual([400, 403]);
  expect(fs.readdirSync(site.folder).sort()).toEqual(["content", "site.config.json"]);
});

test("follows content, folders, templates, settings and local plugins", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./plugins/mark.js"] },
    "package.json": { type: "module" },
    "plugins/mark.js":
      'import { mark } from "./word.js";\nexport const initialize = (_, host) => host.hooks.page_rendered.tap("x", (html) => html + mark);',
    "plugins/word.js": 'export const mark = "first mark";',
    "content/a.md": post("A"),
  });
  const { text } = await site.serve();
  const shows = (address, words) => eventually(async () => expect(await text(address)).toContain(words));
  await shows("/a.html", "first mark");
  site.write({ "content/a.md": post("A", {}, "Edited.") });
  await shows("/a.html", "Edited.");
  site.write({ "content/new/deep/b.md": post("Newcomer") });
  await shows("/", "Newcomer");
  site.write({ "content/new/deep/b.md": post("Renamed") });
  await shows("/", "Renamed");
  site.remove("content/new");
  await shows("/renamed.html", "Not found");
  site.write({ "overrides/templates/tags.html": "Own tags of {{ SITENAME }}" });
  await shows("/tags.html", "Own tags");
  site.write({ "plugins/word.js": 'export const mark = "second mark";' });
  await shows("/a.html", "second mark");
  site.write({ "site.config.json": "{ broken" });
  await shows("/a.html", "site.config.json:1");
  site.write({ "site.config.json": { SITENAME: "Mended" } });
  await shows("/tags.html", "Own tags of Mended");
});

test("recovers from a missing plugin, a hanging one and a missing include, and follows a linked post", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["rst", "./plugins/p.mjs"] },
    "content/b.rst": "B\n=\n\n:date: 2020-01-01\n\n.. include:: ../parts/b.txt\n",
    "notes/a.md": post("A"),
  });
  fs.symlinkSync("../notes/a.md", site.at("content/a.md"));
  const { text } = await site.serve();
  const shows = (address, words) => eventually(async () => expect(await text(address)).toContain(words));
  await shows("/", "./plugins/p.mjs was not found");
  site.write({ "plugins/p.mjs": "export const initialize = () => {};" });
  await shows("/", "parts/b.txt");
  site.write({ "parts/b.txt": "Included." });
  await shows("/b.html", "Included.");
  site.write({ "notes/a.md": post("A", {}, "Edited elsewhere.") });
  await shows("/a.html", "Edited elsewhere.");
  site.write({
    "plugins/p.mjs":
      'import fs from "node:fs";\nexport function initialize() { fs.writeFileSync("stuck.log", ""); for (;;); }',
  });
  await eventually(() => expect(site.has("stuck.log")).toBe(true));
  site.write({
    "plugins/p.mjs": 'export const initialize = (_, host) => host.hooks.page_rendered.tap("x", () => "Mended.");',
  });
  await shows("/a.html", "Mended.");
});

test("Pelican's -r rebuilds the output folder, without the reload script", async () => {
  const site = makeSite({ "content/a.md": post("A") });
  await site.start(["-r"], /Watching/);
  site.write({ "content/a.md": post("A", {}, "Edited.") });
  await eventually(() => expect(site.read("output/a.html")).toContain("Edited."));
  expect(site.read("output/a.html")).not.toContain("<script");
});

test("a port that is in use is told", async () => {
  const site = makeSite({ "content/a.md": post("A") });
  const { origin } = await site.serve();
  expect(await site.run("build", "-l", "-r", "-p", new URL(origin).port)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("the port is in use"),
  });
});

test("follows .env, while variables from outside win", async () => {
  vi.stubEnv("OUTSIDE", "shell");
  const site = makeSite({
    "site.config.mjs": "export default { SITENAME: [process.env.INSIDE, process.env.OUTSIDE].join('+') };",
    ".env": "INSIDE=first\nOUTSIDE=file",
    "content/a.md": post("A"),
  });
  const { text } = await site.serve();
  expect(await text("/")).toContain("first+shell");
  site.write({ ".env": "INSIDE=second\nOUTSIDE=file" });
  await eventually(async () => expect(await text("/")).toContain("second+shell"));
});

test("watches whatever a build reads, however it is named or made", async () => {
  const site = makeSite({ "posts/sedentary/s.md": post("S"), "posts/images/i.png": "" });
  fs.symlinkSync("posts", site.at("content"));
  const { text } = await site.serve();
  const shows = (address, words) => eventually(async () => expect(await text(address)).toContain(words));
  for (const words of ["Edited.", "Edited again."]) {
    site.write({ "content/sedentary/s.md": post("S", {}, words) });
    await shows("/s.html", words);
  }
  site.write({ "content/images/voyage.log": "Day one" });
  await shows("/images/voyage.log", "Day one");
  let folder = "content";
  for (const name of "abcdef") {
    folder += `/${name}`;
    fs.mkdirSync(site.at(folder));
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
  for (const words of ["Deep.", "Deeper."]) {
    site.write({ [`${folder}/d.md`]: post("D", {}, words), "overrides/templates/tags.html": words });
    await shows("/d.html", words);
    await shows("/tags.html", words);
  }
});

test("its own output and log start no build, where the site folder is the content folder", async () => {
  const site = makeSite({ "site.config.json": { PATH: "." }, "a.md": post("A"), "run.log": "", "images/sea.log": "" });
  const { said } = await site.start(["-r"], /Watching/);
  const builds = () => said().match(/Ready/g).length;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 700));
  site.write({ "images/sea.log": "Calm" });
  await eventually(() => expect(site.read("output/images/sea.log")).toBe("Calm"));
  await pause();
  const before = builds();
  site.write({ "run.log": "Ready", ".a.md.swp": "", "output/mine.txt": "" });
  await pause();
  expect(builds()).toBe(before);
});
