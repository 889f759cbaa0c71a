import { build } from "@site/core";
import { chromium } from "playwright-core";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeCleanups } from "../install/npm.ts";
import { findProgram, hasProgram } from "../support/programs.ts";
import { makeSite, post } from "../support/site.ts";
import { serveFolder } from "./static-server.ts";

describe.runIf(hasProgram("chromium"))("in Chromium, on a site in a folder of its host", () => {
  const cleanups = makeCleanups();
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  let root: string;

  beforeAll(async () => {
    const tides = Array.from({ length: 12 }, (_, n) => [`content/${n}.md`, post(`Tide ${n}`, {}, "Water rises.")]);
    const site = makeSite(
      {
        ...Object.fromEntries(tides),
        "content/crab.md": post("Crab &lt;img src=x&gt;", { Slug: "cráb" }, "Barnacles `<img src=x>` cling."),
        "content/cheval.md": post("Cheval", { Lang: "fr" }, "Les chevaux galopaient."),
        "content/photo.md": post("Photo", {}, "![Shore]({static}/images/shore.jpg)"),
        "content/images/shore.jpg": await sharp({
          create: { width: 3000, height: 2000, channels: 3, background: "teal" },
        })
          .jpeg()
          .toBuffer(),
      },
      cleanups.add,
    );
    const server = await serveFolder(site.at("public"));
    cleanups.add(server.close);
    root = `${server.origin}/blog`;
    const settings = { SITEURL: root, OUTPUT_PATH: "public/blog", THEME: "simple", PLUGINS: ["search", "images"] };
    await build({ folder: site.folder, settings });
    browser = await chromium.launch({ executablePath: findProgram("chromium") });
  });

  afterAll(async () => {
    await browser?.close();
    await cleanups.run();
  });

  async function open(path, options = {}) {
    const page = await browser.newPage(options);
    const asked = [];
    page.on("request", (request) => asked.push(request.url()));
    await page.goto(`${root}/${path}`);
    return { page, asked };
  }

  async function tabTo(page, selector) {
    const isThere = () => page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
    for (let presses = 0; presses < 30 && !(await isThere()); presses++) await page.keyboard.press("Tab");
    expect(await isThere()).toBe(true);
  }

  test("a word leads to its post by keyboard alone, and Back returns to the results", async () => {
    const { page, asked } = await open("search.html");
    await tabTo(page, ".search-input");
    expect(asked.filter((url) => url.includes("pagefind"))).toEqual([]);
    await page.keyboard.type("barnacle");
    await page.waitForURL(/q=barnacle$/);
    expect(await page.textContent(".search-status")).toBe("Results: 1");
    expect(await page.textContent(".search-title")).toBe("Crab <img src=x>");
    expect(await page.textContent(".search-excerpt")).toContain("Barnacles <img src=x> cling");
    expect(await page.locator(".search-results img").count()).toBe(0);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${root}/cr%C3%A1b.html`);
    await page.goBack();
    await page.waitForSelector(".search-result");
    expect(asked.filter((url) => !url.startsWith(`${root}/`))).toEqual([]);
  });

  test("a post in another language is found by that language's rules", async () => {
    const { page } = await open("search.html?q=galoper");
    expect(await page.getAttribute(".search-title", "href")).toBe(`${root}/cheval-fr.html`);
    expect(await page.getAttribute("html", "lang")).toBe("en");
  });

  test("more results come on request, and none is said so", async () => {
    const { page } = await open("search.html?q=water");
    await page.waitForSelector(".search-result");
    expect(await page.locator(".search-result").count()).toBe(10);
    await tabTo(page, ".search-more");
    await page.keyboard.press("Enter");
    await page.waitForSelector(".search-result:nth-child(11) a:focus");
    expect(await page.isHidden(".search-more")).toBe(true);
    await page.fill(".search-input", "qqqq");
    await page.waitForURL(/q=qqqq$/);
    expect(await page.textContent(".search-status")).toBe("Nothing was found.");
  });

  test.each([
    [360, 1, 480],
    [390, 2, 800],
    [1440, 2, 1600],
  ])("a screen of %i pixels at %ix downloads only the copy of %i", async (width, deviceScaleFactor, copy) => {
    const { page, asked } = await open("photo.html", { viewport: { width, height: 800 }, deviceScaleFactor });
    const shown = await page.$eval("img", async (image) => {
      await image.decode();
      return { width: image.width, height: image.height };
    });
    expect(asked.filter((url) => url.includes("shore"))).toEqual([expect.stringContaining(`-${copy}.webp`)]);
    expect(shown.width).toBeLessThanOrEqual(width);
    expect(shown.width / shown.height).toBeCloseTo(1.5, 1);
  });
});
