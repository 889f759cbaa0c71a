import { buildSite } from "@site/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const HEAD = { title: "A", date: "2020-01-02" };
const build = (files, options = {}) => buildSite({ files, plugins: ["json"], ...options });
const faultsOf = (files) =>
  build(files).then(
    () => [],
    (error) => error.faults,
  );

async function article(value, settings = {}) {
  const { site } = await build({ "content/a.json": JSON.stringify(value) }, { settings });
  return site.articles[0];
}

test.each([
  ["an object", { ...HEAD, Content: "<p>Body</p>" }, "<p>Body</p>"],
  ["an object without a body", HEAD, ""],
  ["an array", [HEAD, "<p>Body</p>", "ignored"], "<p>Body</p>"],
  ["an array of one object", [{ ...HEAD, content: "Body" }], "Body"],
  ["an array that starts with the body", ["Body", { title: "ignored" }], "Body"],
  ["a string", "Body", "Body"],
  ["a number", 0, "0"],
  ["null", null, ""],
  ["an empty array", [], ""],
])("reads %s", async (_, value, content) => {
  const hasHead = JSON.stringify(value).includes("2020");
  const post = await article(value, hasHead ? {} : { DEFAULT_METADATA: HEAD });
  expect([post.title, post.date.day, post.content]).toEqual(["A", 2, content]);
});

test("values reach templates as data", async () => {
  const post = {
    ...HEAD,
    Tags: ["x", "y"],
    recipe: { Steps: [{ n: 1 }, { n: 2 }], vegan: false },
    content: { b: "<" },
  };
  const template =
    "{{ article.recipe.Steps[1].n + 1 }} {{ 'yes' if article.recipe.vegan else 'no' }} {{ article.tags|join('+') }} " +
    "{{ article.content_data.b }} {{ article.content }}";
  const files = { "content/a.json": JSON.stringify(post), "theme/templates/article.html": template };
  const { outputs } = await build(files, { theme: "theme" });
  expect(outputs["a.html"]).toBe("3 no x+y < {&quot;b&quot;:&quot;&lt;&quot;}");
});

test("keeps every digit of a long integer", async () => {
  const json = '{"title": "A", "date": "2020-01-02", "id": 1234567890123456789, "ratio": 1e30}';
  const { site } = await build({ "content/a.json": json });
  expect(site.articles[0].metadata).toMatchObject({ id: "1234567890123456789", ratio: 1e30 });
});

test("any nested value arrives unchanged", async () => {
  const values = fc.sample(fc.jsonValue({ maxDepth: 4 }), { seed: 1, numRuns: 300 });
  const json = JSON.stringify(values, (_, value) => (typeof value === "number" && Math.abs(value) > 1e15 ? 1 : value));
  expect((await article({ ...HEAD, values: JSON.parse(json) })).metadata.values).toEqual(JSON.parse(json));
});

test("links work in the body and the summary", async () => {
  const link = '<a href="{filename}a.json">Self</a>';
  const post = await article({ ...HEAD, summary: link, content: link }, { SITEURL: "https://example.org" });
  expect([post.content, post.summary]).toEqual(Array(2).fill('<a href="https://example.org/a.html">Self</a>'));
});

test("the body and formatted fields can be Markdown", async () => {
  const post = await article(
    { ...HEAD, summary: "*S*", content: "```python\npass\n```" },
    { JSON_BODY_FORMAT: "markdown" },
  );
  expect(post.summary).toBe("<p><em>S</em></p>");
  expect(post.content).toContain('<span class="k">pass</span>');
});

test("names the file, line and cause of every broken file", async () => {
  const faults = await faultsOf({
    "content/a.json": '{\n"title": "A"\n"date": "2020"\n}',
    "content/b.json": '{\n\n\n"title": B\n}',
    "content/c.json": `\n${"[".repeat(100_000)}`,
  });
  expect(faults.map(({ file, line, message }) => [file.slice(-6), line, message])).toEqual([
    ["a.json", 3, "Not valid JSON: comma expected"],
    ["b.json", 4, "Not valid JSON: invalid symbol"],
    ["c.json", 2, "Values are nested more than 100 deep"],
  ]);
});

test("code that names its language is highlighted in HTML, and other blocks stay as they are", async () => {
  const others = '<pre><code class="language-mermaid">a --&gt; b</code></pre><pre><code>if</code></pre>';
  const code = '<pre><code class="language-python">if a &lt; b:&#10;  c = "&amp;lt;"</code></pre>';
  const { content } = await article({ ...HEAD, content: code + others });
  expect(content).toContain('<div class="highlight"><pre><code class="language-python"><span class="k">if</span>');
  expect(content.replace(/<[^>]*>/g, "")).toContain("if a &lt; b:\n  c = &quot;&amp;lt;&quot;");
  expect(content).toContain(others);
});

test("a bibliography is no post", async () => {
  const work = { id: "k", type: "book", title: "A Book", author: [{ family: "One" }] };
  const files = {
    "content/a.json": JSON.stringify([work]),
    "content/b.json": JSON.stringify([{ ...work, ...HEAD, author: "One" }]),
  };
  const { site, warnings } = await build(files, { settings: { DEFAULT_DATE: "fs" } });
  expect([site.articles.map(({ title }) => title), warnings]).toEqual([["A"], []]);
});
