import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { post } from "../../../test/support/site.ts";

function build(cuisines, rules = {}, { settings = {}, files = {}, ...rest } = {}) {
  const posts = cuisines.map((Cuisine, n) => [
    `content/${n}.md`,
    post(`Dish ${n}`, { Cuisine, Date: `202${n}-01-01` }),
  ]);
  return buildSite({
    files: { ...Object.fromEntries(posts), ...files },
    plugins: ["taxonomies"],
    settings: { TAXONOMIES: { cuisine: rules }, ...settings },
    ...rest,
  });
}

const below = ({ outputs }, folder) =>
  Object.keys(outputs)
    .filter((path) => path.startsWith(folder))
    .sort();

test.each([
  ["simple", "build"],
  ["seafoam", "serve"],
])("in %s, a %s gives each term its pages", async (theme, mode) => {
  const files = {
    "content/draft.md": post("Draft", { Cuisine: "Secret, Thai", Status: "draft" }),
    "content/pages/p.md": post("Page", { Cuisine: "Paged" }),
  };
  const cuisines = ["Thai, Crème & <brûlée", "thai", "Thai2; THAI"];
  const result = await build(cuisines, {}, { theme, mode, files, settings: { DEFAULT_PAGINATION: 2 } });
  const names = ["creme-brulee", "index", "thai-2", "thai", "thai2"];
  expect(below(result, "cuisine/")).toEqual(names.map((name) => `cuisine/${name}.html`));
  expect(result.outputs["cuisine/thai.html"]).toMatch(
    /<title>Cuisine: Thai[\s\S]*Dish 2[\s\S]*Dish 1[\s\S]*thai-2\.html/,
  );
  expect(result.outputs["cuisine/thai-2.html"]).toContain("Dish 0");
  expect(result.outputs["cuisine/index.html"]).toMatch(/<a href="\/cuisine\/thai.html">Thai<\/a>.{1,30}\b3\b/s);
  expect(result.outputs["cuisine/index.html"]).toContain("Crème &amp; &lt;brûlée");
  expect(result.warnings).toEqual([]);
});

test("terms behave like tags in templates", async () => {
  const template = `{{ article.cuisine|sort|join("+") }} {{ "thai" in article.cuisine }} {{ article.cuisine[0] == "Greek" }}
{{ article.cuisine[0].slug }} {{ taxonomies.cuisine.terms|sort|map("first")|map(attribute="url")|join(" ") }}`;
  const { outputs } = await build(["Thai, Greek"], {}, { files: { "overrides/templates/article.html": template } });
  expect(outputs["dish-0.html"]).toBe("Greek+Thai True False\nthai cuisine/greek.html cuisine/thai.html");
});

test("an article links to the terms that have a page", async () => {
  const files = { "content/h.md": post("H", { Cuisine: "Thai, Rare", Status: "hidden" }) };
  const { outputs } = await build(["Thai"], {}, { files, theme: "simple" });
  expect(outputs["h.html"]).toContain('Cuisine: <a href="/cuisine/thai.html">Thai</a>, Rare</p>');
});

test("names with one slug get a page each, by the site's rules", async () => {
  const result = await build(["C++, C#", "C, Index, ???"]);
  expect(below(result, "cuisine/").map((path) => path.slice(8, -5).replace(/[\da-f]{6}$/, "X"))).toEqual([
    "c-plus-plus",
    "c-sharp",
    "c",
    "cuisine-X",
    "index-X",
    "index",
  ]);
  const unicode = await build(["中餐"], {}, { settings: { SLUGIFY_USE_UNICODE: true } });
  expect(below(unicode, "cuisine/")).toContain("cuisine/中餐.html");
});

test("patterns, feeds and templates of its own", async () => {
  const rules = { url: "food/{slug}/", overview_save_as: false, feeds: true, feed_rss: "food/{name}.rss" };
  const result = await build(["Thai, ../up"], rules, { settings: { SITEURL: "https://example.org" } });
  expect(below(result, "food/")).toEqual([
    "food/-.-up.rss",
    "food/Thai.rss",
    "food/thai/index.html",
    "food/up/index.html",
  ]);
  expect(below(result, "cuisine/")).toEqual([]);
  expect(result.outputs["feeds/cuisine/thai.atom.xml"]).toContain("<title>Dish 0</title>");
  expect(result.outputs["food/thai/index.html"]).toContain('href="https://example.org/feeds/cuisine/thai.atom.xml"');
  const files = { "overrides/templates/taxonomies/cuisine/term.html": "{{ term }} {{ articles|length }}" };
  expect((await build(["Thai"], {}, { files })).outputs["cuisine/thai.html"]).toBe("Thai 1");
});

test("a list of fields will do, and a header may have a list", async () => {
  const files = { "content/y.md": "---\ntitle: Y\ndate: 2020-01-01\nyear: [1999, 'Late, very']\n---\nText" };
  const result = await build([], {}, { files, settings: { TAXONOMIES: ["Year", "unused"] } });
  expect(below(result, "year/")).toEqual(["year/1999.html", "year/index.html", "year/late-very.html"]);
  expect(below(result, "unused/")).toEqual([]);
});

test.each([
  [{ tags: {} }, /has a meaning already/],
  [{ cuisine: { save_as: "food.html" } }, /must have \{slug\}/],
  [{ cuisine: { feed: true } }, /feed/],
])("TAXONOMIES = %j is an error", async (TAXONOMIES, message) => {
  await expect(build(["Thai"], {}, { settings: { TAXONOMIES } })).rejects.toThrow(message);
});
