import { describe, expect, test } from "vitest";
import { hasProgram } from "../../test/support/programs.ts";
import { makeSite, post } from "../../test/support/site.ts";

const settings = (lang) => `ARTICLE_PATHS = ["${lang}"]\nARTICLE_SAVE_AS = "${lang}/{slug}.html"\n`;
const posts = {
  "content/en/one.md": post("one"),
  "content/en/two.md": post("two", { Tags: "boats" }),
  "content/fr/un.md": post("un", { Tags: "boats" }),
};
const languages = (more) => makeSite({ "en.toml": settings("en"), "fr.toml": settings("fr"), ...posts, ...more });
const articlesOf = (site) => Object.keys(site.outputs()).filter((name) => /^(?:en|fr|drafts)\//.test(name));

test("two settings files that share an output folder each delete only their own pages", async () => {
  const site = languages();
  await site.build("-s", "fr.toml");
  await site.build("-s", "en.toml");
  expect(articlesOf(site)).toEqual(["en/one.html", "en/two.html", "fr/un.html"]);
  site.remove("content/en/two.md");
  await site.build("-s", "fr.toml");
  expect(site.has("output/en/two.html")).toBe(true);
  await site.build("-s", "en.toml");
  expect([articlesOf(site), site.has("output/tag/boats.html")]).toEqual([["en/one.html", "fr/un.html"], true]);
});

test.runIf(hasProgram("python3")).each([
  ["publishconf.py", 'ARTICLE_SAVE_AS = "fr/{slug}.html"', ["fr/one.html"]],
  ["production.py", "", ["en/one.html"]],
])("%s deletes the drafts that pelicanconf.py wrote", async (name, more, articles) => {
  const site = makeSite({
    "pelicanconf.py": `PATH = "content"\n${settings("en")}`,
    [name]: `from pelicanconf import *\nDRAFT_SAVE_AS = ""\n${more}`,
    "content/en/one.md": post("one"),
    "content/en/plan.md": post("plan", { Status: "draft" }),
  });
  await site.build();
  expect(articlesOf(site)).toEqual(["drafts/plan.html", "en/one.html"]);
  await site.build("-s", name);
  expect(articlesOf(site)).toEqual(articles);
});

describe("a record of version 1", () => {
  // As release 0.1.0 left them, after `site build -s en.toml`.
  const RECORD = ".site-cache/output-1029d67644-040f06fd77.json";
  const released = {
    [RECORD]:
      '{"version":1,"files":[["en/one.html","fe05bcdcdc4928012781a5f1a2a77cbb5398e106"],["en/two.html","ad782ecdac770fc6eb9a62e44f90873fb97fb26b"]]}',
    "output/en/one.html": "one",
    "output/en/two.html": "two",
  };

  test("is left alone by other settings, and taken over by those that wrote it", async () => {
    const site = languages(released);
    site.remove("content/en/two.md");
    await site.build("-s", "fr.toml");
    expect([articlesOf(site), site.read(RECORD)]).toEqual([
      ["en/one.html", "en/two.html", "fr/un.html"],
      released[RECORD],
    ]);
    await site.build("-s", "en.toml");
    expect([articlesOf(site), site.has(RECORD)]).toEqual([["en/one.html", "fr/un.html"], false]);
  });

  test("is a lone site's, even if no post has kept its address", async () => {
    const site = makeSite({ ...released, "en.toml": settings("en"), "content/en/new.md": post("new") });
    await site.build("-s", "en.toml");
    expect(articlesOf(site)).toEqual(["en/new.html"]);
  });
});
