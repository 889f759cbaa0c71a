import fc from "fast-check";
import robotsParser from "robots-parser";
import { describe, expect, test } from "vitest";
import { build, post, readHead, SITEURL } from "./support.ts";

const enhance = (files, settings, options) =>
  build(files, { SEO_ENHANCER: true, SEO_REPORT: false, ...settings }, options);

const FULL = {
  "content/a.md": post({
    title: "A <em>fine</em> day",
    modified: "2021-07-01 12:00",
    authors: "Author One",
    category: "Walks",
    tags: "sun, sea",
    description: "What happened.",
    image: "/images/a b.png",
    tw_account: "one",
    fb_profile: "https://example.com/one",
  }),
};

test("is off by default", async () => {
  const { outputs } = await build(FULL);
  expect(readHead(outputs["a-fine-day.html"])).toEqual({ metas: {}, canonical: [], data: [] });
  expect(outputs["robots.txt"]).toBeUndefined();
});

test("an article gets a canonical link, cards, an Article and breadcrumbs", async () => {
  const { outputs, warnings } = await enhance(FULL, { LOGO: "logo.png" });
  const { metas, canonical, data } = readHead(outputs["a-fine-day.html"]);
  const address = `${SITEURL}/a-fine-day.html`;
  const image = `${SITEURL}/images/a%20b.png`;
  expect(canonical).toEqual([address]);
  expect(metas).toEqual({
    description: ["What happened."],
    "og:type": ["article"],
    "og:site_name": ["Notes"],
    "og:title": ["A fine day"],
    "og:description": ["What happened."],
    "og:url": [address],
    "og:image": [image],
    "article:published_time": ["2020-01-02T03:04:00+01:00"],
    "article:modified_time": ["2021-07-01T12:00:00+02:00"],
    "article:author": ["https://example.com/one"],
    "article:section": ["Walks"],
    "article:tag": ["sun", "sea"],
    "twitter:card": ["summary_large_image"],
    "twitter:site": ["@one"],
  });
  expect(data).toMatchObject([
    {
      "@context": "https://schema.org",
      "@type": "Article",
      headline: "A fine day",
      image,
      datePublished: "2020-01-02T03:04:00+01:00",
      dateModified: "2021-07-01T12:00:00+02:00",
      author: { "@type": "Person", name: "Author One" },
      publisher: { name: "Notes", logo: { url: `${SITEURL}/logo.png` } },
    },
    {
      "@type": "BreadcrumbList",
      itemListElement: [
        { position: 1, name: "Notes", item: `${SITEURL}/` },
        { position: 2, name: "Walks", item: `${SITEURL}/category/walks.html` },
        { position: 3, name: "A fine day", item: address },
      ],
    },
  ]);
  expect(readHead(outputs["index.html"]).canonical).toEqual([`${SITEURL}/`]);
  expect(warnings).toEqual([]);
});

test("a page gets breadcrumbs only, and its summary as a description", async () => {
  const { outputs } = await enhance({ "content/pages/a.md": post({ title: "A" }, "*Long* words. ".repeat(40)) });
  const { metas, data } = readHead(outputs["pages/a.html"]);
  expect(data.map((item) => [item["@type"], item.itemListElement.length])).toEqual([["BreadcrumbList", 2]]);
  expect(metas["og:type"]).toEqual(["website"]);
  expect(metas["og:description"]).toEqual([`${"Long words. ".repeat(13).trim()}...`]);
});

test("og_ fields win in cards, and Twitter's stand alone without Open Graph", async () => {
  const fields = {
    title: "A",
    og_title: "B",
    og_description: "C",
    image: "a.png",
    og_image: "https://example.com/b.png",
  };
  const { outputs } = await enhance({ "content/a.md": post(fields) }, { SEO_ENHANCER_OPEN_GRAPH: false });
  expect(readHead(outputs["a.html"]).metas).toEqual({
    "twitter:card": ["summary_large_image"],
    "twitter:title": ["B"],
    "twitter:description": ["C"],
    "twitter:image": ["https://example.com/b.png"],
  });
  const without = await enhance({ "content/a.md": post(fields) }, { SEO_ENHANCER_TWITTER_CARDS: false });
  expect(Object.keys(readHead(without.outputs["a.html"]).metas).join()).not.toContain("twitter");
});

test.each([
  [{ url: "who/", save_as: "who/index.html" }, "who/index.html", `${SITEURL}/who/`],
  [{ url: "who", save_as: "who.html" }, "who.html", `${SITEURL}/who`],
  [{ save_as: "home/index.html" }, "home/index.html", `${SITEURL}/home/`],
  [{ external_canonical: "https://example.com/a?b=1&c=2" }, "pages/a.html", "https://example.com/a?b=1&c=2"],
  [{ external_canonical: "javascript:alert(1)" }, "pages/a.html", `${SITEURL}/pages/a.html`],
])("the canonical address of a page with %j", async (fields, path, address) => {
  const { outputs } = await enhance({ "content/pages/a.md": post({ title: "A", ...fields }) });
  expect(readHead(outputs[path]).canonical).toEqual([address]);
});

test("hostile text stays text in every tag", async () => {
  const piece = fc.constantFrom(
    '"',
    "'",
    " & ",
    "</script>",
    "<script>",
    "<!--",
    "<T>",
    "\\",
    "$&",
    "é",
    "\n",
    "</head>",
  );
  const texts = fc
    .sample(fc.array(piece, { minLength: 1 }), { numRuns: 25, seed: 1 })
    .map((list) => `a${list.join("")}z`);
  const files = texts.map((text, index) => [
    `content/${index}.md`,
    post({ title: text, slug: `post-${index}`, description: text, tags: [text], tw_account: text }),
  ]);
  const { outputs } = await enhance(Object.fromEntries(files), { SITENAME: 'Q "&" </script>', TAG_SAVE_AS: "" });
  texts.forEach((text, index) => {
    const line = text.replace(/\s+/g, " ");
    const { metas, data } = readHead(outputs[`post-${index}.html`]);
    expect(metas).toMatchObject({ "og:title": [line], description: [line], "twitter:site": [line] });
    expect(data).toMatchObject([{ headline: line, description: line, publisher: { name: 'Q "&" </script>' } }, {}]);
    expect(data[1].itemListElement.at(-1).name).toBe(line);
  });
});

describe("with a theme that has tags of its own", () => {
  const head = `<LINK HREF=/mine REL='canonical'><meta content="a > b" name="og:title"/>
    <meta property="article:tag" content="mine"><!-- <meta property="og:url" content="off"> -->`;
  const body = '<pre>  a\n    b</pre> <script type="application/ld+json">{"@type": "BlogPosting"}</script>';

  test("only the rest is added, and no other byte changes", async () => {
    const before = (await build(FULL, {}, { head, body })).outputs["a-fine-day.html"].split("</head>");
    const after = (await enhance(FULL, {}, { head, body })).outputs["a-fine-day.html"];
    expect([after.startsWith(before[0]), after.endsWith(`</head>${before[1]}`)]).toEqual([true, true]);
    const { metas, canonical, data } = readHead(after);
    expect(canonical).toEqual(["/mine"]);
    expect(metas).toMatchObject({
      "og:title": ["a > b"],
      "article:tag": ["mine"],
      "og:url": [`${SITEURL}/a-fine-day.html`],
    });
    expect(data.map((item) => item["@type"])).toEqual(["BreadcrumbList", "BlogPosting"]);
  });

  test("noindex and external_canonical overrule it, in one tag each", async () => {
    const files = { "content/a.md": post({ title: "A", noindex: true, external_canonical: "https://example.com/a" }) };
    const { outputs } = await enhance(files, {}, { head: `${head}<meta name="robots" content="INDEX , follow">` });
    expect(readHead(outputs["a.html"])).toMatchObject({
      canonical: ["https://example.com/a"],
      metas: { robots: ["follow, noindex"] },
    });
  });
});

test("without SITEURL it adds what it can, and says what it skipped", async () => {
  const { outputs, warnings } = await enhance(FULL, { SITEURL: "" });
  const { metas, canonical, data } = readHead(outputs["a-fine-day.html"]);
  expect([canonical, metas["og:url"], metas["og:image"], metas["og:title"]]).toEqual([
    [],
    undefined,
    undefined,
    ["A fine day"],
  ]);
  expect(data.map((item) => item["@type"])).toEqual(["Article"]);
  expect(warnings.filter(({ message }) => /Skipped canonical links.*SITEURL is not set/.test(message))).toHaveLength(1);
});

describe("without the robots plugin", () => {
  const page = (url, header) => `Title: ${url}\nURL: ${url}/\nSave_as: ${url}/index.html\n${header}\n\nText`;
  const files = {
    "content/pages/1.md": page("docs", "Disallow: True"),
    "content/pages/2.md": page("docs/intro", "Disallow: False\nNoindex: False"),
    "content/pages/3.md": page("é x", "Disallow: yes"),
    "content/pages/4.md": page("quiet", "Noindex: True"),
  };

  test("disallow closes that page alone, and noindex is a meta tag", async () => {
    const { outputs } = await enhance(
      files,
      { SEO_ENHANCER_SITEMAP_URL: "https://example.org/all.xml" },
      { plugins: ["seo", "sitemap"] },
    );
    const robots = robotsParser("https://example.org/robots.txt", outputs["robots.txt"]);
    const closed = ["", "docs/", "docs/intro/", "é x/", "quiet/"].filter(
      (url) => !robots.isAllowed(`${SITEURL}/${url}`, "Googlebot"),
    );
    expect(closed).toEqual(["docs/", "é x/"]);
    expect(robots.getSitemaps()).toEqual([`${SITEURL}/sitemap.xml`, "https://example.org/all.xml"]);
    expect(outputs["robots.txt"]).not.toMatch(/noindex/i);
    expect(readHead(outputs["quiet/index.html"]).metas.robots).toEqual(["noindex"]);
    expect(readHead(outputs["docs/intro/index.html"]).metas.robots).toBeUndefined();
  });

  test("the site's own robots.txt wins, with the lost rules in a warning", async () => {
    const { outputs, warnings } = await enhance(
      { ...files, "content/robots.txt": "mine" },
      { STATIC_PATHS: ["robots.txt"] },
    );
    expect(outputs["robots.txt"]).toBe("mine");
    expect(warnings).toMatchObject([{ fix: expect.stringContaining("Disallow: /blog/docs/$") }]);
  });
});
