import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "@site/core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { INSTALL_TIMEOUT } from "../install/npm.ts";
import { examplePlugins } from "../support/example.ts";
import { findProgram, hasProgram } from "../support/programs.ts";
import { loadLighthouse } from "./lighthouse/load.ts";
import { serveFolder } from "./static-server.ts";

const EXAMPLE = fileURLToPath(new URL("../../example", import.meta.url));
const AWKWARD = fileURLToPath(new URL("fixtures/awkward", import.meta.url));
const AUDITED = ["/", "/an-hour-in-one-rock-pool.html", "/archives.html"];
const PHONE = { width: 320, height: 640 };
const DESKTOP = { width: 1280, height: 800 };

describe.runIf(hasProgram("chromium"))("in Chromium", { timeout: 180_000 }, () => {
  const servers = [];
  let scratch: string;
  let browser: Awaited<ReturnType<typeof chromium.launchPersistentContext>>;
  let debuggingPort: number;
  let lighthouse: Awaited<ReturnType<typeof loadLighthouse>>;

  beforeAll(async () => {
    lighthouse = await loadLighthouse();
  }, INSTALL_TIMEOUT);

  beforeAll(async () => {
    scratch = mkdtempSync(path.join(tmpdir(), "site-themes-"));
    const profile = path.join(scratch, "profile");
    browser = await chromium.launchPersistentContext(profile, {
      executablePath: findProgram("chromium"),
      args: ["--remote-debugging-port=0"],
      viewport: null,
    });
    debuggingPort = Number.parseInt(readFileSync(path.join(profile, "DevToolsActivePort"), "utf8"), 10);
  });

  afterAll(async () => {
    await browser?.close();
    for (const server of servers) server.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  /** Without the SEO plugin, so that the scores are the theme's own. */
  async function publish(source, settings) {
    const folder = mkdtempSync(path.join(scratch, "site-"));
    for (const name of ["content", "data", "overrides", "site.config.toml"]) {
      if (existsSync(path.join(source, name)))
        cpSync(path.join(source, name), path.join(folder, name), { recursive: true });
    }
    const PLUGINS = source === EXAMPLE ? examplePlugins("seo") : ["reading-time", "stats"];
    await build({ folder, settings: { SITEURL: "", RELATIVE_URLS: false, PLUGINS, ...settings } });
    const output = path.join(folder, "output");
    const server = await serveFolder(output);
    servers.push(server);
    const pages = readdirSync(output, { recursive: true }).filter((file) => file.endsWith(".html"));
    return { origin: server.origin, urls: pages.map((file) => `${server.origin}/${file}`) };
  }

  async function newPage(viewport, { onTestFinished }) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.setViewportSize(viewport);
    return page;
  }

  async function audit(url, onlyCategories) {
    const { lhr } = await lighthouse(url, { port: debuggingPort, onlyCategories, disableFullPageScreenshot: true });
    const { performance, ...required } = lhr.categories;
    const failures = Object.values(required)
      .flatMap((category) => category.auditRefs.filter(({ weight }) => weight > 0))
      .map(({ id }) => lhr.audits[id])
      .filter(({ score, scoreDisplayMode }) => score !== 1 && scoreDisplayMode !== "notApplicable")
      .map(({ id, details }) => `${id}: ${JSON.stringify(details?.items)}`);
    return { failures, scores: Object.values(required).map(({ score }) => score), performance: performance?.score };
  }

  describe.each(["simple", "seafoam"])("%s", (THEME) => {
    let example: Awaited<ReturnType<typeof publish>>;
    let awkward: typeof example;

    beforeAll(async () => {
      example = await publish(EXAMPLE, { THEME });
      awkward = await publish(AWKWARD, { THEME });
    });

    test.each(AUDITED)("scores 100 in accessibility, best practices and SEO on %s", async (url) => {
      const categories = ["accessibility", "best-practices", "seo", "performance"];
      const { performance, ...result } = await audit(example.origin + url, categories);
      // It depends on how busy the machine is, so it is only reported.
      console.log(`Lighthouse performance, ${THEME} ${url}: ${Math.round(performance * 100)}`);
      expect(result).toEqual({ failures: [], scores: [1, 1, 1] });
    });

    test("has no page that overflows at 320 px, or that asks another host for anything", async (context) => {
      const page = await newPage(PHONE, context);
      const origins = new Set();
      page.on("request", (request) => origins.add(new URL(request.url()).origin));
      expect(awkward.urls.length).toBeGreaterThan(8);
      for (const url of [...example.urls.filter((url) => !/\/(?:tag|2025)\//.test(url)), ...awkward.urls]) {
        await page.goto(url);
        const overflow = await page.evaluate(() => {
          for (const details of document.querySelectorAll("details")) details.open = true;
          return document.documentElement.scrollWidth - document.documentElement.clientWidth;
        });
        expect.soft(overflow, url).toBe(0);
      }
      expect([...origins]).toEqual([example.origin, awkward.origin]);
    });

    test("runs nothing from a title, a name or a setting", async (context) => {
      const page = await newPage(DESKTOP, context);
      const dialogs = [];
      page.on("dialog", (dialog) => {
        dialogs.push(page.url());
        dialog.dismiss();
      });
      for (const url of awkward.urls) {
        await page.goto(url);
        expect.soft(await page.locator("script, [onerror]").count(), url).toBe(0);
      }
      expect(dialogs).toEqual([]);
      await page.goto(`${awkward.origin}/script.html`);
      expect(await page.locator("h1").textContent()).toBe("<script>alert(1)</script> & co");
      expect(await page.title()).toContain("& co – ");
    });
  });

  describe("seafoam", () => {
    const background = (page, selector) =>
      page.locator(selector).evaluate((element) => getComputedStyle(element).backgroundColor);

    test("folds its sidebar on a phone, shows it on a desktop, and prints none of it", async (context) => {
      const { origin } = await publish(EXAMPLE, {});
      const page = await newPage(PHONE, context);
      await page.goto(origin);
      const link = page.getByRole("link", { name: "Archives" });
      expect(await link.isVisible()).toBe(false);
      await page.setViewportSize(DESKTOP);
      expect(await link.isVisible()).toBe(true);
      await page.setViewportSize(PHONE);
      await page.getByText("Menu").press("Enter");
      expect(await link.isVisible()).toBe(true);
      await page.emulateMedia({ media: "print" });
      expect(await link.isVisible()).toBe(false);
    });

    test("follows the reader's light or dark choice, in the site's colours, and prints on white", async (context) => {
      const { origin } = await publish(EXAMPLE, {
        SEAFOAM_COLORS: { background: "rgb(250, 240, 230)" },
        SEAFOAM_DARK_COLORS: { background: "#102030" },
      });
      const page = await newPage(DESKTOP, context);
      await page.goto(origin);
      await page.emulateMedia({ colorScheme: "light" });
      expect(await background(page, "body")).toBe("rgb(250, 240, 230)");
      await page.emulateMedia({ colorScheme: "dark" });
      expect(await background(page, "body")).toBe("rgb(16, 32, 48)");
      await page.emulateMedia({ media: "print" });
      expect(await background(page, "body")).toBe("rgb(255, 255, 255)");
    });

    test("scores 100 in accessibility with search results, a diagram, terms, and from right to left", async () => {
      const { origin } = await publish(EXAMPLE, {});
      const pages = [
        "search.html?q=tide",
        "is-it-worth-going-down-today.html",
        "place/",
        "soup-for-cold-hands-ar.html",
      ];
      for (const page of pages) {
        const { failures, scores } = await audit(`${origin}/${page}`, ["accessibility"]);
        expect.soft({ failures, scores }, page).toEqual({ failures: [], scores: [1] });
      }
    });

    test.each(["light", "dark"])("keeps code and boxes legible when always %s", async (scheme) => {
      const { origin } = await publish(EXAMPLE, { SEAFOAM_COLOR_SCHEME: scheme });
      const { failures, scores } = await audit(`${origin}/the-rule-of-twelfths-in-ten-lines-of-python.html`, [
        "accessibility",
      ]);
      expect({ failures, scores }).toEqual({ failures: [], scores: [1] });
    });
  });
});
