import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";

const post = (title, date, fields = "") => `Title: ${title}\nDate: ${date}\n${fields}\n\nText of *${title}*.`;
const files = {
  "content/one.md": post("One", "2023-05-01", "Tags: red, blue\nCategory: Notes\nAuthor: Author One"),
  "content/one-fr.md": post("Un", "2023-05-01", "Slug: one\nLang: fr"),
  "content/two.md": post("Two", "2024-06-02", "Tags: red\nCategory: Notes\nModified: 2024-07-03"),
  "content/pages/about.md": "Title: About\n\nAbout *us*.",
};
const settings = {
  SITENAME: "Blog",
  SITEURL: "https://example.org/blog",
  DEFAULT_PAGINATION: 1,
  MONTH_ARCHIVE_SAVE_AS: "{date:%Y}/{date:%m}.html",
};
const SHOWN = {
  "index.html": "Text of <em>Two</em>",
  "index2.html": "Page 2 of 2",
  "one.html": 'hreflang="fr">fr</a>',
  "two.html": 'Updated <time datetime="2024-07-03',
  "pages/about.html": "About <em>us</em>",
  "archives.html": 'one.html">One</a>',
  "2024/06.html": "<h1>June 2024</h1>",
  "tags.html": 'tag/red.html">red</a> (2)',
  "categories.html": "Notes</a> (2)",
  "authors.html": "Author One</a> (1)",
  "tag/blue.html": "<h1>Tagged blue</h1>",
  "category/notes.html": "<h1>Filed under Notes</h1>",
  "author/author-one.html": "<h1>Written by Author One</h1>",
};

test("shows every kind of page in under 10 kB, with no other file", async () => {
  const { outputs } = await buildSite({ files, settings });
  for (const [file, text] of Object.entries(SHOWN)) {
    expect(outputs[file], file).toContain(text);
    expect(Buffer.byteLength(outputs[file])).toBeLessThan(10_000);
  }
  expect(Object.keys(outputs).filter((file) => file.startsWith("theme/"))).toEqual([]);
});

test("fills in for a theme that has only a base", async () => {
  const { outputs } = await buildSite({
    files: { ...files, "theme/templates/base.html": "<div id=theirs>{% block content %}{% endblock %}</div>" },
    settings,
    theme: "theme",
  });
  for (const [file, text] of Object.entries(SHOWN)) {
    expect(outputs[file], file).toMatch(/^<div id=theirs>/);
    expect(outputs[file], file).toContain(text);
  }
});

test.each([
  ["base", "index.html", ["html_lang", "head", "title", "body", "header", "nav", "footer"]],
  ["index", "index.html", ["content", "content_title"]],
  ["page", "pages/about.html", ["page_content"]],
])("lets a theme replace the blocks of %s", async (template, file, blocks) => {
  for (const block of blocks) {
    const source = `{% extends "!simple/${template}.html" %}{% block ${block} %}REPLACED{% endblock %}`;
    const theme = { [`theme/templates/${template}.html`]: source };
    const { outputs } = await buildSite({ files: { ...files, ...theme }, theme: "theme" });
    expect(outputs[file], block).toContain("REPLACED");
  }
});

test("links to the feeds that exist", async () => {
  const { outputs } = await buildSite({
    files,
    settings: {
      ...settings,
      TAG_FEED_RSS: "feeds/{slug}.tag.xml",
      FEED_ALL_RSS: "rss/index.xml",
      FEED_ALL_RSS_URL: "rss/",
    },
  });
  const feeds = (file) =>
    [...outputs[file].matchAll(/\+xml" href="https:\/\/example.org\/blog\/(.*?)"/g)].map((m) => m[1]);
  expect(feeds("tag/red.html")).toEqual(["feeds/all.atom.xml", "rss/", "feeds/red.tag.xml"]);
  expect(feeds("category/notes.html")).toContain("feeds/notes.atom.xml");
});

test("does not link to pages that are turned off", async () => {
  const { outputs } = await buildSite({
    files,
    settings: { TAG_SAVE_AS: "", AUTHOR_SAVE_AS: "", CATEGORY_SAVE_AS: "", ARCHIVES_SAVE_AS: "" },
  });
  expect(outputs["one.html"]).toContain("Tags: red, blue");
  expect(outputs["one.html"]).not.toMatch(/href="\/(tag|author|category|archives)/);
});

test("takes a stylesheet in place of its own, and analytics", async () => {
  const { outputs } = await buildSite({
    files,
    settings: { STYLESHEET_URL: "/mine.css", ANALYTICS: '<script src="/count.js"></script>' },
  });
  expect(outputs["index.html"]).toContain('<link rel="stylesheet" href="/mine.css">');
  expect(outputs["index.html"]).toContain('<script src="/count.js"></script>');
  expect(outputs["index.html"]).not.toContain("<style>");
});

test.each([
  [{}, "data:,"],
  [{ FAVICON: "images/icon.png" }, "/images/icon.png"],
  [{ STATIC_PATHS: ["favicon.ico"] }, undefined],
  [{ EXTRA_PATH_METADATA: { "images/icon.ico": { path: "favicon.ico" } } }, undefined],
])("with %j, the icon is %s", async (settings, icon) => {
  const { outputs } = await buildSite({ files, settings });
  expect(/rel="icon" href="(.*?)"/.exec(outputs["index.html"])?.[1]).toBe(icon);
});

test("shows and links to the statistics, with their plugin", async () => {
  const { outputs } = await buildSite({ files, plugins: ["stats"] });
  expect(outputs["index.html"]).toContain('<a href="/stats.html">Statistics</a>');
  expect(outputs["stats.html"]).toMatch(/<h2>Articles by year<\/h2>.*<svg/s);
});
