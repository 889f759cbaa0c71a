import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { makeSite } from "../../../test/support/site.ts";

const SITEURL = "https://example.org/blog";
const post = (title, header) => `Title: ${title}\nDate: 2020-01-02\n${header}\n\nText`;
const build = (files, settings = {}, others = []) =>
  buildSite({ files, plugins: ["redirects", ...others], settings: { SITEURL, ...settings } });

function redirects({ outputs }) {
  const pairs = Object.entries(outputs).map(([path, html]) => [path, /content="0; url=([^"]*)"/.exec(html)?.[1]]);
  return Object.fromEntries(pairs.filter(([, target]) => target));
}

test.each([
  ["Aliases: /old/, old.html, /a.html", ["old/index.html", "old.html"]],
  ["Alias: /x\n    /x/\n    /y.php", ["x/index.html", "y.php/index.html"]],
  ['Redirect_from: ["/caf%C3%A9/", "http://example.org/blog/full.htm"]', ["café/index.html", "full.htm"]],
  ["Aliases:", []],
])("%j", async (header, paths) => {
  const result = await build({ "content/a.md": post("A", header) }, {}, ["sitemap"]);
  expect(redirects(result)).toEqual(Object.fromEntries(paths.map((path) => [path, `${SITEURL}/a.html`])));
  expect(result.outputs["sitemap.xml"]).not.toMatch(/old|full|php|caf/);
  expect(result.warnings).toEqual([]);
});

test("hidden posts, pages and links to other sites get redirects, and drafts none", async () => {
  const result = await build({
    "content/a.md": "---\ntitle: A\ndate: 2020-01-02\nstatus: hidden\naliases:\n  - /a,b/\n  - 2019\n---\nText",
    "content/b.md": post("B", "Status: draft\nAliases: /b/"),
    "content/c.md": post("C", "URL: https://example.com/c?a=1&b=2\nSave_as:\nAliases: /c/"),
    "content/pages/d.md": "Title: D\nAliases: /d/\n\nText",
  });
  expect(redirects(result)).toEqual({
    "a,b/index.html": `${SITEURL}/a.html`,
    "2019/index.html": `${SITEURL}/a.html`,
    "c/index.html": "https://example.com/c?a=1&amp;b=2",
    "d/index.html": `${SITEURL}/pages/d.html`,
  });
});

test("with RELATIVE_URLS the way is relative", async () => {
  const result = await build({ "content/a.md": post("A", "Aliases: /x/y/") }, { RELATIVE_URLS: true });
  expect(redirects(result)).toEqual({ "x/y/index.html": "../../a.html" });
});

test.each([
  ["/b.html", /would replace b\.html, from content\/b\.md/],
  ["/", /would replace index\.html/],
  ["/shared/", /would replace shared\/index\.html, from the aliases of a\.md/],
  ["../up/", /not within the site/],
  ["/x/%2e%2e/%2e%2e/up/", /not within the site/],
  ["/x%0A/y 200", /not within the site/],
  ["https://example.com/x/", /not within the site/],
])("the old address %s is an error with its line", async (alias, message) => {
  const files = { "content/a.md": post("A", `Aliases: ${alias}`), "content/b.md": post("B", "Aliases: /shared/") };
  const { faults } = await build(files).catch((error) => error);
  expect(faults).toMatchObject([{ message: expect.stringMatching(message), line: 3 }]);
});

test("an address with a query is a warning", async () => {
  const result = await build({ "content/a.md": post("A", "Aliases: /?p=12") });
  expect(result.warnings).toMatchObject([{ file: "content/a.md", line: 3 }]);
  expect(redirects(result)).toEqual({});
});

test("the user's text stays text, and the site's own rules come first", async () => {
  const files = {
    "content/a.md": post("&lt;/title&gt;&lt;script&gt;", 'Slug: a "b"<c>\nAliases: /old one/*/x:y/'),
    "content/_redirects": "/mine /there 302",
  };
  const { outputs } = await build(files, { REDIRECTS_FILE: "netlify", STATIC_PATHS: ["_redirects"] });
  const page = outputs["old one/*/x:y/index.html"];
  expect(page).toContain("<title>&lt;/title&gt;&lt;script&gt;</title>");
  expect(page).toContain(`href="${SITEURL}/a%20%22b%22%3Cc%3E.html"`);
  expect(outputs._redirects).toBe("/mine /there 302\n/blog/old%20one/%2A/x%3Ay/ /blog/a%20%22b%22%3Cc%3E.html 301!\n");
});

test("the rules are written on request, and have those of subsites", async () => {
  const initialize = (_, host) =>
    host.hooks.outputs_planned.tapPromise("sub", async (outputs) => {
      if (!host.subsite) await outputs.addSite({ path: "fr" });
    });
  const files = { "content/a.md": post("A", "Aliases: /old") };
  expect((await build(files)).outputs._redirects).toBeUndefined();
  const { outputs } = await build(files, { REDIRECTS_FILE: true }, [{ initialize }]);
  expect(outputs._redirects).toBe("/blog/fr/old /blog/fr/a.html 301\n/blog/old /blog/a.html 301\n");
});

test("it answers to pelican_alias, with that plugin's delimiter and paths", async () => {
  const site = makeSite({
    "pelicanconf.py": "PATH = 'content'\nPLUGINS = ['pelican_alias']\nALIAS_DELIMITER = ';'\n",
    "content/a.md": post("A", "Alias: /2013/a/; /2013/older"),
  });
  await site.build();
  expect(redirects({ outputs: site.outputs() })).toEqual({ "2013/a/index.html": "/a.html", "2013/older": "/a.html" });
});
