import { buildSite } from "@site/core/testing";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { expect, test } from "vitest";

const SITEURL = "https://example.org/blog";
const NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";
const post = (title, header = "") => `Title: ${title}\nDate: 2020-01-02 03:04\n${header}\nText`;

function build(files, settings = {}, plugins = []) {
  return buildSite({
    files,
    plugins: ["sitemap", ...plugins],
    settings: { SITEURL, TIMEZONE: "Europe/Paris", ...settings },
  });
}

/** The entries by their address within the site. */
function parse(xml, root = "urlset", entry = "url") {
  const document = new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, "text/xml");
  expect([document.documentElement.localName, document.documentElement.namespaceURI]).toEqual([root, NAMESPACE]);
  const entries = [...document.getElementsByTagNameNS(NAMESPACE, entry)].map((element) => {
    const text = (name) => element.getElementsByTagNameNS(NAMESPACE, name)[0]?.textContent;
    const links = [...element.getElementsByTagNameNS("http://www.w3.org/1999/xhtml", "link")];
    const languages = Object.fromEntries(
      links.map((link) => [link.getAttribute("hreflang"), link.getAttribute("href")]),
    );
    const fields = { lastmod: text("lastmod"), changefreq: text("changefreq"), priority: text("priority"), languages };
    return [text("loc").replace(SITEURL, ""), fields];
  });
  expect(new Set(entries.map(([address]) => address)).size).toBe(entries.length);
  return Object.fromEntries(entries);
}

test("lists articles, pages and lists, each with its last change", async () => {
  const { outputs, warnings } = await build({
    "content/a.md": post("A", "Tags: x\nModified: 2021-07-01 12:00\n"),
    "content/b.md": post("B", "Tags: y\n"),
    "content/pages/about.md": "Title: About\n\nText",
    "content/images/demo.svg": "<svg/>",
  });
  const entries = parse(outputs["sitemap.xml"]);
  expect(Object.keys(entries).sort()).toEqual([
    "/",
    "/a.html",
    "/archives.html",
    "/authors.html",
    "/b.html",
    "/categories.html",
    "/category/misc.html",
    "/pages/about.html",
    "/tag/x.html",
    "/tag/y.html",
    "/tags.html",
  ]);
  expect(entries["/a.html"]).toMatchObject({
    lastmod: "2021-07-01T12:00:00+02:00",
    changefreq: "monthly",
    priority: "0.5",
  });
  expect(entries["/"]).toMatchObject({ lastmod: "2021-07-01T12:00:00+02:00", changefreq: "daily" });
  expect(entries["/tag/y.html"].lastmod).toBe("2020-01-02T03:04:00+01:00");
  expect(entries["/pages/about.html"].lastmod).toBeUndefined();
  expect(warnings).toEqual([]);
});

test("leaves out what should not be indexed", async () => {
  const out = [
    "Status: draft",
    "Status: hidden",
    "Noindex: True",
    "Disallow: yes",
    "Private: true",
    "Robots: nofollow, NOINDEX",
    "Robots: none",
    "External_canonical: https://example.com/a",
  ];
  const kept = ["Noindex: False", "Disallow: no", "Robots: noai, max-image-preview: none"];
  const { outputs } = await build({
    ...Object.fromEntries(out.map((header, index) => [`content/out${index}.md`, post(`Out ${index}`, `${header}\n`)])),
    ...Object.fromEntries(kept.map((header, index) => [`content/in${index}.md`, post(`In ${index}`, `${header}\n`)])),
    "content/pages/404.md": "Title: Lost\nSave_as: 404.html\n\nText",
  });
  const listed = Object.keys(parse(outputs["sitemap.xml"])).filter((address) => /in-|out-|404|lost/.test(address));
  expect(listed).toEqual(["/in-0.html", "/in-1.html", "/in-2.html"]);
});

test("follows the robots plugin's noindex", async () => {
  const files = { "content/a.md": post("A"), "content/b.md": post("B", "Robots: index\n") };
  const { outputs } = await build(files, { ROBOTS_META: "noindex" }, ["robots"]);
  expect(Object.keys(parse(outputs["sitemap.xml"]))).toEqual(["/b.html"]);
});

test("each translation names all that are listed, itself included", async () => {
  const { outputs } = await build({
    "content/en.md": post("One", "Slug: one\n"),
    "content/pt.md": post("Um", "Slug: one\nLang: pt-br\n"),
    "content/de.md": post("Eins", "Slug: one\nLang: de\nNoindex: true\n"),
    "content/alone.md": post("Alone"),
  });
  const entries = parse(outputs["sitemap.xml"]);
  const languages = { en: `${SITEURL}/one.html`, "pt-br": `${SITEURL}/one-pt-br.html` };
  expect(entries["/one.html"].languages).toEqual(languages);
  expect(entries["/one-pt-br.html"].languages).toEqual(languages);
  expect(entries["/alone.html"].languages).toEqual({});
});

test("addresses are encoded, and are where the pages really are", async () => {
  const { outputs } = await build({
    "content/a.md": post("A", "URL: r&d é/\nSave_as: r&d é/index.html\n"),
    "content/pages/moved.md": "Title: Moved\nSave_as: elsewhere/index.html\n\nText",
  });
  expect(Object.keys(parse(outputs["sitemap.xml"]))).toEqual(expect.arrayContaining(["/r&d%20%C3%A9/", "/elsewhere/"]));
});

test("follows the SITEMAP setting, in any letter case, and a page's own fields", async () => {
  const { outputs, warnings } = await build(
    {
      "content/a.md": post("A", "Tags: x\n"),
      "content/b.md": post("B", "Priority: 1\nChangeFreq: Never\n"),
      "content/c.md": post("C", "Priority: high\n"),
    },
    {
      SITEMAP: { PRIORITIES: { Articles: 0.8 }, changefreqs: { indexes: "hourly" }, exclude: ["^tag", "^/category/"] },
    },
  );
  const entries = parse(outputs["sitemap.xml"]);
  expect(Object.keys(entries).filter((address) => /tag|category\//.test(address))).toEqual([]);
  expect(entries["/a.html"]).toMatchObject({ priority: "0.8", changefreq: "monthly" });
  expect(entries["/b.html"]).toMatchObject({ priority: "1", changefreq: "never" });
  expect(entries["/c.html"].priority).toBe("0.8");
  expect(entries["/"]).toMatchObject({ priority: "0.5", changefreq: "hourly" });
  expect(warnings).toMatchObject([
    { file: expect.stringContaining("c.md"), message: expect.stringContaining("0 to 1") },
  ]);
});

test("the text format is one address a line", async () => {
  const { outputs } = await build(
    { "content/a.md": post("A") },
    { SITEMAP: { format: "txt", exclude: ["s.html", "misc"] } },
  );
  expect(outputs["sitemap.txt"]).toBe(`${SITEURL}/\n${SITEURL}/a.html\n`);
  expect(outputs["sitemap.xml"]).toBeUndefined();
});

test.each([
  [{ priorities: { pages: 2 } }, /SITEMAP.priorities.pages.*0 to 1/],
  [{ changefreqs: { pages: "often" } }, /one of always, hourly/],
  [{ exclude: ["("] }, /not a regular expression/],
])("refuses %j", async (SITEMAP, message) => {
  await expect(build({}, { SITEMAP })).rejects.toThrow(message);
});

test("warns when there is no SITEURL", async () => {
  const { warnings } = await build({ "content/a.md": post("A") }, { SITEURL: "", FEED_ALL_ATOM: null });
  expect(warnings.map((warning) => warning.message).join()).toMatch(/refuse the sitemap.*SITEURL/);
});

test("the site's own sitemap wins", async () => {
  const files = { "content/a.md": post("A"), "content/sitemap.xml": "mine" };
  const { outputs, warnings } = await build(files, { STATIC_PATHS: ["sitemap.xml"] });
  expect(outputs["sitemap.xml"]).toBe("mine");
  expect(warnings).toMatchObject([{ message: expect.stringContaining("its own sitemap.xml") }]);
});

test("past 50,000 addresses, a later plugin's included, it is an index", async () => {
  const paths = Array.from({ length: 50_000 }, (_, index) => `many/${index}.html`);
  const many = {
    initialize(_settings, host) {
      host.hooks.outputs_planned.tap("add", (outputs) => {
        for (const path of paths) outputs.add({ path, render: () => "" });
      });
      // Planned for the sitemap to see, but not worth writing.
      host.hooks.outputs_planned.tap({ name: "remove", stage: Number.MAX_SAFE_INTEGER }, (outputs) => {
        for (const path of paths) outputs.remove(path);
      });
    },
  };
  const { outputs } = await build({ "content/a.md": post("A") }, { DIRECT_TEMPLATES: [], CATEGORY_SAVE_AS: "" }, [
    many,
  ]);
  expect(Object.keys(parse(outputs["sitemap.xml"], "sitemapindex", "sitemap"))).toEqual([
    "/sitemap-1.xml",
    "/sitemap-2.xml",
  ]);
  expect(outputs["sitemap-1.xml"].match(/<loc>/g)).toHaveLength(50_000);
  expect(Object.keys(parse(outputs["sitemap-2.xml"]))).toEqual(["/many/9999.html"]);
});
