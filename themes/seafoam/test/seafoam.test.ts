import path from "node:path";
import { plainText } from "@site/core";
import { describe, expect, test } from "vitest";
import { buildWith, part, post } from "./support.ts";

const blog = {
  "content/one.md": post("One", "2023-05-01", "Tags: red, blue\nCategory: Notes\nAuthor: Author One"),
  "content/one-fr.md": post("Un", "2023-05-01", "Slug: one\nLang: fr\nCategory: Notes"),
  "content/two.md": post("Two", "2024-06-02", "Tags: red\nCategory: Notes"),
  "content/three.md": post("Three", "2024-07-03", "Tags: red\nCategory: Trips"),
  "content/draft.md": "Title: Draft\nStatus: draft\nTags: unused\nCategory: Unused\nAuthor: Nobody\n\nText.",
  "content/pages/about.md": "Title: About\n\nText.",
};
const manyPosts = (count, fields = () => "") =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`content/${n}.md`, post(`Post ${n}`, `${1900 + n}-01-01`, fields(n))]),
  );

const build = (settings = {}, files = blog, plugins = []) => buildWith(files, settings, plugins);
const pages = async (...args) => (await build(...args)).outputs;

describe("links", () => {
  test.each([
    ["the defaults", {}],
    ["relative URLs", { RELATIVE_URLS: true, DEFAULT_PAGINATION: 1 }],
    ["no tag, category or author pages", { TAG_SAVE_AS: "", CATEGORY_SAVE_AS: "", AUTHOR_SAVE_AS: "" }],
    ["no overviews or feeds", { DIRECT_TEMPLATES: ["index"], FEED_ALL_ATOM: null }],
    [
      "moved pages",
      {
        ARCHIVES_SAVE_AS: "all/index.html",
        TAGS_SAVE_AS: "tag/index.html",
        YEAR_ARCHIVE_SAVE_AS: "{date:%Y}/index.html",
        YEAR_ARCHIVE_URL: "{date:%Y}/",
        THEME_STATIC_DIR: "assets",
      },
    ],
  ])("all lead somewhere with %s", async (_, settings) => {
    const outputs = await pages(settings);
    const links = Object.entries(outputs).flatMap(([file, text]) =>
      [...text.matchAll(/ (?:href|src)="([./][^"#]*)/g)].map(([, url]) => ({ file, url })),
    );
    const target = ({ file, url }) =>
      path.posix.resolve("/", path.posix.dirname(file), url.replace(/\/$/, "/index.html")).slice(1);
    expect(links.length).toBeGreaterThan(50);
    expect(links.filter((link) => !(target(link) in outputs))).toEqual([]);
  });

  test("menus take pairs, pairs with an icon, and tables; a stray entry warns", async () => {
    const { outputs, warnings } = await build({
      SITEURL: "https://example.org/blog",
      MENUITEMS: [["CV", "cv.pdf"], { Label: "Shop", URL: "/shop/" }, "stray"],
      LINKS: { Friend: "https://example.org/friend" },
      SOCIAL: [["Mail", "mailto:one@example.org", "envelope"]],
      SOCIAL_WIDGET_NAME: "Follow",
    });
    expect(outputs["index.html"]).toContain("<h2>Follow</h2>");
    expect(outputs["index.html"]).toContain('<a href="https://example.org/blog/cv.pdf">CV</a>');
    expect(outputs["index.html"]).toContain('<a href="/shop/">Shop</a>');
    expect(outputs["index.html"]).toContain('<a href="https://example.org/friend">Friend</a>');
    expect(outputs["index.html"]).toContain('<a href="mailto:one@example.org" rel="me">Mail</a>');
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("Entry 3 of MENUITEMS")]);
  });

  test("the pager shows both ends and the pages nearby", async () => {
    const outputs = await pages({ DEFAULT_PAGINATION: 1 }, manyPosts(9));
    const pager = (file) => plainText(part(outputs[file], '<nav class="pager"'));
    expect(pager("index.html")).toBe("1 2 … 9 Next");
    expect(pager("index5.html")).toBe("Previous 1 … 4 5 6 … 9 Next");
    expect(pager("index9.html")).toBe("Previous 1 … 8 9");
  });

  test("an article has breadcrumbs, neighbours by date, and translations under their own names", async () => {
    const outputs = await pages({ ARTICLE_ORDER_BY: "title" });
    expect(plainText(part(outputs["two.html"], '<nav class="crumbs"'))).toBe("Home Notes Two");
    expect(plainText(part(outputs["two.html"], '<nav class="neighbours"'))).toBe("Older One Newer Three");
    expect(outputs["one.html"]).toContain('href="/one-fr.html" hreflang="fr" lang="fr">français</a>');
    expect(outputs["drafts/draft.html"]).not.toContain("9999");
  });
});

describe("lists", () => {
  test("archives are grouped by year, with counts", async () => {
    const text = async (settings) => plainText(part((await pages(settings))["archives.html"], "<main"));
    expect(await text({})).toContain("3 articles 2024 2 articles Jul 03 Three Jun 02 Two 2023 1 article May 01 One");
    expect(await text({ NEWEST_FIRST_ARCHIVES: false })).toContain("2023 1 article May 01 One 2024 2 articles Jun 02");
  });

  test("the cloud sizes tags by use", async () => {
    const cloud = part((await pages())["index.html"], '<p class="cloud"');
    expect([...cloud.matchAll(/size(\d).*>(\w+)</g)].map((match) => match.slice(1).join(" "))).toEqual([
      "1 blue",
      "4 red",
    ]);
  });

  test("the sidebar stays small on a large site, and the tags page has every tag", async () => {
    const files = manyPosts(120, (n) => `Tags: tag${n}, zebra\nCategory: category${n}`);
    const outputs = await pages({}, files);
    expect(part(outputs["post-1.html"], '<p class="cloud"').match(/<a /g)).toHaveLength(20);
    expect(outputs["post-1.html"]).toContain(">zebra<");
    expect(outputs["post-1.html"].length).toBeLessThan(8000);
    expect(part(outputs["tags.html"], "<main").match(/class="size/g)).toHaveLength(121);
  });

  test("a card shows running text, or the author's own summary", async () => {
    const outputs = await pages(
      {},
      {
        "content/a.md": post("A", "2024-01-01", "", "## Head\n\nFish *&* chips.[^1]\n\n    code\n\nMore."),
        "content/b.md": post("B", "2023-01-01", "Summary: My *own*."),
      },
    );
    expect(outputs["index.html"]).toMatch(/<p class="excerpt">Fish &amp; chips\.\S* More\.<\/p>/);
    expect(outputs["index.html"]).toContain("My <em>own</em>.");
  });

  test.each([
    ["Image: images/a.png", "https://example.org/blog/images/a.png"],
    ["Image: /images/a.png", "https://example.org/blog/images/a.png"],
    ["Image: /elsewhere/a.png", "/elsewhere/a.png"],
    ["Cover: {static}/images/a.png", "https://example.org/blog/images/a.png"],
    ["Image: {static}../images/a.png", "https://example.org/blog/images/a.png"],
    ["Featured_image: https://example.org/a.png", "https://example.org/a.png"],
  ])("a card and its article show the picture of %s", async (field, url) => {
    const files = { "content/posts/a.md": post("A", "2024-01-01", field), "content/images/a.png": "picture" };
    const outputs = await pages({ SITEURL: "https://example.org/blog" }, files);
    expect(outputs["index.html"]).toContain(`<img src="${url}"`);
    expect(outputs["a.html"]).toContain(`<img class="cover" src="${url}"`);
  });

  test("reading time and statistics appear only with their plugins", async () => {
    expect((await pages())["index.html"]).not.toMatch(/minute|Statistics/);
    const outputs = await pages({}, blog, ["reading-time", "stats"]);
    expect(outputs["index.html"]).toContain(">1 minute</span>");
    expect(outputs["index.html"]).toContain('<a href="/stats.html">Statistics</a>');
    expect(outputs["stats.html"]).toContain("<svg");
  });

  test("an empty site says so", async () => {
    const outputs = await pages({}, { "content/pages/about.md": "Title: About\n\nText." });
    expect(outputs["index.html"]).toContain("Nothing here yet.");
  });
});

describe("the 404 page", () => {
  test("works at any depth, and asks not to be indexed", async () => {
    const html = (await pages({ SITEURL: "https://example.org/blog", RELATIVE_URLS: true }))["404.html"];
    expect(html).toContain('href="https://example.org/blog/theme/css/frame.css"');
    expect(html).toContain('<meta name="robots" content="noindex">');
  });

  test("gives way to the site's own, and can be turned off", async () => {
    const files = { ...blog, "content/pages/lost.md": "Title: Lost\nSave_as: 404.html\nStatus: hidden\n\nMine." };
    expect((await pages({}, files))["404.html"]).toContain("Mine.");
    expect(await pages({ SEAFOAM_404_SAVE_AS: "" })).not.toHaveProperty(["404.html"]);
  });
});

describe("settings", () => {
  test("colours, logo, labels and stylesheets reach the page, with nested keys in any case", async () => {
    const { "index.html": html } = await pages({
      SEAFOAM_COLORS: { ACCENT: "#a03", Sidebar_Text: "oklch(95% 0.02 20)" },
      SEAFOAM_COLOR_SCHEME: "light",
      SEAFOAM_IMAGE_FIT: "contain",
      SEAFOAM_LABELS: { HOME: "Début & <fin>" },
      SEAFOAM_STYLESHEETS: ["mine.css"],
      SITELOGO: "images/logo.png",
    });
    expect(html).toContain(
      'style="--light-accent:#a03;--light-sidebar-text:oklch(95% 0.02 20);--scheme:light;--fit:contain"',
    );
    expect(html).toContain(">Début &amp; &lt;fin&gt;</a>");
    expect(html).toContain('<link rel="stylesheet" href="/mine.css">');
    expect(html).toContain('<img src="/images/logo.png"');
  });

  test.each(["red;display:none", 'red"><script>', "url(//example.org/a)", "#12345", 7])(
    "%s is refused as a colour",
    async (accent) => {
      await expect(build({ SEAFOAM_COLORS: { accent } })).rejects.toThrow(/SEAFOAM_COLORS.*accent.*CSS colour/s);
    },
  );

  test("a misspelt colour lists the real ones", async () => {
    await expect(build({ SEAFOAM_COLORS: { acent: "red" } })).rejects.toThrow(/acent.*accent, background/s);
  });

  test("the site's favicon wins over the theme's", async () => {
    const outputs = await pages({ STATIC_PATHS: ["favicon.ico"] }, { ...blog, "content/favicon.ico": "icon" });
    expect(outputs["index.html"]).toContain('<link rel="icon" href="/favicon.ico">');
  });

  test("each page runs in the direction of its language", async () => {
    const outputs = await pages({ DEFAULT_LANG: "he_IL" });
    expect(outputs["index.html"]).toContain('<html lang="he-il" dir="rtl">');
    expect(outputs["one-fr.html"]).toContain('<html lang="fr">');
  });
});
