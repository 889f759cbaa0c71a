import { gunzipSync } from "node:zlib";
import { buildSite, openTestSite } from "@site/core/testing";
import { expect, onTestFinished, test } from "vitest";

const post = (title, header = "", text = "Text") => `Title: ${title}\nDate: 2020-01-02\n${header}\n${text}`;
const plugins = ["search"];

/** What Pagefind holds of each page, by its address. */
function indexed({ bytes }, folder = "pagefind") {
  const fragments = Object.keys(bytes)
    .filter((path) => path.startsWith(`${folder}/fragment/`))
    .map((path) => JSON.parse(String(gunzipSync(bytes[path])).replace(/^[^{]*/, "")));
  return Object.fromEntries(fragments.map((fragment) => [fragment.url, fragment]));
}

test.each(["build", "serve"])("%s indexes published posts in every language, and nothing else", async (mode) => {
  const files = {
    "content/a.md": post("Crabs & <em>eels</em><T>", "Slug: a\nTags: shore\n", "They hide."),
    "content/a-fr.md": post("Crabes", "Slug: a\nLang: fr\n"),
    "content/draft.md": post("Draft", "Status: draft\n"),
    "content/hidden.md": post("Hidden", "Status: hidden\n"),
    "content/out.md": post("Out", "Search: false\n"),
    "content/pages/about.md": "Title: About\n\nMe",
    "content/pages/404.md": "Title: Lost\nSave_as: 404.html\n\nLost",
  };
  const result = await buildSite({ files, plugins, mode });
  const pages = indexed(result);
  expect(Object.keys(pages).sort()).toEqual(["/a-fr.html", "/a.html", "/pages/about.html"]);
  expect(pages["/a.html"].meta).toEqual({ title: "Crabs & eels<T>", date: "2020-01-02" });
  expect(pages["/a.html"].content).toBe("Crabs & eels<T> They hide. shore.");
  expect(Object.keys(JSON.parse(result.outputs["pagefind/pagefind-entry.json"]).languages)).toEqual(["en", "fr"]);
  expect(result.outputs["search.html"]).toContain("/theme/search/search.js");
  expect(result.outputs["a.html"]).toContain('href="/search.html"');
  expect(result.outputs["a.html"]).not.toContain("<script");
  expect(result.warnings).toEqual([]);
});

test("a subsite has an index of its own, and the main site's has each post once", async () => {
  const french = {
    initialize: (_, host) =>
      host.hooks.outputs_planned.tapPromise("french", async (outputs) => {
        if (!host.subsite) await outputs.addSite({ path: "fr", settings: { DEFAULT_LANG: "fr" } });
      }),
  };
  const files = { "content/a.md": post("A", "Lang: en\n"), "content/b.md": post("B", "Lang: fr\n") };
  const result = await buildSite({ files, plugins: [...plugins, french] });
  expect(Object.keys(indexed(result)).sort()).toEqual(["/a.html", "/fr/b.html"]);
  expect(Object.keys(indexed(result, "fr/pagefind"))).toContain("/b.html");
  expect(result.outputs["fr/search.html"]).toContain('data-search-root="/fr/"');
});

test("a cached build equals a clean one, and follows an edit", async () => {
  const posts = Array.from({ length: 30 }, (_, n) => [
    `content/${n}.md`,
    post(`P${n}`, `Lang: ${["en", "de"][n % 2]}\n`),
  ]);
  const site = openTestSite({ files: Object.fromEntries(posts), plugins });
  onTestFinished(site.remove);
  await site.build();
  site.write({ "content/0.md": post("P0", "", "Limpets"), "content/2.md": null });
  await site.build();
  const cached = await site.build();
  expect(indexed(cached)["/p0.html"].content).toContain("Limpets");
  expect(indexed(cached)["/p2.html"]).toBeUndefined();
  const inHex = ({ bytes }) => Object.entries(bytes).map(([path, body]) => [path, Buffer.from(body).toString("hex")]);
  expect(inHex(await site.build({ LOAD_CONTENT_CACHE: false }))).toEqual(inHex(cached));
});

test("a site with no posts builds", async () => {
  const { outputs } = await buildSite({ files: { "content/d.md": post("D", "Status: draft\n") }, plugins });
  expect(JSON.parse(outputs["pagefind/pagefind-entry.json"]).languages).toEqual({});
});

test("the page can move, be turned off, or be the site's own", async () => {
  const files = { "content/a.md": post("A") };
  const moved = await buildSite({ files, plugins, settings: { SEARCH_SAVE_AS: "find/index.html" } });
  expect(moved.outputs["find/index.html"]).toContain('action="/find/"');
  const off = await buildSite({ files, plugins, settings: { SEARCH_SAVE_AS: false } });
  expect(off.outputs["search.html"]).toBeUndefined();
  expect(off.outputs["index.html"]).not.toContain("Search");
  const own = await buildSite({ files: { "content/search.md": post("Search", "", "Mine") }, plugins });
  expect(own.outputs["search.html"]).toContain("Mine");
});

test("a theme translates the words, which stay text", async () => {
  const german = {
    initialize: (_, host) =>
      host.hooks.templates_init.tap("de", (templates) =>
        templates.addTranslations(({ text }) => ({ "More results": "Mehr" })[text]),
      ),
  };
  const files = {
    "content/a.md": post("A"),
    "overrides/templates/tags.html": `{% set search_words = {"none": '"<nichts>'} %}{% include "search/box.html" %}`,
  };
  const { outputs } = await buildSite({ files, plugins: [...plugins, german] });
  expect(outputs["tags.html"]).toContain(">Mehr</button>");
  expect(outputs["tags.html"]).toMatch(/data-none="&(?:#34|quot);&lt;nichts&gt;"/);
});

test("an article that takes the search page's place is told of", async () => {
  const { warnings } = await buildSite({ files: { "content/a.md": post("Search") }, plugins });
  expect(warnings).toMatchObject([{ message: expect.stringContaining("so the site has no search page") }]);
});
