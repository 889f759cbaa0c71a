import { readFileSync } from "node:fs";
import { createMarkdown } from "@site/markdown";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";

const parser = (dialect, MARKDOWN = undefined, onCreate = (_) => {}) => createMarkdown(dialect, MARKDOWN, onCreate);
const pelican = parser("pelican");
const commonmark = parser("commonmark");
const seeded = { seed: 1, numRuns: 300 };

/** White space around block tags does not show. */
const tidy = (html) =>
  html.replace(/\s*(<\/?(?:p|li|ul|ol|div|h\d|dd|hr|details|blockquote|input|label)\b[^<>]*>)\s*/g, "$1");

const ALL = `extra codehilite toc admonition smarty nl2br wikilinks legacy_attrs pymdownx.tilde pymdownx.caret
  pymdownx.mark pymdownx.tasklist pymdownx.details pymdownx.arithmatex pymdownx.tabbed pymdownx.keys
  pymdownx.smartsymbols pymdownx.inlinehilite pymdownx.snippets mdx_include del_ins`.split(/\s+/);
const markup = fc
  .array(
    fc.constantFrom(
      ...["\n", "\n", "\n\n", " ", "    ", "\t", "word", "word", "- ", "1. ", "> ", "# ", "---", "```", "`", ": "],
      ...["*", "**", "_", "~~", "[", "]", "(/u)", "!", "\\", "|", "<div>", "</div>", "<", "&amp;", '"', "é"],
    ),
    { maxLength: 30 },
  )
  .map((parts) => parts.join(""));

describe("the pelican dialect", () => {
  // `html` is what Python-Markdown 3.11 writes (see fixtures/regenerate.py); a case without `extensions` uses Pelican's default.
  const cases = JSON.parse(readFileSync(new URL("fixtures/python-markdown.json", import.meta.url), "utf8"));

  test.each(cases)("$name", ({ extensions, text, html }) => {
    const render = extensions ? parser("pelican", { extension_configs: extensions, output_format: "html5" }) : pelican;
    expect(tidy(render(text))).toBe(tidy(html));
  });

  test("highlights both kinds of code", () => {
    for (const text of ["    :::python\n    import os", "```python\nimport os\n```"]) {
      expect(pelican(text)).toMatch(/^<div class="highlight"><pre><span><\/span><code><span class="k\w?">import</);
    }
  });

  test("writes XHTML unless told otherwise, and takes tab_length", () => {
    expect(parser("pelican", { tab_length: 2 })("- a  \nb\n  - c")).toMatch(/a<br \/>\nb\s*<ul>\n<li>c/);
  });

  test("never loses a word", () => {
    const count = (text) => text.split("word").length;
    // Tables drop surplus cells, and the first line of a fence or a reference is not shown.
    const shown = markup.filter((text) => !/\||```|\]:/.test(text));
    fc.assert(
      fc.property(shown, (text) => count(pelican(text)) === count(text)),
      seeded,
    );
  });
});

describe("the commonmark dialect", () => {
  test("is markdown-it's CommonMark, with tables and strikethrough", () => {
    const stock = new MarkdownIt({ html: true });
    const withoutFences = markup.filter((text) => !/```|~~~/.test(text));
    fc.assert(
      fc.property(
        withoutFences,
        (text) => void expect(commonmark(text).replace(/ id="[^"]*"/g, "")).toBe(stock.render(text).trim()),
      ),
      seeded,
    );
  });

  test("encodes addresses as markdown-it does", () => {
    const stock = new MarkdownIt();
    const parts = fc.constantFrom(
      "https://",
      "example.org",
      "/",
      "//",
      "é",
      "%20",
      "%",
      "?a=b",
      "#",
      ":",
      "@",
      ".",
      "_",
    );
    const links = fc.array(parts, { maxLength: 6 }).map((address) => `[a](${address.join("")})`);
    fc.assert(
      fc.property(links, (link) => void expect(commonmark(link)).toBe(stock.render(link).trim())),
      seeded,
    );
  });

  test("highlights fences, and keeps their blank lines", () => {
    expect(commonmark("- a\n  ```python\n  import os\n  ```")).toMatch(
      /<div class="highlight"><pre><code><span class="k/,
    );
    expect(commonmark("```nosuch\n\n<a>\n```")).toBe(
      '<div class="highlight"><pre><code class="language-nosuch">\n&lt;a&gt;\n</code></pre></div>',
    );
  });

  test("numbers footnotes as they are cited, and keeps those that are not", () => {
    const html = commonmark("a[^y] b[^x]\n\n[^z]: Z\n[^x]: X\n[^y]: Y [r]\n\n    [r]: /r\n");
    expect(html).toMatch(/<a class="footnote-ref" href="#fn:y">1<\/a>/);
    expect(html.match(/(?<=<li id="fn:)\w/g)).toEqual(["y", "x", "z"]);
    expect(html).toContain('Y <a href="/r">r</a>');
  });

  test("keeps site links", () => {
    expect(commonmark("[a]({filename}/a.md) [b](<|static|b c.png>)")).toBe(
      '<p><a href="{filename}/a.md">a</a> <a href="|static|b%20c.png">b</a></p>',
    );
  });

  test.each([
    ["attr_list", "a\n{ class=b }", '<p class="b">a</p>'],
    ["def_list", "> a\n> : b", "<dt>a</dt>\n<dd>b</dd>"],
    ["abbr", "*[A]: b\n\nA", '<abbr title="b">A</abbr>'],
    ["md_in_html", '<div markdown="1">\n*a*\n</div>', "<div>\n<p><em>a</em></p>\n</div>"],
    ["admonition", "- a\n\n  !!! note\n      b", '<p class="admonition-title">Note</p>\n<p>b</p>'],
    ["toc", "# A &amp; b", '<h1 id="a-b">'],
    ["smarty", '"a"\n"b"', "&ldquo;a&rdquo;\n&ldquo;b&rdquo;"],
    ["nl2br", "a\nb", "a<br>\nb"],
    ["codehilite", "    :::text\n    a", '<div class="highlight"><pre><code>a\n'],
    ["pymdownx.mark", "x==a *b*==", "<mark>a <em>b</em></mark>"],
    ["mdx_math", "$$a*b*$$", '<script type="math/tex; mode=display">a*b*</script>'],
  ])("has %s only when it is named", (name, text, html) => {
    expect(parser("commonmark", { extensions: [name] })(text)).toContain(html);
    expect(commonmark(text)).not.toContain(html);
  });
});

describe("the MARKDOWN setting", () => {
  const pythonFunction = (pythonName) =>
    Object.assign(
      () => {
        throw new Error(`${pythonName} is Python`);
      },
      { pythonName },
    );
  const withToc = (toc) => parser("pelican", { extension_configs: { toc } });

  test.each([
    { extensions: ["toc(permalink=True)"] },
    { extensions: ["toc"], extension_configs: { "markdown.extensions.toc": { permalink: true } } },
    { EXTENSION_CONFIGS: { "markdown.extensions.toc:TocExtension": { PERMALINK: true } } },
    { extension_configs: { markdown: { extensions: { toc: { permalink: true } } } } },
    {
      extensions: [
        {
          __python__: "markdown.extensions.toc.TocExtension",
          config: { permalink: true, slugify: pythonFunction("slugify") },
        },
      ],
    },
  ])("names an extension as %j", (setting) => {
    expect(parser("pelican", setting)("# A")).toContain('<a class="headerlink" href="#a"');
  });

  test("takes a function for heading ids, and fails on one in Python", () => {
    expect(withToc({ slugify: (text) => `x-${text}` })("# A")).toContain('id="x-A"');
    expect(withToc({ slugify: pythonFunction("slugify_unicode") })("# Привет мир")).toContain('id="привет-мир"');
    expect(() => withToc({ slugify: pythonFunction("mine") })("# A")).toThrow("mine is Python");
  });

  test("passes options through extra", () => {
    const render = parser("pelican", { extension_configs: { extra: { footnotes: { UNIQUE_IDS: true } } } });
    const id = (text) => /<li id="(.*?)"/.exec(render(`${text}[^1]\n\n[^1]: n`))[1];
    expect(id("a")).not.toBe(id("b"));
  });

  test("takes custom fences", () => {
    const superfences = { custom_fences: [{ name: "mermaid", class: "diagram" }] };
    expect(parser("pelican", { extension_configs: { superfences } })("```mermaid\na-->b\n```")).toBe(
      '<pre class="diagram"><code>a--&gt;b\n</code></pre>',
    );
  });

  test("is refused when it has the wrong shape", () => {
    expect(() => parser("pelican", { extensions: "toc" })("a")).toThrow("`extensions` must be a list");
  });
});

describe.each(["pelican", "commonmark"])("%s", (dialect) => {
  const render = parser(dialect, { extensions: ALL });

  test("takes any text", () => {
    const extras = fc.constantFrom(
      "[^1]",
      "[^1]: ",
      "!!! a",
      "{: .a}",
      "<p markdown>",
      "*[word]: ",
      "$",
      "[TOC]",
      "",
      '=== "a"',
      "++",
      "> [!a]",
      "%%",
      "[[A]]",
      "http://a",
    );
    const texts = fc.array(fc.tuple(markup, extras), { maxLength: 4 }).map((parts) => parts.flat().join(""));
    fc.assert(
      fc.property(texts, (text) => typeof render(text) === "string"),
      seeded,
    );
  });

  test("carries nothing over from one text to the next", () => {
    render("# A\n\n[r]: /u\n\n[^1]: n\n\n*[B]: c");
    expect(render("# A\n\n[r] [^1] B")).toBe('<h1 id="a">A</h1>\n<p>[r] [^1] B</p>');
  });

  test("keeps text within attributes as text", () => {
    const html = render('a[^"><x]\n\n[^"><x]: n\n\n```{.a ."><x title="<x>"}\nb\n```\n\n# C {: id=\'"\' }');
    expect(html).not.toContain("<x");
    expect(html).toContain('<h1 id="&quot;">');
  });

  test.each(["> ", "- ", "[^1]: "])("refuses %j nested past the limit, and not before", (marker) => {
    expect(render(`${marker.repeat(45)}deep`)).toContain("deep");
    expect(() => render(`${marker.repeat(5000)}deep`)).toThrow("nested more than 100 levels deep");
  });

  test.each([
    "[",
    "[a](",
    "*a ",
    "`a``",
    "<a ",
    "<p></p>",
    "<!--",
    "# a\n",
    "```a\n",
    "%% %",
    "a@",
    "http://a)",
    "[[A",
    "{!",
  ])("reads %j many times over", (unit) => {
    expect(render(`${unit.repeat(3000)}\n\nend`)).toContain("end");
  });
});

test("refuses what would blow a page up", () => {
  expect(() => pelican(`${"[".repeat(200)}a${"](b)".repeat(200)}`)).toThrow("nested more than 100");
  expect(() => pelican(`${"a|".repeat(500)}\n${"-|".repeat(500)}\n${"x\n".repeat(500)}`)).toThrow("lack more than");
  expect(() => parser("pelican", { extensions: ["toc"] })("[TOC]\n\n".repeat(101))).toThrow("more than 100 times");
});
