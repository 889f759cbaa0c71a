import { expect, test } from "vitest";
import { built, outputsOf, post } from "./support.ts";

const dated = (title, day, header, body = "") => post(title, body, header).replace("01-01", `01-0${day}`);
const TITLES = '{{ articles|map(attribute="title")|join }}';

test("subcategory gives each level a page and a feed, and custom_article_urls follows the deepest rule", async () => {
  const content = {
    "a.md": dated("A", 1, "Category: Food/Bread/Rye Loaf"),
    "b.md": dated("B", 2, "Category: Trips"),
    "c.md": dated("C", 3, "Category: Food / Cake"),
    "d.md": dated("D", 4, "Category: Trips\nUrl: own.html\nSave_as: own.html"),
    "/theme/templates/subcategory.html": `{{ subcategory }}:${TITLES}`,
    "/theme/templates/category.html": TITLES,
  };
  const template =
    "{{ a.url }}|{{ a.category }}{% for s in a.subcategories %}|{{ s.shortname }}<{{ s.parent }}{% endfor %}";
  const settings = {
    SUBCATEGORY_FEED_ATOM: "feeds/%s.atom.xml",
    CUSTOM_ARTICLE_URLS: {
      Trips: { URL: "{category}/{date:%Y}/{slug}/", SAVE_AS: "{category}/{date:%Y}/{slug}/index.html" },
      "Food/Bread": { URL: "b/{slug}", SAVE_AS: "b/{slug}.html" },
    },
  };
  expect(await outputsOf(["custom_article_urls", "subcategory"], content, template, settings)).toMatchObject({
    "b/a.html": "b/a|Food|Bread<Food|Rye Loaf<Food/Bread",
    "trips/2020/b/index.html": "trips/2020/b/|Trips",
    "c.html": "c.html|Food|Cake<Food",
    "own.html": "own.html|Trips",
    "category/food.html": "CA",
    "subcategory/food/bread.html": "Food/Bread:A",
    "subcategory/food/bread/rye loaf.html": "Food/Bread/Rye Loaf:A",
    "feeds/food/cake.atom.xml": expect.stringContaining("<title>C</title>"),
  });
});

test("jinja_filters", async () => {
  const content = {
    "a.md": post("A").replace("01-01", "03-05"),
    "/theme/templates/period_archives.html": "{{ period|datetime_from_period|merge_date_url('{date:%Y/%m/%d}') }}",
  };
  // The title's case is what the plugin's documentation describes.
  const template = `{{ a.date|datetime }}|{{ a.date|datetime('%b %d') }}|{{ a.date|article_date }}|\
{{ "the way\u00a0of an iPod: a tale to think of"|breaking_spaces|titlecase }}`;
  const settings = { MONTH_ARCHIVE_SAVE_AS: "month.html", YEAR_ARCHIVE_SAVE_AS: "year.html" };
  expect(await outputsOf("pelican.plugins.jinja_filters", content, template, settings)).toMatchObject({
    "a.html": "2020/03/05 00:00|Mar 05|Thursday, March 5, 2020|The Way of an iPod: A Tale to Think Of",
    "month.html": "2020/03/01",
    "year.html": "2020/01/01",
  });
});

test("dateish makes dates of fields, and warns of one that is none", async () => {
  const content = { "a.md": post("A", "", "Idea: 1993-03-04\nMany: 2013-10-12\n    2013-11-08\nOdd: soon") };
  const template = "{{ a.idea.year }}|{{ a.many|map(attribute='month')|join(',') }}|{{ a.odd }}";
  const { outputs, warnings } = await built("dateish", content, template, {
    DATEISH_PROPERTIES: ["idea", "many", "odd"],
  });
  expect(outputs["a.html"]).toBe("1993|10,11|soon");
  expect(JSON.stringify(warnings)).toContain("odd is no date: soon");
});

test("pin_to_top changes the index alone", async () => {
  const content = {
    "a.md": dated("A", 1, "Pin: true"),
    "b.md": dated("B", 2, ""),
    "c.md": dated("C", 3, ""),
    "/theme/templates/index.html": TITLES,
    "/theme/templates/category.html": TITLES,
  };
  const outputs = await outputsOf("pin_to_top", content, "", { FEED_ALL_ATOM: "all.xml" });
  expect(outputs).toMatchObject({ "index.html": "ACB", "category/misc.html": "CBA" });
  expect(outputs["all.xml"].match(/(?<=<title>)[ABC](?=<)/g)).toEqual(["C", "B", "A"]);
});

test("random_article leads to a published article", async () => {
  const content = { "a.md": post("A"), "b.md": post("B", "", "Status: hidden") };
  const outputs = await outputsOf("random_article", content, "", { RANDOM: "random.html" });
  const visited = [];
  new Function("location", /<script>(.*)<\/script>/.exec(outputs["random.html"])[1])({
    replace: (address) => visited.push(address),
  });
  expect(visited).toEqual(["https://e.com/a.html"]);
  expect(outputs["random.html"]).not.toContain("b.html");
});

test("html_rst_directive and pelican_vimeo", async () => {
  const text = "A\n=\n\n:date: 2020-01-01\n\n.. html::\n\n   <b>x</b>\n\n.. vimeo:: 378\n   :width: 800\n   :loop: 1\n";
  const html = (await outputsOf(["rst", "html_rst_directive", "pelican_vimeo"], { "a.rst": text }))["a.html"];
  expect(html).toMatch(/^<b>x<\/b>\s*<div class="vimeo" align="left">/);
  expect(html).toContain('width="800" height="315" src="https://player.vimeo.com/video/378?loop=1"');
});

test("md_include", async () => {
  const content = { "a.md": post("A", "{!part.md!}"), "/parts/part.md": "*In*" };
  const outputs = await outputsOf("md_include", content, undefined, { MD_INCLUDE_BASE_PATH: "parts" });
  expect(outputs["a.html"]).toBe("<p><em>In</em></p>");
});

test("pelican-toc nests the headings, and follows a post's own options", async () => {
  const content = {
    "a.md": post("A", "### Deep\n\n## One *x*\n\n#### Four\n\n### Three\n\n## Two {#own}\n\n## One x"),
    "b.md": post("B", "## H\n\n### I", "Toc_include_title: false\nToc_headers: ^h2"),
    "c.md": post("C", "## H", "Toc_run: false"),
  };
  const outputs = await outputsOf("pelican-toc", content, "{{ a.toc }}|{{ a.content }}");
  const [toc, text] = outputs["a.html"].split("|");
  expect(toc.replaceAll("<ul>", "(").replaceAll("</ul>", ")").replace(/<.*?>/g, "")).toBe(
    "(A(DeepOne x(FourThree)TwoOne x))",
  );
  expect(toc.match(/(?<=href="#)[^"]+/g)).toEqual(text.match(/(?<=id=")[^"]+/g));
  expect(text).toContain('id="one-x_1"');
  expect(outputs["b.html"]).toMatch(
    /^<div id="toc"><ul><li><a class="toc-href" href="#h" title="H">H<\/a><\/li><\/ul>/,
  );
  expect(outputs["c.html"]).toBe("|<h2>H</h2>");
});
