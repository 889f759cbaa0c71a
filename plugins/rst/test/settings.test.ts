import { expect, test } from "vitest";
import { buildBody, faultOf } from "./support.ts";

const NOTE = "a [1]_\n\n.. [1] b";
const TABLE = "=== ===\na   b\n=== ===";

test.each([
  [{ initial_header_level: 3 }, "A\n=\n\nB\n-", /<h3>A<\/h3>.*<h4>B<\/h4>/s],
  [{ INITIAL_HEADER_LEVEL: "6" }, "A\n=\n\nB\n-", /<h6>A<\/h6>.*<h6>B<\/h6>/s],
  [
    { smart_quotes: "yes" },
    `"*a*" it's '80s -- b--- c... \\"d\\" \`\`"e"\`\``,
    /“<em>a<\/em>” it’s ’80s – b— c… &quot;d&quot; .*&quot;e/,
  ],
  [{ smart_quotes: true }, `"'a'" http://example.org/a--b`, /“‘a’” .*>http:\/\/example.org\/a--b</],
  [{ smart_quotes: "alt", language_code: "de" }, '"a"', /»a«/],
  [{ math_output: "MathJax https://example.org/m.js" }, ":math:`a<b`", /<span class="math">\\\(a&lt;b\\\)<\/span>/],
  [{ math_output: "mathjax" }, ".. math:: a \\\\ b", /<div class="math">\n\\begin{align\*}\na \\\\ b\n\\end{align\*}/],
  [{ math_output: "LaTeX" }, ".. math:: a", /<pre class="math">\na\n<\/pre>/],
  [{ math_output: "MathML" }, ":math:`a`", /<p><math[^>]*><mi>a<\/mi><\/math>/],
  [{ footnote_references: "superscript" }, NOTE, /a<a [^>]*><sup>1<\/sup>/],
  [{ footnote_backlinks: 0 }, NOTE, /<td class="label">\[1\]/],
  [{ toc_backlinks: false }, ".. contents::\n\nA\n=", /<h2>A<\/h2>/],
  [{ attribution: "parentheses" }, "a\n\n  b\n\n  -- c", /attribution">\(c\)/],
  [{ table_style: "borderless, colwidths-auto" }, TABLE, /class="borderless docutils">\n<tbody/],
  [{ syntax_highlight: "none" }, ".. code:: python\n\n   pass", /">\npass\n/],
  [{ compact_lists: false }, "- a", /<ul>\n<li><p class="first">a/],
  [{ field_name_limit: 0 }, "a\n\n:a very long field name: b", /name:<\/th><td/],
  [{ cloak_email_addresses: true }, "a@example.org", /&#37;&#52;&#48;example&#46;org">a<span>&#64;<\/span>/],
  [{ strip_comments: true }, ".. secret\n\na", /^<p>a/],
  [{ id_prefix: "x-", auto_id_prefix: "id" }, `${NOTE}\n\nA\n=`, /id="x-id1".*id="x-a"/s],
  [{ tab_width: 2 }, "::\n\n  a\n  \tb", /a\n {2}b/],
  [{ character_level_inline_markup: true }, "日本*語*です", /本<em>語<\/em>で/],
  [{ raw_enabled: false }, ".. raw:: html\n\n   <b>", /&lt;b&gt;/],
  [{ file_insertion_enabled: false }, ".. include:: post.rst", /problematic/],
  [{ halt_level: 2, generator: 0 }, "a", /^<p>a/],
])("DOCUTILS_SETTINGS %j", async (DOCUTILS_SETTINGS, body, expected) => {
  expect((await buildBody(body, { settings: { DOCUTILS_SETTINGS } })).html).toMatch(expected);
});

test("a wrong value is named", async () => {
  const fault = await faultOf("a", { settings: { DOCUTILS_SETTINGS: { math_output: "png" } } });
  expect(fault.message).toMatch(/math_output.*MathJax/s);
});

test("PYGMENTS_RST_OPTIONS are defaults that a block may override", async () => {
  const { html } = await buildBody(".. code-block:: text\n\n   a\n\n.. code-block:: text\n   :linenos: none\n\n   b", {
    settings: { PYGMENTS_RST_OPTIONS: { linenos: "table", cssclass: "code" } },
  });
  expect(html).toMatch(/^<div class="code"><table class="codetable">.*<div class="code"><pre><span><\/span>b/s);
});

test.each([
  [true, "¶"],
  ['<i class="link"></i>', '<i class="link"></i>'],
])("RST_PERMALINKS = %j", async (RST_PERMALINKS, sign) => {
  const { html } = await buildBody("A b\n===", { settings: { RST_PERMALINKS } });
  expect(html).toContain(`<h2>A b<a class="headerlink" href="#a-b" title="Link to this heading">${sign}</a></h2>`);
});

test("quotes beside literals are curled as docutils curls them", async () => {
  const settings = { DOCUTILS_SETTINGS: { smart_quotes: true } };
  const { html } = await buildBody('("``a``", "``b``") (``“`` c)', { settings });
  expect(html?.replace(/<\/?tt[^>]*>/g, "|")).toBe("<p>(”|a|”, “|b|”) (|“| c)</p>\n");
});
