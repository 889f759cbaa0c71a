import { buildSite, openTestSite } from "@site/core/testing";
import { expect, test } from "vitest";

const post = (title, day, header = "", body = "Text") => `Title: ${title}\nDate: 2020-01-0${day}\n${header}\n\n${body}`;
const FILES = {
  "site.config.toml": `SITENAME = "Notes"
SITEURL = "https://e.org"
SITELOGO = "images/logo.svg"

[I18N_SUBSITES.fr]
sitename = "Carnet"
`,
  "content/bread.md": post("Bread", 1, "Tags: food", "![loaf](loaf.svg) [Soup](soupe.md)"),
  "content/pain.md": post("Le pain", 1, "Lang: fr\nSlug: bread\nTags: cuisine", "![miche](loaf.svg) [Thé](tea.md#top)"),
  "content/tea.md": post("Tea", 2),
  "content/soupe.md": post("Soupe", 3, "Lang: fr", "[Archives](/archives.html)"),
  "content/secret.md": post("Secret", 4, "Status: draft"),
  "content/pages/about.md": "Title: About\n\nText",
  "content/loaf.svg": "<svg/>",
  "content/images/logo.svg": "<svg/>",
};
const SITE = { files: FILES, theme: "seafoam", plugins: ["i18n", "sitemap", "neighbors", "links"] };

test("a settings file and a Lang give a site in two languages, with no dead link", async () => {
  const { outputs, warnings } = await buildSite(SITE);
  expect(warnings).toEqual([]);
  const posts = Object.keys(outputs).filter((name) => /bread|tea|soupe|about|secret|\.svg$/.test(name));
  expect(posts.filter((name) => !name.startsWith("theme/")).sort()).toEqual([
    "bread.html",
    "drafts/secret.html",
    "fr/bread.html",
    "fr/soupe.html",
    "images/logo.svg",
    "loaf.svg",
    "pages/about.html",
    "tea.html",
  ]);
  for (const part of [
    '<html lang="fr"',
    "Carnet",
    "janvier",
    'src="https://e.org/loaf.svg"',
    'src="https://e.org/images/logo.svg"',
    'href="https://e.org/tea.html#top"',
    'href="https://e.org/fr/soupe.html"',
    'href="https://e.org/fr/feeds/all.atom.xml"',
    'hreflang="en" href="https://e.org/bread.html"',
    '<a href="https://e.org/" hreflang="en" lang="en">English</a>',
  ])
    expect(outputs["fr/bread.html"]).toContain(part);
  expect(outputs["bread.html"]).toContain('<a href="https://e.org/fr/soupe.html">Soup</a>');
  expect(outputs["index.html"]).not.toMatch(/Soupe<|cuisine/);
  expect(outputs["sitemap.xml"].match(/hreflang="fr" href="https:\/\/e\.org\/fr\/bread\.html"/g)).toHaveLength(2);
});

test("with RELATIVE_URLS no link is dead either", async () => {
  const { outputs, warnings } = await buildSite({ ...SITE, settings: { RELATIVE_URLS: true } });
  expect(warnings).toEqual([]);
  expect(outputs["fr/tag/cuisine.html"]).toContain('src="../../images/logo.svg"');
});

test("a hidden post is in no list, and is no draft", async () => {
  const { outputs } = await buildSite({ ...SITE, settings: { I18N_UNTRANSLATED_ARTICLES: "hide" } });
  expect(outputs["fr/tea-en.html"]).toContain("Tea");
  expect(outputs["fr/archives.html"]).not.toContain("Tea");
});

test("threads and the cache give the same files as a clean build", async () => {
  const changed = { "content/soupe.md": post("Potage", 3, "Lang: fr") };
  const site = await openTestSite({ ...SITE, settings: { THREADS: 2 } });
  try {
    await site.build();
    await site.write(changed);
    const { outputs } = await site.build();
    expect(outputs["bread.html"]).toContain("https://e.org/fr/potage.html");
    expect(outputs).toEqual((await buildSite({ ...SITE, files: { ...FILES, ...changed } })).outputs);
  } finally {
    await site.remove();
  }
});

test("a list in the place of the table is an error that shows the form", async () => {
  const { faults } = await buildSite({ ...SITE, settings: { I18N_SUBSITES: ["fr"] } }).catch((error) => error);
  expect(faults[0].message).toMatch(/^I18N_SUBSITES: must be a table of settings for each language/);
});
