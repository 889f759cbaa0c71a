import { buildSite } from "@site/core/testing";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";

const files = {
  "content/a.md": "Title: A\nDate: 2020-01-01 10:00\n\nText",
  "content/b.md": "Title: B\nDate: 2021-02-03 10:00\n\nText",
  "content/pages/c.md": "Title: C\n\nText",
};
const settings = {
  SITEURL: "https://example.org",
  DEFAULT_PAGINATION: 1,
  DIRECT_TEMPLATES: ["index"],
  YEAR_ARCHIVE_SAVE_AS: "{date:%Y}.html",
};
const rows = (xml) => xml.match(/<url>.*/g).map((url) => url.replace(/(<[^>]*>)+/g, " ").trim());

test("under the name extended_sitemap, it has that plugin's entries and a stylesheet", async () => {
  const { outputs } = await buildSite({ files, settings, plugins: ["extended_sitemap"] });
  expect(rows(outputs["sitemap.xml"])).toEqual([
    "https://example.org/ 2021-02-03 daily 1.00",
    "https://example.org/b.html 2021-02-03 weekly 0.80",
    "https://example.org/a.html 2020-01-01 weekly 0.80",
    "https://example.org/pages/c.html monthly 0.50",
    "https://example.org/category/misc.html 2021-02-03 monthly 0.40",
  ]);
  expect(outputs["sitemap.xml"]).toContain('type="text/xsl" href="https://example.org/sitemap-stylesheet.xsl"');
  expect(() => new SaxesParser({ xmlns: true }).write(outputs["sitemap-stylesheet.xsl"]).close()).not.toThrow();
});

test("its setting changes the values that it names", async () => {
  const EXTENDED_SITEMAP_PLUGIN = { priorities: { pages: 0.3 }, changefrequencies: { pages: "never" } };
  const { outputs } = await buildSite({
    files,
    settings: { ...settings, EXTENDED_SITEMAP_PLUGIN },
    plugins: ["sitemap"],
  });
  expect(rows(outputs["sitemap.xml"]).slice(2, 4)).toEqual([
    "https://example.org/a.html 2020-01-01 weekly 0.80",
    "https://example.org/pages/c.html never 0.30",
  ]);
});
