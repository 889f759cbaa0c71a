import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";

const post = (title, day, header = "") => `Title: ${title}\nDate: 2020-01-0${day}\n${header}\n\nText`;
const FILES = {
  "content/a.md": post("A", 3, "Category: x/y"),
  "content/b.md": post("B", 1, "Category: q"),
  "content/c.md": post("C", 2, "Category: x/y"),
  "content/d.md": post("D", 4, "Category: q"),
  "content/a-fr.md": post("Af", 3, "Slug: a\nLang: fr"),
  "content/c-fr.md": post("Cf", 2, "Slug: c\nLang: fr"),
  "content/hidden.md": post("Hidden", 2, "Status: hidden"),
};

async function neighbors(scope, settings = {}) {
  const template = `{{ article.prev_article${scope}.title }}<{{ article.title }}>{{ article.next_article${scope}.title }}`;
  const { outputs } = await buildSite({
    files: { ...FILES, "theme/templates/article.html": template.replaceAll(/(\S+)\.title/g, "$1.title if $1") },
    theme: "theme",
    plugins: ["pelican.plugins.neighbors"],
    settings,
  });
  return ["a", "b", "c", "d", "a-fr", "c-fr", "hidden"].map((slug) => outputs[`${slug}.html`]).join(" ");
}

test("links the older and the newer article, in the reader's language where there is one", async () => {
  expect(await neighbors("")).toBe("C<A>D <B>C B<C>A A<D> Cf<Af>D B<Cf>Af <Hidden>");
});

test("follows ARTICLE_ORDER_BY, and the dates within a category", async () => {
  const settings = { ARTICLE_ORDER_BY: "title" };
  expect(await neighbors("", settings)).toBe("B<A> C<B>A D<C>B <D>C B<Af> D<Cf>B <Hidden>");
  expect(await neighbors("_in_category", settings)).toBe("C<A> <B>D <C>A B<D> Cf<Af> <Cf>Af <Hidden>");
});

test("numbers a subcategory by its depth", async () => {
  expect(await neighbors("_in_subcategory1")).toBe("C<A> <B> <C>A <D> Cf<Af> <Cf>Af <Hidden>");
});

test("in a Pelican configuration, a category then lists its articles by date", async () => {
  const { outputs } = await buildSite({
    files: {
      ...FILES,
      "turbopelican.toml": '[pelican]\narticle_order_by = "title"',
      "theme/templates/category.html": "{{ articles|map(attribute='title')|join }}",
    },
    theme: "theme",
    plugins: ["neighbors"],
  });
  expect(outputs["category/q.html"]).toBe("DB");
});
