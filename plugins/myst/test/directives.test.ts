import { describe, expect, test } from "vitest";
import { faultsOf, read, textOf } from "./support.ts";

const directive = (head, ...lines) => [`~~~${head}`, ...lines, "~~~", ""].join("\n");

test.each([
  [
    ["{note} First", "second"],
    '<div class="admonition note"><p class="admonition-title">Note</p><p>First\nsecond</p></div>',
  ],
  [
    ["{Admonition} *T*", "---", "class: [a, b]", "name: N", "---", "x"],
    '<div id="n" class="a b admonition"><p class="admonition-title"><em>T</em></p><p>x</p></div>',
  ],
  [
    ["{tip}", ":class: dropdown", "x"],
    '<details class="dropdown admonition tip"><summary class="admonition-title">Tip</summary><p>x</p></details>',
  ],
  [["{dropdown} More", ":open:", "x"], '<details class="dropdown" open=""><summary>More</summary><p>x</p></details>'],
  [["{versionadded} 1.2", "x"], "Added in version 1.2</p><p>x</p>"],
  [
    ["{epigraph}", "Words.", "", "-- Author One"],
    '<blockquote class="epigraph"><p>Words.</p><p class="attribution">— Author One</p></blockquote>',
  ],
  [["{topic} T", "x"], '<div class="topic"><p class="topic-title">T</p><p>x</p></div>'],
  [["{div} a b", "x"], '<div class="a b"><p>x</p></div>'],
  [
    ["{card} T", ":link: https://example.org/", "x"],
    '<p class="card-title"><a href="https://example.org/">T</a></p><p>x</p>',
  ],
  [["{line-block}", "a", "  *b*"], '<div class="line">a</div><div class="line">\u00a0\u00a0<em>b</em></div>'],
  [["{parsed-literal}", "a *b*"], '<pre class="literal-block">a <em>b</em></pre>'],
  [["{raw} html", "<b>x</b>"], "<b>x</b>"],
  [["{mermaid}", "a --> b"], '<pre class="mermaid">a --&gt; b</pre>'],
  [
    ["{image} a.png", ':alt: "A \\"b\\" <c>"', ":width: 10em", ":height: 40", ":scale: 50%", ":target: /b"],
    '<a href="/b"><img src="a.png" alt="A &quot;b&quot; &lt;c&gt;" height="20" style="width:5em"></a>',
  ],
  [["{image} a.png", ":alt: |", ":  one", ":  two"], 'alt="one\ntwo"'],
  [
    ["{figure-md} f", "![a](a.png)", "", "Cap"],
    '<figure id="f" class="numbered"><p><img src="a.png" alt="a"></p><figcaption><p><span class="caption-number">Figure 1</span> Cap</p>',
  ],
  [
    ["{list-table}", ":stub-columns: 1", ":widths: 1 3", "* - a", "  - b"],
    '<col style="width:25%"><col style="width:75%"></colgroup><tbody><tr><th>a</th><td>b</td></tr>',
  ],
  [
    ["{csv-table}", ':header: A, "B, C"', '1, "say ""*hi*"""'],
    "<th>A</th><th>B, C</th></tr></thead><tbody><tr><td>1</td><td>say &quot;<em>hi</em>&quot;</td>",
  ],
  [["{table} Cap", ":align: right", "| a |", "|---|"], '<figcaption><p>Cap</p></figcaption><table align="right">'],
  [
    ["{math}", "a &= b", "", "c < d"],
    "\\[\\begin{gathered}\\begin{aligned}a &amp;= b\n\\end{aligned}\\\\\nc &lt; d\n\\end{gathered}\\]",
  ],
])("%j", async (lines, expected) => {
  const { html, warnings } = await read(directive(...lines));
  expect(html).toContain(expected);
  expect(warnings).toEqual([]);
});

describe("code", () => {
  test("is highlighted in fences and directives alike", async () => {
    const { html } = await read(directive("python", "def f(): pass"));
    expect(html).toMatch(/^<div class="highlight"><pre>.*<span class="k">def<\/span>/);
    expect((await read(directive("{code-block} python", "", "def f(): pass"))).html).toBe(html);
  });

  test("has numbered and emphasized lines, and a caption", async () => {
    const { html } = await read(
      directive(
        "{code-block} text",
        ":lineno-start: 9",
        ":emphasize-lines: 2-",
        ":caption: Cap",
        ":dedent:",
        "  a",
        "   b",
      ),
    );
    expect(textOf(html)).toBe("Cap 9 a\n10  b");
    expect(html).toContain('a\n<span class="hll"><span class="linenos">10 </span> b');
  });
});

test.each([
  [["{nope} arg", ":a: <b>", "body"], "{nope} is not known", "{nope}arg:a: &lt;b&gt;\nbody"],
  [["{note}", ":colour: red", "body"], "ignores `:colour: red`", "Notebody"],
  [["{list-table} Cap", "body"], "needs a list of rows", "Capbody"],
  [["{csv-table}", 'a,"body'], "not valid CSV", "a,&quot;body"],
  [["{figure} javascript:alert(1)", "body"], "cannot use the address", "body"],
])("%j warns and keeps its text", async (lines, message, text) => {
  const { html, warnings } = await read(directive(...lines));
  expect(warnings).toMatchObject([{ line: 5, message: expect.stringContaining(message) }]);
  expect(textOf(html)).toBe(text);
});

describe("includes", () => {
  test("nest, are relative to their own file, and share labels and footnotes", async () => {
    const files = {
      "parts/a.txt": `---\ntitle: Ignored\n---\n(a)=\n# A[^n]\n\n${directive("{include} b.txt")}`,
      "parts/b.txt": "\n\n{nope}`b`",
    };
    const { html, warnings } = await read(
      `{ref}\`a\`\n\n${directive("{include} ../parts/a.txt", ":heading-offset: 1")}\n[^n]: Note`,
      { files },
    );
    expect(html).toContain('<p><a href="#a">A</a></p><h2 id="a">A<sup>');
    expect(html).not.toContain("Ignored");
    expect(warnings).toMatchObject([{ file: expect.stringMatching(/b\.txt$/), line: 3 }]);
  });

  test.each([
    [["{include} /a.py", ":start-after: two", ":end-before: four"], "three"],
    [["{include} a.py", ":start-line: 1", ":end-line: -2", ":literal:"], "two"],
    [["{literalinclude} a.py", ":lines: 1,3-"], "one\nthree\nfour"],
    [["{literalinclude} a.py", ":start-after: tw", ":end-at: fo", ":lineno-match:"], "3 three\n4 four"],
    [["{csv-table}", ":file: a.py"], "onetwothreefour"],
  ])("%j", async (lines, expected) => {
    const { html } = await read(directive(...lines), { files: { "content/a.py": "one\ntwo\nthree\nfour\n" } });
    expect(textOf(html)).toBe(expected);
  });

  test.each([
    ["absent.txt", "post.md", 5, /"absent.txt".*does not exist/],
    ["../../outside.txt", "post.md", 5, /outside/],
    ["a.txt", "b.txt", 2, /a\.txt → b\.txt → a\.txt/],
  ])("%s is a fault with its place", async (name, file, line, message) => {
    const files = {
      "content/a.txt": directive("{include} b.txt"),
      "content/b.txt": `\n${directive("{include} a.txt")}`,
    };
    expect(await faultsOf(read(directive(`{include} ${name}`), { files }))).toMatchObject([
      { file: expect.stringContaining(file), line, message: expect.stringMatching(message) },
    ]);
  });
});
