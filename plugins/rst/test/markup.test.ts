import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildBody, buildSource } from "./support.ts";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

// Each .html file is what Pelican 4.8 with docutils 0.19 gives for the .rst file beside it.
test.each(["text", "lists", "links", "tables", "directives"])("%s.rst gives the HTML of docutils", async (name) => {
  const { html, warnings } = await buildSource(fixture(`${name}.rst`));
  expect(warnings).toEqual([]);
  expect(html).toBe(fixture(`${name}.html`));
});

test("highlights code in directives and roles", async () => {
  const { html } = await buildBody(
    ".. code-block:: python\n   :classprefix: p-\n\n   pass\n\n.. code:: python\n\n   pass\n\n" +
      ".. role:: py(code)\n   :language: python\n\n:py:`pass`",
  );
  expect(html).toBe(
    '<div class="highlight"><pre><span></span><span class="p-k">pass</span>\n</pre></div>\n' +
      '<pre class="code python literal-block">\n<span class="k">pass</span>\n</pre>\n' +
      '<p><code class="py python"><span class="k">pass</span></code></p>\n',
  );
});

test("text stays text in attributes and comments", async () => {
  const { html } = await buildBody(
    '.. image:: a"b.png\n   :alt: "><i>\n\n.. --><i>\n\n:abbr:`a ("><i>)` `b <x"y>`_\n\n.. code:: "><i>\n\n   x',
  );
  expect(html).toContain('<img alt="&quot;&gt;&lt;i&gt;" src="a&quot;b.png" />');
  expect(html).toContain("<!-- - -><i> -->");
  expect(html?.replace(/<!--.*-->/, "")).not.toContain("<i>");
});

test("a formula that needs more than one line is MathML", async () => {
  const { html } = await buildBody(":math:`\\frac{a}{b}`");
  expect(html).toMatch(/<span class="formula"><math.*<mfrac><mi>a<\/mi><mi>b<\/mi><\/mfrac>/);
});

test("the standard files of characters need not exist", async () => {
  const { html, warnings } = await buildBody(".. include:: <isonum.txt>\n\n|copy| |nbsp| |copycat|");
  expect(html).toBe('<p>© &nbsp; <span class="problematic">|copycat|</span></p>\n');
  expect(warnings).toHaveLength(1);
});

test("the date directive gives the day of the build", async () => {
  const years = [new Date().getUTCFullYear()];
  const { html } = await buildBody(".. |year| date:: in %Y\n\n|year|", { settings: { TIMEZONE: "UTC" } });
  years.push(new Date().getUTCFullYear());
  expect(years.map((year) => `<p>in ${year}</p>\n`)).toContain(html);
});

describe("include", () => {
  test("reads sections and nested files, each from its own folder", async () => {
    const files = {
      "content/parts/a.inc": "Part\n====\n\n.. include:: b.inc\n",
      "content/parts/b.inc": "\nnowhere_\n\n.. |b| replace:: defined\n",
    };
    const { html, warnings } = await buildBody(".. include:: parts/a.inc\n\n|b|", { files });
    expect(html).toMatch(/<h2>Part<\/h2>\n<p>.*nowhere_.*<\/p>\n<p>defined<\/p>\n<\/div>/);
    expect(warnings).toMatchObject([{ file: expect.stringMatching(/b\.inc$/), line: 2 }]);
  });

  test.each([
    [":literal:\n   :start-line: 1\n   :end-line: 3", '<pre class="literal-block">\n*b*\nc\n</pre>\n'],
    [":start-after: a\n   :end-before: c", "<p><em>b</em></p>\n"],
    [":code: text\n   :start-line: -1", '<pre class="code text literal-block">\nd\n</pre>\n'],
  ])("takes a part with %j", async (options, expected) => {
    const files = { "content/a.inc": "a\n*b*\nc\nd\n" };
    expect((await buildBody(`.. include:: a.inc\n   ${options}`, { files })).html).toBe(expected);
  });

  test("raw and csv-table read files too", async () => {
    const files = { "content/a.inc": "<hr>", "content/b.csv": "x,*y*\n" };
    const { html } = await buildBody(".. raw:: html\n   :file: a.inc\n\n.. csv-table::\n   :file: b.csv", { files });
    expect(html).toMatch(/^<hr><table.*<td>x<\/td>\n<td><em>y<\/em>/s);
  });
});
