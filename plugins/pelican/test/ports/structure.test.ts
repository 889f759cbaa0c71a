import { describe, expect, test } from "vitest";
import { outputsOf, page, post } from "./support.ts";

describe("more_categories", () => {
  const dated = (title, day, category) => post(title, "", `Category: ${category}`).replace("01-01", `01-0${day}`);
  const content = {
    "a.md": dated("A", 1, "Foo Bar/Baz é/Q, Other"),
    "b.md": dated("B", 2, "Foo Bar / X"),
    "c.md": dated("C", 3, "Foo Bar/X, Foo Bar/Y"),
    "/theme/templates/category.html": `{{ category.children|join(";") }}|{{ category.descendents|length }}|\
{{ articles|map(attribute="title")|join }}`,
    "/theme/templates/categories.html": "{% for category, _ in categories %}{{ category.slug }} {% endfor %}",
  };

  test("gives an article several categories, and each level a page and a feed", async () => {
    const template = `{{ a.url }}|{{ a.categories|join(";") }}|{{ a.category.ancestors|map(attribute="shortname")|join(";") }}`;
    const settings = { ARTICLE_URL: "{category}/{slug}", ARTICLE_SAVE_AS: "{slug}.html" };
    expect(await outputsOf("more_categories", content, template, settings)).toMatchObject({
      "a.html": "foo-bar/baz-e/q/a|Foo Bar/Baz é/Q;Other|Foo Bar;Baz é;Q",
      "b.html": "foo-bar/x/b|Foo Bar/X|Foo Bar;X",
      "category/foo-bar.html": "Foo Bar/Baz é;Foo Bar/X;Foo Bar/Y|4|CBA",
      "category/foo-bar/x.html": "|0|CB",
      "category/other.html": "|0|A",
      "categories.html": "foo-bar foo-bar/baz-e foo-bar/baz-e/q foo-bar/x foo-bar/y other ",
      "feeds/foo-bar/y.atom.xml": expect.stringContaining("<title>C</title>"),
    });
  });

  test("gives neighbors its levels, whichever is named first", async () => {
    const template =
      "{{ a.prev_article_in_subcategory0.title if a.prev_article_in_subcategory0 }}|{{ a.prev_article_in_subcategory1 is none }}";
    expect(await outputsOf(["neighbors", "more_categories"], content, template)).toMatchObject({
      "b.html": "A|True",
      "c.html": "B|False",
    });
  });
});

test("pelican-page-hierarchy nests addresses, parents and children", async () => {
  const content = {
    "pages/projects.md": page("Projects"),
    "pages/projects/p1.md": page("P1"),
    "pages/projects/p1-fr.md": page("Un", "", "Slug: p1\nLang: fr"),
    "pages/projects/p2.md": page("P2", "[f]({filename}p2/features.md)"),
    "pages/projects/p2/features.md": page("Features"),
    "pages/projects/own.md": page("Own", "", "Url: o.html\nSave_as: o.html"),
  };
  const template = `{{ a.slug }}|{{ a.parents|map(attribute="title")|join(";") }}|\
{{ a.children|map(attribute="title")|join(";") }}|{{ a.content if a.slug == "p2" }}`;
  const settings = { PAGE_URL: "{slug}/", PAGE_SAVE_AS: "{slug}/index.html" };
  expect(await outputsOf("pelican-page-hierarchy", content, template, settings)).toMatchObject({
    "projects/index.html": "projects||P1;P2|",
    "projects/p2/index.html": 'p2|Projects|Features|<p><a href="https://e.com/projects/p2/features/">f</a></p>',
    "projects/p2/features/index.html": "features|Projects;P2||",
    "pages/projects/p1-fr.html": "p1|Projects||",
    "o.html": "own|||",
  });
});
