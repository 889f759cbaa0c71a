import { plainText } from "@site/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outline } from "../src/outline.ts";
import { buildWith, part, post } from "./support.ts";

const FILLER = "Some words. ".repeat(70);
const LONG = `## One\n\n${FILLER}\n\n### Fish & *chips*\n\n${FILLER}\n\n#### Deep\n\n## One\n\n${FILLER}`;
const page = async (body, fields = "", settings = {}) =>
  (await buildWith({ "content/a.md": post("A", "2024-01-01", fields, body) }, settings)).outputs["a.html"];
const contentsOf = (html) =>
  [...part(html, '<nav class="outline"').matchAll(/href="#(.*?)">(.*?)</g)].map(([, id, text]) => [id, text]);

describe("headings", () => {
  test.each(["pelican", "commonmark"])("a long post in %s has contents that lead to them", async (MARKDOWN_DIALECT) => {
    const html = await page(LONG, "", { MARKDOWN_DIALECT });
    const links = contentsOf(html);
    expect(links.map(([, text]) => text)).toEqual(["One", "Fish &amp; chips", "One"]);
    expect(new Set(links.map(([id]) => id)).size).toBe(3);
    for (const [id] of links) expect(html).toMatch(new RegExp(`<h\\d id="${id}">.*class="headerlink" href="#${id}"`));
  });

  test("reST, HTML and pages have them too, and feeds do not", async () => {
    const sections = ["Aa", "Bb", "Cc"];
    const rst = sections.map((name) => `${name}\n--\n\n${FILLER}\n`).join("\n");
    const html = sections.map((name) => `<h2>${name}</h2>${FILLER}`).join("");
    const files = {
      "content/r.rst": `R\n##\n\n:date: 2024-01-01\n\n${rst}`,
      "content/pages/h.html": `<html><head><title>H</title></head><body>${html}</body></html>`,
    };
    const { outputs } = await buildWith(files, { SITEURL: "https://example.org" }, ["rst"]);
    for (const file of ["r.html", "pages/h.html"]) {
      expect(contentsOf(outputs[file]).map(([, text]) => text)).toEqual(sections);
      const ids = outputs[file].match(/ id=".*?"/g);
      expect(ids).toEqual([...new Set(ids)]);
    }
    expect(outputs["feeds/all.atom.xml"]).not.toContain("headerlink");
  });

  test.each([
    ["a short post", "## A\n\n## B\n\n## C", "", {}, false],
    ["a short post that asks", "## A\n\n## B", "Toc: true", {}, true],
    ["a long post that declines", LONG, "Toc: false", {}, false],
    ["a site that declines", LONG, "", { SEAFOAM_TOC: false }, false],
    ["a post with its own", `[TOC]\n\n${LONG}`, "", { MARKDOWN: { extensions: ["toc"] } }, false],
  ])("contents in %s", async (_, body, fields, settings, isShown) => {
    expect((await page(body, fields, settings)).includes('class="outline"')).toBe(isShown);
  });

  const anchored = (html, hasAnchors = true) =>
    String(outline({ metadata: {} }, html, { label: "Link", hasAnchors, hasContents: true }).content);

  test("an author's ids and anchors stay, and new ids are free ones in any script", () => {
    const html = `<p id="a"></p><h2>A</h2><h2 title="x>y" id='b"'>B</h2><h2>Main</h2><h2>潮 и вода</h2><h2>?</h2>`;
    expect(anchored(html).match(/(?<=href="#).*?(?=" )/g)).toEqual([
      "a-2",
      "b&quot;",
      "main-2",
      "潮-и-вода",
      "section",
    ]);
    const own = '<h2 id="a">A<a class="headerlink" href="#a">¶</a></h2><!-- <h2>B</h2> --><a href="x"><h3>C</h3></a>';
    expect(anchored(own)).toBe(own);
    expect(anchored("<h2>A</h2>", false)).toBe('<h2 id="a">A</h2>');
  });

  test("nothing but ids and anchors is added, and nothing is lost", () => {
    const pieces = [
      "<h2>",
      "</h2>",
      '<h3 class="x">',
      "</h3>",
      "<!--",
      "-->",
      "<script>",
      "</script>",
      "a",
      " ",
      "<",
      "$&",
    ];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
      expect(anchored(parts.join("")).replace(/ id=".*?"|<a class="headerlink".*?<\/a>/g, "")).toBe(parts.join(""));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("diagrams", () => {
  const DIAGRAM = "```mermaid\ngraph LR; A-->B\n```";

  test.each(["pelican", "commonmark"])("only a page with one loads the script, in %s", async (MARKDOWN_DIALECT) => {
    const files = { "content/a.md": post("A", "2024-01-01", "", DIAGRAM), "content/b.md": post("B", "2024-01-02") };
    const { outputs } = await buildWith(files, { MARKDOWN_DIALECT, SITEURL: "https://example.org/blog" });
    const withScript = Object.keys(outputs).filter(
      (file) => file.endsWith(".html") && outputs[file].includes("<script"),
    );
    expect(withScript).toEqual(["a.html"]);
    expect(outputs["a.html"]).toContain('src="https://example.org/blog/theme/js/diagrams.js"');
    expect(outputs["a.html"]).toContain('<pre class="mermaid">graph LR; A--&gt;B');
    expect(outputs["theme/js/mermaid.js"].length).toBeGreaterThan(1_000_000);
  });

  test("a list that shows whole posts loads it too", async () => {
    const files = { "content/a.md": post("A", "2024-01-01", "", DIAGRAM) };
    expect((await buildWith(files, { SUMMARY_MAX_LENGTH: null })).outputs["index.html"]).toContain("diagrams.js");
  });

  test("a site that only writes about Mermaid has no script, and names no other host", async () => {
    const body = `A mermaid, and \`<pre class="mermaid">\`.\n\n${LONG}`;
    const { outputs } = await buildWith({ "content/a.md": post("A", "2024-01-01", "Tags: t", body) });
    expect(Object.keys(outputs).filter((file) => /js/.test(file))).toEqual([]);
    for (const file of Object.keys(outputs).filter((file) => /\.(?:html|css)$/.test(file)))
      expect(outputs[file].replaceAll("http://www.w3.org/2000/svg", ""), file).not.toMatch(/<script|https?:|"\/\//);
  });
});

describe("with plugins", () => {
  const files = Object.fromEntries(
    ["C", "A", "B"].map((name, n) => [
      `content/${n}.md`,
      post(name, `2024-01-0${n + 1}`, "Tags: t\nSeries: <i>S & co"),
    ]),
  );

  test("a post shows its series, its related posts and its neighbours", async () => {
    const { outputs } = await buildWith(files, { ARTICLE_ORDER_BY: "reversed-title" }, [
      "series",
      "related-posts",
      "neighbors",
    ]);
    expect(plainText(part(outputs["a.html"], '<nav class="series"'))).toContain("<i>S & co Part 2 of 3 C A B");
    expect(plainText(part(outputs["a.html"], '<section class="related"'))).toMatch(/^Related articles [BC] .* [BC] /);
    expect(plainText(part(outputs["b.html"], '<nav class="neighbours"'))).toBe("Previous A Next C");
    const list = Object.keys(outputs).find((file) => file.startsWith("series/"));
    expect(outputs[list]).toContain("<h1>&lt;i&gt;S &amp; co</h1>");
  });

  test("without them, the same fields show nothing", async () => {
    const html = await page("Text.", "Series: S\nRelated_posts: b");
    expect(html).not.toMatch(/class="(?:series|related|comments|search-form)"/);
  });
});

test("a taxonomy is in the menu and below its articles, and its pages look like the theme's own", async () => {
  const files = { "content/a.md": post("A", "2024-01-01", "Place: Reef & bay\nCategory: Walks") };
  const settings = { TAXONOMIES: { place: { title: "Places" }, unused: {} } };
  const { outputs } = await buildWith(files, settings, ["taxonomies"]);
  expect(plainText(part(outputs["a.html"], '<nav class="menu"'))).toBe("Home Places Archives");
  expect(part(outputs["a.html"], "<footer>")).toContain('Places: <a href="/place/reef-bay.html">Reef &amp; bay</a>');
  expect(plainText(part(outputs["a.html"], '<nav class="crumbs"'))).toBe("Home Walks A");
  expect(plainText(part(outputs["place/reef-bay.html"], '<nav class="crumbs"'))).toBe("Home Places Reef & bay");
  expect(plainText(part(outputs["place/index.html"], '<section class="tile"'))).toBe("Reef & bay 1 article A");
});

test("a card keeps the formulas of a post's first words, and none of its other markup", async () => {
  const body = "Is $a^2$ <b>&lt;</b> $b$?\n\n$$c$$\n\n![A picture](https://example.org/a.png)\n\n## Heading";
  const { outputs } = await buildWith({ "content/a.md": post("A", "2024-01-01", "", body) }, {}, ["math"]);
  const card = part(outputs["index.html"], '<article class="card');
  expect(card.replace(/<math>.*?<\/math>/g, "FORMULA")).toContain('<p class="excerpt">Is FORMULA &lt; FORMULA?</p>');
  expect(card).toContain("<msup><mi>a</mi>");
});

test.each([
  ["image: '{static}/images/a.svg'\nimage_alt: Waves", "../images/a.svg"],
  ["cover: b.svg\nimage_alt: Waves", "../trip/b.svg"],
  ["cover: { image: images/a.svg, alt: Waves }", "../images/a.svg"],
  ["cover: { image: b.svg, alt: Waves }", "../trip/b.svg"],
])("the cover in %j has a relative address where the site asks for those", async (header, address) => {
  const files = {
    "content/trip/index.md": `---\ntitle: A\ndate: 2024-01-01\nsave_as: a/index.html\nurl: a/\n${header}\n---\nText.`,
    "content/trip/b.svg": "<svg/>",
    "content/images/a.svg": "<svg/>",
  };
  const { outputs } = await buildWith(files, { SITEURL: "https://example.org/blog", RELATIVE_URLS: true });
  expect(outputs["a/index.html"]).toContain(`<img class="cover" src="${address}" alt="Waves"`);
});
