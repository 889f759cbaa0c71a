import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";

const post = (title, day, header = "") => `Title: ${title}\nDate: 2020-01-0${day}\n${header}\n\nText`;
const FILES = {
  "content/a.md": post("A", 3, "Tags: t1, t2\nCategory: x"),
  "content/b.md": post("B", 1, "Tags: t1\nCategory: x"),
  "content/c.md": post("C", 2, "Tags: t2, t1, t3"),
  "content/d.md": post("D", 4, "Tags: t3, t2"),
  "content/e.md": post("E", 5),
  "content/hidden.md": post("Hidden", 6, "Tags: t1\nStatus: hidden"),
  "content/draft.md": post("Draft", 6, "Tags: t1\nStatus: draft"),
};

function build(files, settings = {}) {
  const template = "{{ article.related_posts|map(attribute='title')|join }}";
  return buildSite({
    files: { ...files, "theme/templates/article.html": template },
    theme: "theme",
    plugins: ["related_posts"],
    settings,
  });
}

test("ranks published articles by the tags in common", async () => {
  const { outputs } = await build(FILES);
  expect(outputs).toMatchObject({ "a.html": "CBD", "b.html": "AC", "c.html": "DAB", "d.html": "CA", "e.html": "" });
  expect(outputs["drafts/draft.html"]).toBe("ACB");
});

test("takes a limit, and can skip the article's category", async () => {
  const { outputs } = await build(FILES, { RELATED_POSTS_MAX: 1, RELATED_POSTS_SKIP_SAME_CATEGORY: true });
  expect(outputs).toMatchObject({ "a.html": "C", "b.html": "C", "c.html": "A" });
  await expect(build(FILES, { RELATED_POSTS_MAX: "many" })).rejects.toThrow(/RELATED_POSTS_MAX.*whole number/);
});

test("lists what the header names, and warns of a slug that is not published", async () => {
  const files = { ...FILES, "content/f.md": post("F", 7, "Related_posts: e, draft,b") };
  const { outputs, warnings } = await build(files, { RELATED_POSTS_MAX: 1 });
  expect(outputs["f.html"]).toBe("EB");
  expect(warnings).toMatchObject([
    { message: expect.stringContaining('"draft"'), file: expect.stringMatching(/f\.md$/) },
  ]);
});

test("agrees with a plain sort on random tags", async () => {
  let seed = 7;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed;
  };
  const tags = () => Array.from({ length: 1 + (random() % 5) }, () => `t${random() % 9}`).join(",");
  const posts = Array.from({ length: 60 }, (_, n) => [
    `content/${n}.md`,
    post(`P${n}`, 1 + (n % 9), `Tags: ${tags()}`),
  ]);
  const { site, outputs } = await build(Object.fromEntries(posts));
  for (const article of site.articles) {
    const shared = (other) => article.tags.filter((tag) => other.tags.includes(tag)).length;
    const firstShared = (other) => article.tags.findIndex((tag) => other.tags.includes(tag));
    const expected = site.articles
      .filter((other) => other !== article && shared(other) > 0)
      .sort((a, b) => shared(b) - shared(a) || firstShared(a) - firstShared(b))
      .slice(0, 5);
    expect(outputs[article.save_as]).toBe(expected.map(({ title }) => title).join(""));
  }
});
