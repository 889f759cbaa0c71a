// Addresses and paths follow what Pelican 4.11 writes with i18n_subsites 1.0, but for the differences in the README.
import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";

const post = (title, header, body = "Text") => `Title: ${title}\nDate: 2020-01-01\n${header}\n\n${body}`;
const POST = `{% set c = article or page %}{{ c.title }} {{ c.status }}\
{% for t in c.translations %} {{ SITEURL }}/{{ t.url }}{% endfor %} {{ c.content }}`;
const FILES = {
  "content/a-en.md": post("A", "Lang: en\nSlug: a"),
  "content/a-fr.md": post("Af", "Lang: fr\nSlug: a", "[a]({filename}a-en.md) [j]({filename}images/j.png)"),
  "content/only.md": post("Only", "Lang: en", "[z]({static}z.txt)"),
  "content/plain.md": post("Plain", "Tags: x"),
  "content/pages/u.md": post("U", "Lang: en"),
  "content/images/j.png": "j",
  "content/z.txt": "z",
  "theme/static/s.css": "a{}",
  "theme/templates/article.html": POST,
  "theme/templates/page.html": POST,
  "theme/templates/index.html": "{{ articles|map(attribute='url')|sort|join(' ') }}",
};

const build = (settings = {}, files = {}, more = {}) =>
  buildSite({
    files: { ...FILES, ...files },
    theme: "theme",
    plugins: ["i18n_subsites"],
    settings: {
      MARKDOWN_DIALECT: "pelican",
      SITEURL: "https://e.org/b",
      I18N_SUBSITES: { fr: { ARTICLE_URL: "billets/{slug}/", ARTICLE_SAVE_AS: "billets/{slug}/index.html" } },
      ...settings,
    },
    ...more,
  });

test.each(["build", "serve"])("translations link to the sites of their languages, in %s mode", async (mode) => {
  const { outputs, warnings } = await build({}, {}, { mode });
  expect(outputs["a.html"]).toBe("A published https://e.org/b/fr/billets/a/ <p>Text</p>");
  expect(outputs["fr/billets/a/index.html"]).toBe(
    'Af published https://e.org/b/fr/../a.html <p><a href="https://e.org/b/a.html">a</a> <a href="https://e.org/b/images/j.png">j</a></p>',
  );
  expect(outputs["fr/feeds/all.atom.xml"]).toContain('href="https://e.org/b/fr/billets/a/"');
  expect(outputs["feeds/all.atom.xml"]).not.toContain("Af");
  expect(warnings).toEqual([]);
});

test.each([
  [undefined, ["fr/drafts/only-en.html", "fr/pages/u-en.html"], ""],
  ["remove", [], ""],
  ["keep", ["fr/only-en.html", "fr/pages/u-en.html"], " only-en.html"],
])("untranslated posts with the policy %s", async (policy, paths, listed) => {
  const { outputs } = await build({ I18N_UNTRANSLATED_ARTICLES: policy, I18N_UNTRANSLATED_PAGES: policy });
  const translated = Object.keys(outputs).filter((name) => /-(?:en|fr)\.html$/.test(name));
  expect(translated.sort()).toEqual(paths);
  expect(outputs["fr/index.html"]).toBe(`billets/a/ billets/plain/${listed}`);
});

test("a subsite copies only the files that posts link to with {static}", async () => {
  const { outputs } = await build({ I18N_UNTRANSLATED_ARTICLES: "remove" });
  const copies = Object.keys(outputs).filter((name) => /(?:j\.png|z\.txt|s\.css)$/.test(name));
  expect(copies.sort()).toEqual(["fr/z.txt", "images/j.png", "theme/s.css", "z.txt"]);
});

test("templates know the other sites", async () => {
  const index = `{{ SITEURL }} {{ THEME_STATIC_DIR }} [{{ FEED_DOMAIN }}] {{ main_lang }} [{{ main_siteurl }}] \
{{ lang_siteurls.values()|join(",") }} {{ extra_siteurls|join(",") }} {{ relpath_to_site(DEFAULT_LANG, "de") }}`;
  const I18N_SUBSITES = { fr: {}, de: { THEME_STATIC_DIR: "stil" } };
  const { outputs } = await build({ SITEURL: "", I18N_SUBSITES }, { "theme/templates/index.html": index });
  expect(outputs).toMatchObject({
    "index.html": " theme [] en [] ,/fr,/de fr,de de",
    "fr/index.html": "/fr ../theme [] en [] ,/fr,/de en,de ../de",
    "de/index.html": "/de stil [] en [] ,/fr,/de en,fr .",
    "de/stil/s.css": "a{}",
  });
});

test("with RELATIVE_URLS, links climb out of the subsite", async () => {
  const { outputs } = await build({ RELATIVE_URLS: true });
  expect(outputs["fr/billets/a/index.html"]).toBe(
    'Af published ../../../a.html <p><a href="../../../a.html">a</a> <a href="../../../images/j.png">j</a></p>',
  );
});

test("the sites share a bundle of assets", async () => {
  const index = '{% assets output="all.css", "s.css" %}{{ SITEURL }}/{{ ASSET_URL }}{% endassets %}';
  const { outputs } = await build({}, { "theme/templates/index.html": index }, { plugins: ["i18n", "assets"] });
  expect(outputs["fr/index.html"]).toMatch(/^https:\/\/e\.org\/b\/fr\/\.\.\/theme\/all\.css/);
  expect(Object.keys(outputs).filter((name) => name.endsWith("all.css"))).toEqual(["theme/all.css"]);
});

test("OUTPUT_PATH moves a subsite, but not out of the output folder", async () => {
  const I18N_SUBSITES = { fr: { OUTPUT_PATH: "output/l/f", SITEURL: "https://e.org/b/l/f" }, de: { OUTPUT_PATH: "x" } };
  const { outputs, warnings } = await build({ I18N_SUBSITES });
  expect(outputs["l/f/a.html"]).toContain("https://e.org/b/l/f/../../a.html");
  expect(outputs).toHaveProperty(["de/index.html"]);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("OUTPUT_PATH of the subsite de")]);
});
