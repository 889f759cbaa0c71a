import { chromium } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { findProgram, hasProgram } from "../support/programs.ts";
import { makeSite, post } from "../support/site.ts";

const ARTICLE =
  '<!doctype html><html><head><link rel="stylesheet" href="{{ SITEURL }}/theme/style.css"></head>\n<body>{{ article.content }}</body></html>';

async function openPost() {
  const site = makeSite({
    "site.config.json": { THEME: "look" },
    "look/templates/article.html": ARTICLE,
    "look/static/style.css": "p { color: rgb(1, 1, 1) }",
    "content/a.md": post("A", {}, "First words."),
  });
  const { origin } = await site.serve();
  const browser = await chromium.launch({ executablePath: findProgram("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${origin}/a.html`);
  return { site, page };
}

describe.runIf(hasProgram("chromium"))("site serve in a browser", () => {
  test("swaps a style sheet in place, and reloads for a post", async () => {
    const { site, page } = await openPost();
    await page.evaluate("window.untouched = true");
    site.write({ "look/static/style.css": "p { color: rgb(2, 2, 2) }" });
    await page.waitForFunction('getComputedStyle(document.querySelector("p")).color === "rgb(2, 2, 2)"');
    expect(await page.evaluate("window.untouched")).toBe(true);

    site.write({ "content/a.md": post("A", {}, "Second words.") });
    await page.getByText("Second words.").waitFor();
    expect(await page.evaluate("window.untouched")).toBeUndefined();
  });

  test.each([
    [
      "content/a.md",
      post("A", { Date: "<img src=x>" }),
      post("A", {}, "First words."),
      'content/a.md:2"<img src=x>" is not a date',
    ],
    [
      "look/templates/article.html",
      ARTICLE.replace("article.content", "article|nope"),
      ARTICLE,
      'look/templates/article.html:2Unknown filter "nope"',
    ],
  ])("shows a fault in %s as an overlay, until it is mended", async (file, broken, mended, told) => {
    const { site, page } = await openPost();
    site.write({ [file]: broken });
    const overlay = page.getByRole("alert");
    expect(await overlay.textContent()).toContain(told);
    expect(await overlay.isVisible()).toBe(true);

    site.write({ [file]: mended });
    await page.getByText("First words.").waitFor();
    expect(await overlay.count()).toBe(0);
  });
});
