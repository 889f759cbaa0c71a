import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { plainText } from "@site/core";
import { buildSite, openTestSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";

const post = (body) => `Title: A\nDate: 2020-01-01\n\n${body}`;
const X = "<math><mi>x</mi></math>";

async function read(body, settings = {}, plugins = ["math"]) {
  const built = await buildSite({ files: { "content/a.md": post(body) }, settings, plugins });
  return { ...built, content: built.site.articles[0].content, summary: built.site.articles[0].summary };
}

/** Each formula as [its symbols], or [[its symbols]] where it is displayed. */
const sketch = (html) =>
  html
    .replace(/<(span|div) class="math math-(\w+)">(<math.*?<\/math>)<\/\1>/gs, (_, _tag, kind, math) =>
      kind === "display" ? `[[${plainText(math)}]]` : `[${plainText(math)}]`,
    )
    .replace(/\s*\n\s*/g, "");

describe.each(["pelican", "commonmark"])("in the %s dialect", (MARKDOWN_DIALECT) => {
  test.each([
    ["$a_1 *b* c_2$ and *$x$*", "<p>[a1∗b∗c2] and <em>[x]</em></p>"],
    ["\\(a<b\\)", "<p>[a<b]</p>"],
    ["$5 or $6, $5-$6, US$ 3, then $x$", "<p>$5 or $6, $5-$6, US$ 3, then [x]</p>"],
    ["`$x$` and $5 for `a$`", "<p><code>$x$</code> and $5 for <code>a$</code></p>"],
    ["$5 [a](//x.org/b$c) \\[1\\]", '<p>$5 <a href="//x.org/b$c">a</a> [1]</p>'],
    ["Before $$x$$ after", "<p>Before </p>[[x]]<p> after</p>"],
    ["$$\na\n\nc\n$$\nthen", "[[ac]]<p>then</p>"],
    ["So\n$$\na\n- b\n=\nc\n$$\nthen", "<p>So</p>[[a−b=c]]<p>then</p>"],
    ["So $$\na\n$$\n\ntext\n\n$$\nb\n$$", "<p>So </p>[[a]]<p>text</p>[[b]]"],
    ["\\[\nx\n\\]", "[[x]]"],
    ["> $$\n> x\n> $$", "<blockquote>[[x]]</blockquote>"],
    ["- a $$x$$", "<ul><li>a [[x]]</li></ul>"],
    ["$\\begin{matrix}a\\\\b\\end{matrix}$", "<p>[ab]</p>"],
    ["$\\newcommand{\\R}[1]{#1#1}$ $\\R y$", "<p>[] [yy]</p>"],
  ])("%j", async (body, expected) => {
    const { content, warnings } = await read(body, { MARKDOWN_DIALECT });
    expect(sketch(content)).toBe(expected);
    expect(warnings).toEqual([]);
  });

  test("blocks of code stay", async () => {
    const { content } = await read("```\n$$\nx\n$$\n```\n\n    $$x$$", { MARKDOWN_DIALECT });
    expect(plainText(content)).toBe("$$ x $$ $$x$$");
  });
});

test("equations are numbered, and references find them", async () => {
  const { content } = await read(
    "See \\eqref{b}, $\\ref{t}$.\n\n\\begin{eqnarray}\nx&=&1\\\\\ny&=&\\RR\\label{b}\n\\end{eqnarray}\n\n$$z\\tag{*}\\label{t}$$",
    { MATH_MACROS: { RR: "r" } },
  );
  expect(plainText(content)).toBe("See (2), *. x=1(1)y=r(2) z(*)");
  expect(content).toMatch(/href="#b".*id="b"/s);
});

test.each(["build", "serve"])("only a page with a formula links the stylesheet (%s)", async (mode) => {
  const files = { "content/a.md": post("$x$"), "content/pages/b.md": "Title: B\n\nNone" };
  const { outputs } = await buildSite({ files, mode, plugins: ["math"], settings: { RELATIVE_URLS: true } });
  expect(outputs["a.html"]).toContain(X);
  expect(outputs["category/misc.html"]).toContain('href="../theme/math/math.css"');
  expect(outputs["theme/math/math.css"]).toContain(".math-display");
  expect(outputs["pages/b.html"]).not.toContain("math.css");
});

test("a site without formulas is as it would be without the plugin", async () => {
  expect((await read("$5")).outputs).toEqual((await read("$5", {}, [])).outputs);
});

test("a summary counts a formula as one word", async () => {
  const { summary } = await read("One $a+b+c$ $d+e$ four $f$", { SUMMARY_MAX_LENGTH: 3 });
  expect(sketch(summary)).toBe("<p>One [a+b+c] [d+e] …</p>");
});

test("a bad formula is a warning with its line, on a second build too, which reads from the cache", async () => {
  const site = openTestSite({ files: { "content/a.md": post("$x$\n\nA $\\nope <b>$") }, plugins: ["math"] });
  onTestFinished(site.remove);
  const [first, second] = [await site.build(), await site.build()];
  expect(first.warnings).toMatchObject([{ file: "content/a.md", line: 6, message: expect.stringContaining("\\nope") }]);
  expect(first.outputs["a.html"]).toContain('math-error">\\nope &lt;b&gt;</span>');
  expect([second.outputs, second.warnings]).toEqual([first.outputs, first.warnings]);
  const cache = path.join(first.site.settings.CACHE_PATH, "read-cache");
  expect(readFileSync(cache, "utf8")).toContain('<span class="math">\\(x\\)</span>');
  expect(readdirSync(path.join(first.site.settings.CACHE_PATH, "packages"))).toHaveLength(1);
});

test("a change of renderer is not hidden by the cache", async () => {
  const site = openTestSite({ files: { "content/a.md": post("$ x$") }, plugins: ["math"] });
  onTestFinished(site.remove);
  expect((await site.build()).outputs["a.html"]).toContain("$ x$");
  expect((await site.build({ MATH_RENDERER: "mathjax" })).outputs["a.html"]).toContain("\\( x\\)");
});

test("threads give the same", async () => {
  const files = Object.fromEntries([1, 2, 3, 4].map((n) => [`content/${n}.md`, `Slug: ${n}\n${post("$x$")}`]));
  const { site } = await buildSite({ files, plugins: ["math"], settings: { THREADS: 2 } });
  expect(site.articles.map(({ content }) => sketch(content))).toEqual(Array(4).fill("<p>[x]</p>"));
});

test("the formulas of MyST and of notebooks become MathML", async () => {
  const cells = [{ cell_type: "markdown", metadata: {}, source: "$x$" }];
  const files = {
    "content/a.myst": "---\ntitle: A\ndate: 2020-01-01\n---\n{math}`x`",
    "content/b.ipynb": JSON.stringify({ nbformat: 4, metadata: { title: "B", date: "2020-01-01" }, cells }),
  };
  const { site } = await buildSite({ files, plugins: ["math", "myst", "notebook"] });
  expect(site.articles.map(({ content }) => content.includes(X))).toEqual([true, true]);
});

describe("as render_math", () => {
  const withoutScript = (html) => html.replace(/\n?<script.*<\/script>$/s, "[script]");

  test.each([
    [
      '$a_1 < *c* "d"$ $ x$ \\(y\\)',
      '<p><span class="math">\\(a_1 &lt; *c* "d"\\)</span> <span class="math">\\( x\\)</span> (y)</p>[script]',
    ],
    ["$40 vs $50", "<p>$40 vs $50</p>"],
    ["A $$x \\\\ y$$ b", '<p>A </p>\n<div class="math">$$x \\\\ y$$</div>\n<p> b</p>[script]'],
    ["\\begin{align}a&b\\end{align}", '<div class="math">\\begin{align}a&amp;b\\end{align}</div>[script]'],
  ])("%j", async (body, expected) => {
    const { content } = await read(body, {}, ["render_math"]);
    expect(withoutScript(content).replace(/\n+\[/, "[")).toBe(expected);
  });

  test("a summary ends at Pelican's word, and has the script only if it has a formula", async () => {
    const settings = { SUMMARY_MAX_LENGTH: 3 };
    expect(withoutScript((await read("One $a + b + c$", settings, ["render_math"])).summary)).toBe(
      '<p>One <span class="math" data-tex="\\(a + b + c\\) …">\\(a + b …</span></p>[script]',
    );
    expect((await read("One two three four $a$", settings, ["render_math"])).summary).toBe("<p>One two three …</p>");
  });

  test("reST's formulas go to MathJax, and auto_insert turns the script off", async () => {
    const files = { "content/a.rst": "A\n#\n\n:date: 2020-01-01\n\n:math:`a<b`" };
    const settings = { MATH_JAX: { auto_insert: false } };
    const { site } = await buildSite({ files, settings, plugins: ["math", "rst"] });
    expect(site.articles[0].content.trim()).toBe('<p><span class="math">\\(a&lt;b\\)</span></p>');
  });

  test("the script loads MathJax once, with the settings", async () => {
    const MATH_JAX = { align: "right", tex_extensions: ["</script>"], source: "'/mathjax.js'" };
    const code = /<script[^>]*>(.*?)<\/script>/s.exec((await read("$x$", { MATH_JAX })).content)[1];
    const added = [];
    const head = { appendChild: (element) => added[added.push(element) - 1] };
    const document = { head, querySelectorAll: () => [], createElement: () => ({}) };
    const window = { document, innerWidth: 500, addEventListener: (_, run) => run() };
    runInNewContext(code + code, Object.assign(window, { window }));
    expect(added).toEqual([{ src: "/mathjax.js" }]);
    expect([window.MathJax.displayAlign, window.MathJax.TeX.extensions.at(-1)]).toEqual(["right", "</script>"]);
  });
});

test("a quote after a formula closes, as after any element", async () => {
  const MARKDOWN = { extension_configs: { "markdown.extensions.smarty": {} } };
  const { content } = await read('"a $x$".', { MARKDOWN_DIALECT: "pelican", MARKDOWN }, ["render_math"]);
  expect(content).toContain('&ldquo;a <span class="math">\\(x\\)</span>&rdquo;.');
});
