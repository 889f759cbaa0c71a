import { pathToFileURL } from "node:url";
import { build } from "@site/core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeCleanups } from "../install/npm.ts";
import { copyExample, examplePlugins } from "../support/example.ts";
import { findProgram, hasProgram } from "../support/programs.ts";
import { serveFolder } from "./static-server.ts";

const POST = "an-hour-in-one-rock-pool.html";
const DIAGRAM = "is-it-worth-going-down-today.html";
const PHONE = { viewport: { width: 390, height: 800 }, deviceScaleFactor: 2 };

describe.runIf(hasProgram("chromium"))("the example in Chromium, in a folder of its host", { timeout: 120_000 }, () => {
  const cleanups = makeCleanups();
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  let root: string;

  async function publish(site, settings = {}) {
    const server = await serveFolder(site.at("public"));
    cleanups.add(server.close);
    const SITEURL = `${server.origin}/blog`;
    const place = { SITEURL, RELATIVE_URLS: false, OUTPUT_PATH: "public/blog" };
    await build({ folder: site.folder, settings: { ...place, ...settings } });
    return SITEURL;
  }

  beforeAll(async () => {
    root = await publish(copyExample(cleanups.add));
    browser = await chromium.launch({ executablePath: findProgram("chromium") });
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    await cleanups.run();
  });

  async function open(url, options = {}) {
    const page = await browser.newPage(options);
    const asked = [];
    page.on("request", (request) => asked.push(request.url()));
    await page.goto(url);
    return { page, asked };
  }

  const nearly = (box) => Object.fromEntries(Object.entries(box).map(([side, at]) => [side, expect.closeTo(at, 0)]));
  const scriptsAmong = (urls) => urls.filter((url) => url.endsWith(".js"));

  async function found(words) {
    const { page } = await open(`${root}/search.html?q=${words}`);
    await page.waitForSelector(".search-status:not(:empty)");
    return page.$$eval(".search-title", (links) => links.map(({ href }) => href));
  }

  test.each([
    ["a desktop", {}, ["Tab", "Tab", "Tab"]],
    ["a phone", PHONE, ["Tab", "Tab", "Tab", "Enter", "Tab"]],
  ])("on %s, a word in the sidebar leads to its post by keyboard alone", async (_, options, keys) => {
    const { page, asked } = await open(`${root}/tag/walks.html`, options);
    for (const key of keys) await page.keyboard.press(key);
    await page.keyboard.type("shanny\n");
    await page.waitForSelector(".search-result");
    const isThere = () => page.evaluate(() => document.activeElement.matches(".search-title"));
    for (let presses = 0; presses < 40 && !(await isThere()); presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${root}/${POST}`);
    expect(asked.filter((url) => !url.startsWith(`${root}/`))).toEqual([]);
  });

  test("the search finds each language, and not the code of a diagram", async () => {
    expect(await found("الكراث")).toEqual([`${root}/soup-for-cold-hands-ar.html`]);
    expect(await found("poireaux")).toEqual([`${root}/soup-for-cold-hands-fr.html`]);
    expect(await found("flowchart")).toEqual([]);
  });

  test("a word that no post has finds nothing, though a post has its first letters", async () => {
    for (const words of ["aardvark", "dessert", "tide theology"]) expect(await found(words), words).toEqual([]);
    for (const words of ["shan", "a anemo", "anemones", "kneelin"])
      expect(await found(words), words).toContain(`${root}/${POST}`);
    expect(await found("going")).toContain(`${root}/bread-that-waits-for-you.html`);
  });

  test("opened from the disk, the search says that it cannot work", async () => {
    const site = copyExample(cleanups.add);
    await build({ folder: site.folder, settings: { PLUGINS: examplePlugins("images") } });
    const { page } = await open(`${pathToFileURL(site.at("output/search.html"))}?q=tide`);
    expect(await page.textContent(".search-status:not(:empty)")).toBe("The search could not be loaded.");
  });

  test.each(["", POST])("a phone downloads one small copy of the cover on /%s", async (path) => {
    const { asked } = await open(`${root}/${path}`, PHONE);
    expect(asked.filter((url) => url.includes("lighthouse"))).toEqual([expect.stringMatching(/-800\.webp$/)]);
  });

  test("AVIF copies are downloaded in the place of WebP, and move nothing", async () => {
    const withAvif = await publish(copyExample(cleanups.add), { IMAGES_AVIF: true, IMAGES_WIDTHS: [480] });
    const boxesAt = async (url) => {
      const { page, asked } = await open(url);
      const boxes = await page.$$eval("img", (all) => all.map((image) => image.getBoundingClientRect().toJSON()));
      return { boxes, asked };
    };
    for (const path of ["", "index2.html", POST]) {
      const { boxes, asked } = await boxesAt(`${withAvif}/${path}`);
      expect(boxes, path).toEqual((await boxesAt(`${root}/${path}`)).boxes.map(nearly));
      expect(asked.find((url) => url.includes("resized"))).toMatch(/\.avif$/);
    }
  });

  test("a diagram is drawn by the site's own script, which no other page loads", async () => {
    const { page, asked } = await open(`${root}/${DIAGRAM}`);
    await page.waitForSelector(".diagram svg");
    expect(await page.locator(".diagram .node").allTextContents()).toContain("Go to the reef");
    expect(scriptsAmong(asked)).toEqual([`${root}/theme/js/diagrams.js`, `${root}/theme/js/mermaid.js`]);
    expect(asked.filter((url) => !url.startsWith(`${root}/`))).toEqual([]);
    for (const path of ["", POST]) expect(scriptsAmong((await open(`${root}/${path}`)).asked)).toEqual([]);
  });

  test("an old address leads to its post, and keeps its section", async () => {
    const { page } = await open(`${root}/2025/twelfths/#how-good-is-it`);
    await page.waitForURL(`${root}/the-rule-of-twelfths-in-ten-lines-of-python.html#how-good-is-it`);
    expect(await page.locator("h2:target").count()).toBe(1);
  });

  test("an Arabic page has its sidebar on the right, and English titles keep their marks at the end", async () => {
    const { page } = await open(`${root}/soup-for-cold-hands-ar.html`);
    const leftOf = async (selector) => (await page.locator(selector).boundingBox()).x;
    expect(await leftOf(".shore")).toBeGreaterThan(await leftOf("main"));
    const [first, last] = await page.getByText("Is it worth going down today?").evaluate(({ lastChild: text }) =>
      [0, text.length - 1].map((at) => {
        const letter = new Range();
        letter.setStart(text, at);
        letter.setEnd(text, at + 1);
        return letter.getBoundingClientRect().x;
      }),
    );
    expect(last).toBeGreaterThan(first);
  });

  test("without search and diagrams, no page has a script or asks another host", async () => {
    const site = copyExample(cleanups.add);
    site.write({ "content/Workshop/is-it-worth-going.md": "Title: Plain\nDate: 2025-01-12\n\nText." });
    // The SEO plugin writes JSON-LD in a <script>, and the page at an old address has a line of its own.
    const plain = await publish(site, { PLUGINS: examplePlugins("search", "seo", "redirects") });
    const outputs = site.outputs("public/blog");
    const pages = Object.keys(outputs).filter((path) => path.endsWith(".html"));
    expect(scriptsAmong(Object.keys(outputs))).toEqual([]);
    expect(pages.filter((path) => /<script|\son\w+=/i.test(outputs[path]))).toEqual([]);
    const { page, asked } = await open(`${plain}/`);
    for (const path of pages.filter((each) => !each.startsWith("tag"))) await page.goto(`${plain}/${path}`);
    expect(asked.length).toBeGreaterThan(pages.length);
    expect(asked.filter((url) => !url.startsWith(`${plain}/`))).toEqual([]);
  });
});
