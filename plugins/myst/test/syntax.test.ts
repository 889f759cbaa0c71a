import { describe, expect, test } from "vitest";
import { ALL_EXTENSIONS, read, textOf, withExtensions } from "./support.ts";

const inlineMath = (tex) => `<span class="math math-inline">\\(${tex}\\)</span>`;

test.each([
  ["colon_fence", "::::{note}\n:::warn\na\n:::\n::::\nb", '<div class="warn"><p>a</p></div></div><p>b</p>'],
  ["colon_fence", ":::box\n:not: an option\n:::", '<div class="box"><p>:not: an option</p></div>'],
  ["deflist", "Term\n: Meaning", "<dl><dt>Term</dt><dd>Meaning</dd></dl>"],
  [
    "fieldlist",
    ":a *b*: one\n  two\n\n  three\n:c:\n\nend",
    '<dl class="field-list"><dt>a <em>b</em></dt><dd><p>one\ntwo</p><p>three</p></dd><dt>c</dt><dd></dd></dl><p>end</p>',
  ],
  [
    "tasklist",
    "- [x] a",
    '<ul class="contains-task-list"><li class="task-list-item"><input class="task-list-item-checkbox" type="checkbox" disabled checked> a</li></ul>',
  ],
  ["attrs_block", "{% raw %}\n\n{}", "<p>{% raw %}</p><p>{}</p>"],
  ["strikethrough", "~~a~~", "<s>a</s>"],
  ["smartquotes", `"It's" \`"a"\``, "“It’s” <code>&quot;a&quot;</code>"],
  ["replacements", "(c) a -- b...", "© a – b…"],
  ["linkify", "see example.org", '<a href="http://example.org">example.org</a>'],
  ["dollarmath", "$a_1 * b_2 * c$ and $ x $", `${inlineMath("a_1 * b_2 * c")} and ${inlineMath("x")}`],
  ["dollarmath", "$5 or $10, $HOME and $PATH, \\$1 or $x$", `$5 or $10, $HOME and $PATH, $1 or ${inlineMath("x")}`],
  ["dollarmath", "So\n$$\na\n=\n- b\n$$ (e)\nby {eq}`e`", '(1)</span>\\[a\n=\n- b\\]</div><p>by <a href="#e">(1)</a>'],
  [
    "amsmath",
    "\\begin{align*}\na &< b\n\\end{align*}",
    '<div class="math math-display">\\[\\begin{align*}\na &amp;&lt; b\n\\end{align*}\\]</div>',
  ],
  [
    "attrs_inline",
    '[a *b*]{.c #D k="v w"} [e](f){.g}{.h} [](#d)',
    '<span class="c" id="D" k="v w">a <em>b</em></span> <a href="f" class="g h">e</a> <a href="#D">d</a>',
  ],
  [
    "attrs_inline",
    "![a](b){w=10px align=center} `def`{l=python}",
    '<img src="b" alt="a" width="10px" class="align-center"> <code class="highlight language-python"><span class="k">def</span></code>',
  ],
  [
    "attrs_block",
    '{#q .c attribution="Author One"}\n> a\n\n{style=lower-alpha}\n1. b',
    '<blockquote class="c" id="q"><p>a</p><p class="attribution">— Author One</p></blockquote><ol type="a">',
  ],
  [
    "html_admonition",
    '<div class="admonition tip">\n<p class="title">*T*</p>\n**a**\n</div>',
    '<div class="tip admonition"><p class="admonition-title"><em>T</em></p><p><strong>a</strong></p></div>',
  ],
])("%s: %j", async (extension, source, expected) => {
  const { html, warnings } = await read(source, withExtensions(extension));
  expect(html).toContain(expected);
  expect(warnings).toEqual([]);
});

test("extensions are off until they are asked for", async () => {
  const source = ":a: $x$ ~~b~~ {{ c }} [d]{.e} 'f' (c) https://example.org";
  expect((await read(source)).html).toBe(`<p>${source}</p>`);
});

test("roles", async () => {
  const { html } = await read("{kbd}`<` {code}``a`b`` {file}`a/{b}` {pep}`8` \\{sub}`2`");
  expect(html).toBe(
    '<p><kbd>&lt;</kbd> <code>a`b</code> <code>a/<em>b</em></code> <a href="https://peps.python.org/pep-0008/">PEP 8</a> {sub}<code>2</code></p>',
  );
});

test("MathML, with a warning for TeX that cannot be read", async () => {
  const { html, warnings } = await read("$x^2$\n$\\nope$\n\n$$\na &= b \\\\ c &= d\n$$", {
    settings: { MYST_EXTENSIONS: ["dollarmath"], MYST_MATH: "mathml" },
  });
  expect(html).toMatch(/<math><msup><mi>x<\/mi><mn[^>]*>2<\/mn>/);
  expect(html).toMatch(/<math display="block".*<mtable/);
  expect(html).toContain(inlineMath("\\nope"));
  expect(warnings).toMatchObject([{ line: 6, message: expect.stringContaining("\\nope") }]);
});

describe("substitutions", () => {
  const header = `myst:
  substitutions:
    name: "*site*"
    site: {tags: [a, b]}
    box: "\`\`\`{note}\\n{{ name }}\\n\`\`\`"
    loop: "x {{ loop }}"
`;
  const options = { header, ...withExtensions(...ALL_EXTENSIONS) };

  test.each([
    ["A {{name}} `{{name}}`", "<p>A <em>site</em> <code>{{name}}</code></p>"],
    ["{{ site.tags[1] | upper ~ '-' + (site.tags | join('+')) }} {{ absent | default(1 + 2) }}", "<p>B-a+b 3</p>"],
    ["{{ box }}", '<div class="admonition note"><p class="admonition-title">Note</p><p><em>site</em></p></div>'],
    ["| {{ box }} |\n|-|", '<th><div class="admonition note">'],
  ])("%j", async (source, expected) => {
    expect((await read(source, options)).html).toContain(expected);
  });

  test.each(["absent", "loop", "name.constructor", "name | nope", "name name"])(
    "%s warns and stays",
    async (expression) => {
      const { html, warnings } = await read(`{{ ${expression} }}`, options);
      expect(html).toContain(`{{ ${expression} }}`);
      expect(warnings).toMatchObject([{ line: 11 }]);
    },
  );
});

describe("references", () => {
  test("a heading gets an id when something links to it, or by heading_anchors", async () => {
    const source = "# A b!\n## A b\n### C\n[](#a-b-1)";
    expect((await read(source)).html).toBe(
      '<h1>A b!</h1><h2 id="a-b-1">A b</h2><h3>C</h3><p><a href="#a-b-1">A b</a></p>',
    );
    expect((await read(source, { header: "myst: {heading_anchors: 1}\n" })).html).toContain('<h1 id="a-b">');
  });

  test("several labels can name one element, and a label needs no element", async () => {
    const { html, warnings } = await read("(a)=\n(b)=\n# [T](x)\n{ref}`a` {ref}`b` {ref}`c`\n\n(c)=");
    expect(html).toContain('<a href="#a">T</a> <a href="#a">T</a> <a href="#c">c</a></p><span id="c"></span>');
    expect(warnings).toEqual([]);
  });

  test("a label stays in place when a footnote below it moves", async () => {
    expect((await read("x[^n]\n\n(a)=\n[^n]: Note")).html).toContain('</p><span id="a"></span><section');
  });

  test("missing and repeated labels warn", async () => {
    const { html, warnings } = await read("(a)=\n# A\n(a)=\n# B\n{ref}`These words <c>`");
    expect(warnings.map(({ message }) => message)).toEqual(['The label "a" is used twice.', 'There is no target "c".']);
    expect(html).toContain("These words");
  });

  test("each kind has its own numbers", async () => {
    const figure = (name) => `(${name})=\n:::{figure} a.png\nCap\n:::\n`;
    const { html } = await read(
      `{numref}\`g\`, {numref}\`{name} %s <t>\`\n${figure("f")}:::{csv-table} Data\n:name: t\n1\n:::\n${figure("g")}`,
    );
    expect(html).toContain('<a href="#g">Figure 2</a>, <a href="#t">Data 1</a>');
  });

  test("contents and glossary", async () => {
    const { html } = await read(
      "# A\n:::{contents}\n:local:\n:depth: 1\n:::\n## B\n### C\n# D\n{term}`web site`\n:::{glossary}\nWeb site\n  Pages.\n:::",
    );
    expect(html).toContain('<nav class="contents"><ul><li><a href="#b">B</a></li></ul></nav><h2 id="b">');
    expect(html).toContain('<a href="#term-web-site">web site</a>');
    expect(html).toContain('<dt id="term-web-site">Web site</dt><dd>Pages.</dd>');
  });
});

test("footnotes are numbered by first use, and none is lost", async () => {
  const { html, warnings } = await read(
    'a[^y] b[^x] c[^y] [^none]\n\n[^x]: Ex[^"z]\n[^y]: Why\n[^"z]: Zed\n[^spare]: Spare\n[^x]: Again',
  );
  expect(textOf(html)).toBe("a1 b2 c1 [^none]FootnotesWhy ↩ ↩Ex3 ↩Zed ↩SpareAgain");
  for (const [, id] of html.matchAll(/href="#([^"]*)"/g)) expect(html.split(` id="${id}"`)).toHaveLength(2);
  expect(warnings.map(({ line }) => line).sort((a, b) => a - b)).toEqual([5, 10, 11]);
});
