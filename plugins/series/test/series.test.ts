import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";

const post = (title, day, header = "") => `Title: ${title}\nDate: 2020-01-0${day}\n${header}\n\nText`;
const PART = `{% set s = (article or page).series %}{% if s %}{{ s.name }} {{ s.index }} \
{{ s.all_previous|map(attribute="title")|join }}|{{ s.all_next|map(attribute="title")|join }} \
{{ s.previous.title if s.previous }}|{{ s.next.title if s.next }} {{ s.url }}{% endif %}`;
const FILES = {
  "content/a.md": post("A", 3, "Series: S"),
  "content/b.md": post("B", 1, "Series: S"),
  "content/c.md": post("C", 5, "Series: S\nSeries_index: 10"),
  "content/d.md": post("D", 6, "Series: S\nSeries_index: 2"),
  "content/a-fr.md": post("Af", 3, "Series: S\nSlug: a\nLang: fr"),
  "content/draft.md": post("Draft", 2, "Series: S\nStatus: draft"),
  "content/pages/1.md": "Title: Z\nSeries: S\n\nText",
  "content/pages/2.md": "Title: Y\nSeries: S\n\nText",
  "theme/templates/article.html": PART,
  "theme/templates/page.html": PART,
};

const build = (files = {}, settings = {}) =>
  buildSite({ files: { ...FILES, ...files }, theme: "theme", plugins: ["series"], settings });

test("orders numbered parts first, then articles by date and pages by title", async () => {
  expect((await build()).outputs).toMatchObject({
    "d.html": "S 1 |CBA |C series/s.html",
    "b.html": "S 3 DC|A C|A series/s.html",
    "a.html": "S 4 DCB| B| series/s.html",
    "pages/z.html": "S 2 Y| Y| None",
    "a-fr.html": "S 1 | | None",
    "drafts/draft.html": "",
  });
});

test("gives templates every series", async () => {
  const index = "{% for name, parts in article_series.items() %}{{ name }}{{ parts|length }}{% endfor %}";
  const { outputs } = await build({ "theme/templates/index.html": `${index} {{ page_series.S|length }}` });
  expect(outputs["index.html"]).toBe("S4 2");
});

test("lists a series in pages, with its name as text", async () => {
  const files = { "content/e.md": post("E", 1, "Series: s & <?>") };
  const { outputs } = await build(files, { DEFAULT_PAGINATION: 3, SERIES_SAVE_AS: "{slug}/index.html" });
  expect(outputs["s/index.html"].match(/(?<=>)[A-D](?=<\/a)/g)).toEqual(["D", "C", "B"]);
  expect(outputs["s/index2.html"].match(/(?<=>)[A-D](?=<\/a)/g)).toEqual(["A"]);
  expect(outputs["s-2/index.html"]).toContain("<h1>s &amp; &lt;?&gt;</h1>");
  expect(outputs["d.html"]).toMatch(/ s\/$/);
});

test("writes no list in a Pelican configuration, or when told not to", async () => {
  for (const { outputs } of [
    await build({ "pelicanconf.py": 'PATH = "content"' }),
    await build({}, { SERIES_SAVE_AS: "" }),
  ]) {
    expect(Object.keys(outputs).filter((path) => path.startsWith("series"))).toEqual([]);
    expect(outputs["d.html"]).toBe("S 1 |CBA |C None");
  }
  await expect(build({}, { SERIES_SAVE_AS: "series.html" })).rejects.toThrow(/SERIES_SAVE_AS.*\{slug\}/);
});
