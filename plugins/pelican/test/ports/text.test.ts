import { openTestSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { built, escaping, outputsOf, page, post, siteWith } from "./support.ts";

const rst = (body) => `R\n##\n\n:date: 2020-01-01\n\n${body}\n`;

describe("summary", () => {
  const [BEGIN, END] = ["<!-- PELICAN_BEGIN_SUMMARY -->", "<!-- PELICAN_END_SUMMARY -->"];
  const template = "{{ a.has_summary }}|{{ a.summary|trim }}|{{ a.content|trim }}";

  test.each(["summary", "minchin.pelican.plugins.summary"])(
    "takes what is between the markers, as %s",
    async (name) => {
      const content = {
        "a.md": post("A", `a ${BEGIN}b *c ${END} d* e`),
        "b.md": post("B", `[l]({filename}a.md) &lt;b&gt; ${END} two`),
        "c.md": post("C", `One *a ${BEGIN} b* c`),
        "d.md": post("D", "One", "Summary: Own"),
        "e.md": post("E", "One"),
        "r.rst": rst("One\n\n.. PELICAN_END_SUMMARY\n\ntwo"),
      };
      const link = '<a href="https://e.com/a.html">l</a> &lt;b&gt;';
      expect(await outputsOf([name, "rst"], content, template)).toMatchObject({
        "a.html": "True|b <em>c </em>|<p>a b <em>c  d</em> e</p>",
        "b.html": `True|<p>${link} </p>|<p>${link}  two</p>`,
        "c.html": "True|b c|<p>One <em>a  b</em> c</p>",
        "d.html": "True|<p>Own</p>|<p>One</p>",
        "e.html": "False|<p>One</p>|<p>One</p>",
        "r.html": "True|<p>One</p>|<p>One</p>\n\n<p>two</p>",
      });
    },
  );

  test("takes other markers, or the first paragraph", async () => {
    const content = { "a.md": post("A", "# H\n\nOne\n\ntwo"), "b.md": post("B", "x\n\ny\n\n<!--more-->\n\nz") };
    const settings = { SUMMARY_USE_FIRST_PARAGRAPH: true, SUMMARY_END_MARKER: "<!--more-->" };
    expect(await outputsOf("summary", content, "{{ a.summary|trim }}", settings)).toMatchObject({
      "a.html": "One",
      "b.html": "<p>x</p>\n<p>y</p>",
    });
  });
});

test.each(["read_more", "read_more_link"])("%s ends a cut summary with a link", async (name) => {
  const content = {
    "a.md": post("A", "one\n\ntwo three *four five* six"),
    "b.md": post("B", "one two"),
    "c.md": post("C", "one two three four five", "Summary: Own"),
    ...escaping("{{ a.summary }}"),
  };
  expect(await outputsOf(name, content, "", { SUMMARY_MAX_LENGTH: 4 })).toMatchObject({
    "a.html":
      '<p>one</p>\n<p>two three <em>four …</em><a class="read-more" href="/a.html"><span>continue</span></a></p>',
    "b.html": "<p>one two</p>",
    "c.html": "<p>Own</p>",
  });
});

test("extract_toc moves the contents of Markdown and reST into toc", async () => {
  const content = {
    "a.md": post("A", "Intro\n\n[TOC]\n\n# H & 1\n\n<div>x</div>"),
    "b.md": post("B", "[TOC]\n\nNo headings"),
    "r.rst": rst("x\n\n.. contents::\n\nOne\n---\n\ny"),
    ...escaping("{{ a.toc }}|{{ a.content }}"),
  };
  const outputs = await outputsOf(["extract_toc", "rst"], content, "", { MARKDOWN: { extensions: ["toc"] } });
  expect(outputs["a.html"].replaceAll("\n", "")).toBe(
    '<div class="toc"><ul><li><a href="#h-1">H &amp; 1</a></li></ul></div>|<p>Intro</p><h1 id="h-1">H &amp; 1</h1><div>x</div>',
  );
  expect(outputs["b.html"]).toMatch(/^\|/);
  expect(outputs["r.html"]).toMatch(/^<div class="toc">.*href="#one".*<\/div>\|<p>x<\/p>\s*<div class="section"/s);
});

test("simple_footnotes numbers the notes, and leaves code alone", async () => {
  const content = { "a.md": post("A", 'T[ref]one *"em"*[/ref] `[ref]no[/ref]` [ref]open [ref]two[/ref]') };
  const mark = (n, title) =>
    `<sup id="sf-a-${n}-back"><a href="#sf-a-${n}" class="simple-footnote" title="${title}">${n}</a></sup>`;
  const note = (n, html) =>
    `<li id="sf-a-${n}">${html} <a href="#sf-a-${n}-back" class="simple-footnote-back">↩</a></li>`;
  expect((await outputsOf("simple_footnotes", content))["a.html"]).toBe(
    `<p>T${mark(1, "one &quot;em&quot;")} <code>[ref]no[/ref]</code> [ref]open ${mark(2, "two")}</p>` +
      `<ol class="simple-footnotes">${note(1, 'one <em>"em"</em>')}${note(2, "two")}</ol>`,
  );
});

describe("jinja2content", () => {
  const content = {
    "a.md": post("A {{ 1 + 1 }}", "{% from 'index.html' import m %}{{ m('<b>') }} {% include 'inc.html' %}"),
    "../macros/index.html": "{% macro m(x) %}*{{ x }}*{% endmacro %}",
    "/theme/templates/inc.html": "inc",
    "/theme/templates/index.html": "the theme's",
  };

  test("renders a source with templates of its own, which do not replace the theme's", async () => {
    const site = openTestSite(
      siteWith("jinja2content", content, undefined, { JINJA2CONTENT_TEMPLATES: ["../macros"] }),
    );
    onTestFinished(site.remove);
    expect((await site.build()).outputs).toMatchObject({
      "a-2.html": "<p><em><b></em> inc</p>",
      "index.html": "the theme's",
    });
    site.write({ "macros/index.html": "{% macro m(x) %}new{% endmacro %}" });
    expect((await site.build()).outputs["a-2.html"]).toBe("<p>new inc</p>");
  });

  test("includes from the content folder, and from nowhere above it", async () => {
    const including = (name) => ({ "a.md": post("A", `{% include '${name}' %}`), "in.txt": "in", "/out.txt": "out" });
    expect((await outputsOf("jinja2content", including("in.txt")))["a.html"]).toBe("<p>in</p>");
    const { outputs, warnings } = await built("jinja2content", including("../out.txt"));
    expect(outputs["a.html"]).toBeUndefined();
    expect(warnings).toMatchObject([
      { file: "content/a.md", line: 5, message: expect.stringContaining("no template") },
    ]);
  });
});

test.each([
  ["yaml_metadata", "<p>a\n- b</p>"],
  ["frontmark", "<p>a</p>\n<ul>\n<li>b</li>\n</ul>"],
])("%s reads the header as YAML in a Pelican configuration", async (name, html) => {
  const content = {
    "a.md": '---\ntitle: "Bread: the starter"\ndate: 2020-01-01\ntags:\n  - flour\n  - water\nslug: a\n---\n\na\n- b',
    "/pelicanconf.py": 'PATH = "content"',
  };
  const site = siteWith(name, content, "{{ a.title }}|{{ a.tags|join('+') }}|{{ a.content|trim }}");
  const opened = openTestSite({ ...site, settings: {} });
  onTestFinished(opened.remove);
  expect((await opened.build()).outputs["a.html"]).toBe(`Bread: the starter|flour+water|${html}`);
});

test.each([
  ["yaml_metadata", "a, b|Jo, Al|True False No"],
  ["frontmark", "a+b|Jo+Al|True False No"],
  ["md-metayaml", "a+b|Jo+Al|yes Off No"],
])("how %s reads yes, no and names with commas", async (name, expected) => {
  const header = "title: No\nslug: a\ndate: 2020-01-01\ntags: a, b\nauthors: 'Jo, Al'\ntoc: yes\ncomments: Off";
  const template =
    "{{ a.tags|join('+') }}|{{ a.authors|join('+') }}|{{ a.metadata.toc }} {{ a.comments }} {{ a.title }}";
  const outputs = await outputsOf(name, { "a.md": `---\n${header}\n---\n\nText` }, template);
  expect(outputs["a.html"]).toBe(expected);
});

test("youtube takes the option nocookie", async () => {
  const outputs = await outputsOf(["youtube", "rst"], { "r.rst": rst(".. youtube:: abc\n   :nocookie: yes") });
  expect(outputs["r.html"]).toContain('src="https://www.youtube-nocookie.com/embed/abc"');
});

test("pelican_gist embeds the script, with a link where the original has the fetched code", async () => {
  const content = { "pages/p.md": page("P", "[gist:id=3254906,file=a&b.sh,filetype=bash]\n\n`[gist:id=1]`") };
  const address = "https://gist.github.com/3254906";
  expect((await outputsOf("pelican_gist", content))["pages/p.html"]).toBe(
    `<div class="gist"><script src="${address}.js?file=a%26b.sh"></script><noscript><a href="${address}">${address}</a></noscript></div>\n` +
      "<p><code>[gist:id=1]</code></p>",
  );
});

describe("youtube", () => {
  const frame = (rest) => `<iframe src="https://www.youtube.com/embed/${rest}></iframe></div>`;
  const usual = 'allowfullscreen seamless frameBorder="0"';

  test.each([
    ["abc", `<div class="youtube youtube-16x9">${frame(`abc" ${usual}`)}`],
    ["abc?a=1&amp;b=2\n   :width: 800", `<div class="youtube">${frame(`abc?a=1&amp;b=2" width="800" ${usual}`)}`],
    ['a"b\n   :class: x\n   :allowfullscreen: no\n   :seamless: no', `<div class="youtube x">${frame('a&quot;b"')}`],
  ])("embeds %j", async (directive, html) => {
    const outputs = await outputsOf(["pelican_youtube", "rst"], { "r.rst": rst(`.. youtube:: ${directive}`) });
    expect(outputs["r.html"].trim()).toBe(html);
  });

  test("does no harm on a site without reST", async () => {
    expect((await outputsOf("youtube", { "a.md": post("A") }))["a.html"]).toBe("<p>Body.</p>");
  });
});

test("headerid ends the headings of reST with a link", async () => {
  const outputs = await outputsOf(["headerid", "rst"], { "r.rst": rst("x\n\n.. _label:\n\nOne\n---\n\ny") });
  expect(outputs["r.html"]).toContain(
    '<h2>One<a class="headerlink" href="#one" title="Permalink to this headline">*</a></h2>',
  );
});

test("interlinks expands the keywords that it knows", async () => {
  const content = { "a.md": post("A", "[a](w>py) [b](this>x) [c](no>x) ![i](w>i.png)") };
  expect((await outputsOf("interlinks", content, undefined, { INTERLINKS: { w: "http://w/" } }))["a.html"]).toBe(
    '<p><a href="http://w/py">a</a> <a href="https://e.com/x">b</a> <a href="no&gt;x">c</a> <img alt="i" src="http://w/i.png"></p>',
  );
});

test("section_number counts three levels from the first heading", async () => {
  const content = { "a.md": post("A", "## a\n\n### b\n\n#### d\n\n##### e\n\n## f\n\n#### g") };
  // The original has ". e".
  expect((await outputsOf("section_number", content, "{{ a.content|striptags }}"))["a.html"]).toBe(
    "1. a 1.1. b 1.1.1. d e 2. f 2.1.1. g",
  );
});

test("a marked summary has the footnotes of its text, whichever plugin is named first", async () => {
  const content = { "a.md": post("A", "One[ref]note[/ref].\n\n<!-- PELICAN_END_SUMMARY -->\n\nTwo.") };
  const outputs = await outputsOf(["summary", "simple_footnotes"], content, "{{ a.summary|striptags }}");
  expect(outputs["a.html"]).toBe("One1.");
});
