import fc from "fast-check";
import { expect, test } from "vitest";
import { build, findAll, post, SITEURL } from "./support.ts";

const GOOD = { title: "t".repeat(60), description: "d".repeat(160) };
const LINK = "[home](/blog/)";
const head =
  '{% if article and article.description %}<meta name="description" content="{{ article.description }}">{% endif %}';

/** The listed pages in order, each with its marks by check and its findings. */
async function report(files, settings, options) {
  const result = await build(files, settings, { head, ...options });
  const html = result.files["seo_report.html"];
  const pages = findAll(html, "article").map((card) => ({
    title: findAll(card, "h3")[0].text,
    source: findAll(card, "code")[0].text,
    marks: Object.fromEntries(findAll(card, "dt").map((term, index) => [term.text, findAll(card, "dd")[index].text])),
    findings: findAll(card, "li")
      .map((item) => item.text)
      .join("\n"),
  }));
  const broken = findAll(html, "tr")
    .slice(1)
    .map((row) => findAll(row, "td").map((cell) => cell.text));
  return { ...result, html, pages, broken, totals: findAll(html, "strong").map((total) => total.text) };
}

test("a good page passes every check, and the report stays out of the output", async () => {
  const { pages, totals, outputs } = await report({
    "content/a.md": post(GOOD, `${LINK} ![A](https://example.com/a.png)`),
  });
  expect(pages[0].marks).toEqual({
    Title: "✓ 60",
    Description: "✓ 160",
    h1: "✓ 1",
    "Internal links": "✓ 1",
    "Missing alt": "✓ 0",
    "Duplicate titles": "✓ 0",
    "Broken links": "✓ 0",
  });
  expect(totals).toEqual(["0", "0", "1"]);
  expect(Object.keys(outputs).join()).not.toContain("seo_report");
});

test("a bad page is told what is wrong", async () => {
  const body =
    '# Again\n\n<img src="https://example.com/a.png" title="no alt=here"> [out](https://example.com) [up](#top)';
  const { pages } = await report(
    { "content/a.md": post({ title: "Same", slug: "a" }, body), "content/pages/b.md": post({ title: "same" }) },
    {},
    { body: '<a href="/blog/">menu</a><!-- <h1> --><script>"<h1><img>"</script>' },
  );
  expect(Object.values(pages[0].marks)).toEqual(["! 4", "✕ 0", "✕ 2", "! 0", "✕ 1", "✕ 1", "✓ 0"]);
  expect(pages[0].findings).toMatch(
    /No description.*level 2.*a\.png.*same title as pages\/b\.md.*56 characters short/s,
  );
});

test("an empty alt is missing in the text, and decoration in the theme", async () => {
  const text = '![](https://example.com/text.png) <img src="data:," alt="" role="presentation">';
  const { pages } = await report({ "content/a.md": post(GOOD, text) }, {}, { body: '<img src="data:," alt="">' });
  expect(pages[0].findings).toContain("1 image without alt text: https://example.com/text.png");
});

test("headings and images are found where an HTML parser finds them", async () => {
  const piece = fc.constantFrom(
    "<h1>a</h1>",
    "<H1\nclass='x>y'>a</H1>",
    "<h10>a</h10>",
    '<img src="data:,">',
    "<IMG src=data:, ALT=a>",
    `<img title='alt="a"' data-alt="a" src="data:,"/>`,
    '<img src="data:," alt = "a > b">',
    "<!-- <h1><img> -->",
    '<script>if (a<b) "<h1></scripty><img>"</script >',
    "<textarea><h1></textarea>",
    "a < b",
  );
  const bodies = fc.sample(fc.array(piece), { numRuns: 30, seed: 1 }).map((pieces) => pieces.join(""));
  const files = Object.fromEntries(
    bodies.map((raw, index) => [`content/${index}.md`, post({ title: `${index}`, raw })]),
  );
  const { pages, outputs } = await report(files, { SEO_ARTICLES_LIMIT: false }, { body: "{{ article.raw }}" });
  expect(pages).toHaveLength(bodies.length);
  for (const { title, marks } of pages) {
    const html = outputs[`${title}.html`];
    const parsed = [findAll(html, "h1").length, findAll(html, "img").filter((image) => !image.alt).length];
    expect([marks.h1, marks["Missing alt"]].map((mark) => Number(mark.slice(2)))).toEqual(parsed);
  }
});

test("lengths count characters, not entities or code units", async () => {
  const fields = { title: `${"🎉".repeat(69)}&`, slug: "a", description: "d".repeat(161) };
  const { pages } = await report({ "content/a.md": post(fields) });
  expect(pages[0].marks).toMatchObject({ Title: "✓ 70", Description: "! 161" });
});

test("a description that the theme drops is noticed, and the enhancer mends it", async () => {
  const files = { "content/a.md": post(GOOD, LINK) };
  expect((await report(files, {}, { head: "" })).pages[0].findings).toContain("theme does not print the description");
  expect((await report(files, { SEO_ENHANCER: true }, { head: "" })).pages[0].findings).toBe("");
});

test("a translation or a draft is no duplicate", async () => {
  const { pages } = await report({
    "content/a.md": post({ title: "Paris" }),
    "content/b.md": post({ title: "Paris", lang: "fr" }),
    "content/c.md": post({ title: "Paris", slug: "again", status: "draft" }),
  });
  expect(pages.map((page) => page.marks["Duplicate titles"])).toEqual(["✓ 0", "✓ 0"]);
});

test.each([{}, { RELATIVE_URLS: true }])("links are followed as a browser would, with %j", async (settings) => {
  const sound = [
    "../pages/about.html#team",
    "../pages/about?a=1&amp;b=2",
    "../images/a%20b.txt",
    "/blog",
    `${SITEURL}/tags.html`,
    "http://example.org/blog/posts/a.html",
    "{filename}pages/about.md",
  ];
  const elsewhere = [
    "/other-site/",
    "https://example.org/blogroll",
    "//example.com/x",
    "mailto:one@example.org",
    "http://[",
  ];
  const broken = ["about.html", "/blog/gone/", `${SITEURL}/Tags.html`, "100%"];
  const links = [...sound, ...elsewhere, ...broken].map((link) => `<a title="href=x" href="${link}">a</a>`).join("\n");
  const result = await report(
    {
      "content/a.md": post({ title: "A", summary: "None" }, `${links} ![a](lost.png)\n\n    <a href="code.html">`),
      "content/pages/about.md": post({ title: "About" }),
      "content/images/a b.txt": "",
    },
    { ARTICLE_URL: "posts/{slug}.html", ARTICLE_SAVE_AS: "posts/{slug}.html", ...settings },
  );
  expect(result.pages[0].marks).toMatchObject({ "Internal links": "✓ 11", "Broken links": "✕ 5" });
  expect(result.broken.map(([target]) => target)).toEqual([
    "/blog/Tags.html",
    "/blog/gone/",
    "/blog/posts/100%",
    "/blog/posts/about.html",
    "/blog/posts/lost.png",
  ]);
});

test("links on lists are checked too, and without a SITEURL", async () => {
  const files = {
    "content/a.md": post({ title: "A" }),
    "theme/templates/index.html": '<a href="/a.html"></a><a href="/b.html"></a>',
  };
  const { broken } = await report(files, { SITEURL: "", CATEGORY_SAVE_AS: "", DIRECT_TEMPLATES: ["index"] });
  expect(broken).toEqual([["/b.html", "index.html"]]);
});

test("every page is checked, worst first, and the limits shorten only the list", async () => {
  const files = {
    "content/pages/p.md": post({ title: "P" }),
    "content/old.md": post({ title: "Old", date: "2001-01-01" }, "[a](gone)"),
  };
  for (let index = 10; index < 22; index++)
    files[`content/${index}.md`] = post({ ...GOOD, title: GOOD.title + index }, LINK);
  const short = await report(files, { SEO_ARTICLES_LIMIT: 2, SEO_PAGES_LIMIT: 0 });
  expect(short.pages.map((page) => page.source)).toEqual(["old.md", "10.md"]);
  expect(short.totals).toEqual(["2", "0", "12"]);
  expect((await report(files)).pages).toHaveLength(11);
  expect((await report(files, { SEO_ARTICLES_LIMIT: false })).pages).toHaveLength(14);
});

test("a fault that many pages share is told once, and the pages with their own come first", async () => {
  const files = { "content/own.md": post({ title: "Own", date: "2001-01-01" }, "[a](/blog/x) [b](/blog/Tags.html)") };
  for (let index = 10; index < 50; index++) files[`content/${index}.md`] = post({ title: `P${index}` }, "[a](/blog/x)");
  const { html, totals, pages } = await report(files, {}, { body: '<a href="/blog/tags.html">menu</a>' });
  expect(findAll(findAll(html, "ol")[0], "span").map(({ text }) => text.split(":")[0])).toEqual([
    "The link to /blog/x is broken. 41 pages",
    "The link to /blog/Tags.html is broken. 1 page",
    "The header has no description. 41 pages",
    "The title is under 60 characters. 41 pages",
  ]);
  expect([totals, pages[0].source]).toEqual([["1", "0", "40"], "own.md"]);
});

test("hostile text stays text in the report", async () => {
  const title = '"A" & </script><script>alert(1)</script>';
  const body = '<img src="&quot;&gt;&lt;script&gt;">';
  const { html, pages } = await report({ "content/a.md": post({ title }, body) }, { SITENAME: "</title><script>" });
  expect(pages[0].title).toBe(title);
  expect(pages[0].findings).toContain('"><script>');
  expect(findAll(html, "script")).toEqual([]);
});

test("the report is not published when the site folder is the content folder", async () => {
  const files = { "a.md": post({ title: "A" }), "seo_report.html": "<title>Last report</title><body>Text</body>" };
  const { outputs } = await build(files, {
    PATH: ".",
    ARTICLE_EXCLUDES: ["theme"],
    DEFAULT_DATE: "fs",
    STATIC_PATHS: ["."],
  });
  expect(outputs["a.html"]).toBeDefined();
  expect(Object.keys(outputs).filter((path) => path.includes("report"))).toEqual([]);
});

test.each([
  [{ SEO_REPORT: false }, "build"],
  [{}, "serve"],
])("no report with %j in a %s", async (settings, mode) => {
  const { files } = await build({ "content/a.md": post(GOOD) }, settings, { mode });
  expect(files["seo_report.html"]).toBeUndefined();
});
