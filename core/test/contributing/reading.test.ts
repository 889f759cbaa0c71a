import { escapeHtml } from "@site/core";
import { buildSite } from "@site/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { makeSite, post } from "../../../test/support/site.ts";
import { faultOf, tapping } from "./support.ts";

describe("sources_init", () => {
  const adding = (...added) => tapping("sources_init", (sources) => added.forEach((each) => void sources.add(each)));

  test("adds articles and pages, in the order of their paths, whatever ARTICLE_PATHS says", async () => {
    const plugin = adding(
      { path: "cms/a.md", text: post("A", {}, "[B]({filename}/posts/b.md)").replaceAll("\n", "\r\n") },
      { path: "pages/c.html", text: "<title>C</title><p>C" },
    );
    const files = { "content/posts/b.md": post("B") };
    const { site, outputs } = await buildSite({
      files,
      plugins: [plugin],
      settings: { ARTICLE_PATHS: ["posts"], OUTPUT_SOURCES: true },
    });
    expect(site.contents.map(({ kind, title }) => `${kind} ${title}`)).toEqual(["article A", "article B", "page C"]);
    expect(outputs["a.html"]).toContain('<a href="/b.html">B</a>');
  });

  test.each([
    ["../a.md", /outside the content folder/],
    ["b.md", /has a source b.md already/],
    ["a.unknown", /no active reader/],
  ])("refuses %s, and names the plugin", async (path, message) => {
    const fault = await faultOf({ files: { "content/b.md": post("B") }, plugins: [adding({ path, text: post("A") })] });
    expect(fault).toMatchObject({
      message: expect.stringMatching(message),
      origin: expect.stringMatching(/^plugins\[0\]/),
    });
  });
});

describe("shortcodes", () => {
  const plugin = tapping("shortcodes_init", (shortcodes) => {
    shortcodes.add("show", ({ args, named, body }) => `<i>${escapeHtml(JSON.stringify([args, named, body]))}</i>`);
    shortcodes.add("key", async ({ args }) => `<kbd>${args[0]}</kbd>`);
    shortcodes.add("box", ({ body }, { markdown }) => `<div>${markdown(body)}</div>`);
    shortcodes.add("again", (_, { markdown }) => markdown("{% again %} {% again %}"));
    shortcodes.add("card", ({ named }, { render }) => render("card", named));
    shortcodes.add("odd", (_, { warn }) => warn("this is odd") ?? "");
    shortcodes.add("fail", () => null.length);
  });
  const html = async (body, more = {}) =>
    (await buildSite({ files: { "content/a.md": post("A", {}, body), ...more }, plugins: [plugin] })).site.articles[0]
      .content;
  const shown = async (body) =>
    [...(await html(body)).matchAll(/<i>(.*?)<\/i>/g)].map(([, json]) =>
      JSON.parse(json.replaceAll("&quot;", '"').replaceAll("&#39;", "'").replaceAll("&gt;", ">")),
    );

  test.each([
    [`{% show a "b c" k=v q="x \\"y\\"" 'd e' %}`, [[["a", "b c", "d e"], { k: "v", q: 'x "y"' }, null]]],
    ["{{< show *a* https://a.example/?b=c >}}", [[["*a*", "https://a.example/?b=c"], {}, null]]],
    ['{% show "a %} b" it\'s /path/ %}', [[["a %} b", "it's", "/path/"], {}, null]]],
    ["{{< show\n  a=1\n>}}", [[[], { a: "1" }, null]]],
    ["{% show %}*b*{% endshow %}", [[[], {}, "*b*"]]],
    ["{{% show %}}b{{% /show %}}", [[[], {}, "b"]]],
    [
      "{% show 1 %} {% show 2 %}b{% endshow %}",
      [
        [["1"], {}, null],
        [["2"], {}, "b"],
      ],
    ],
    ["{{< show a />}} b {{< /show >}}", [[["a"], {}, null]]],
    ["{{< show >}}`{{< /show >}}`{{< /show >}}", [[[], {}, "`{{&lt; /show >}}`"]]],
  ])("%j", async (body, calls) => {
    expect(await shown(body)).toEqual(calls);
  });

  test.each([
    "`{% key A %}`",
    "``a ` {% key A %}``",
    "```\n{% key A %}\n```",
    "> ~~~\n> {% key A %}\n> ~~~",
    "    {% key A %}",
    "- a\n\n      {% key A %}",
    "- ```\n  {% key A %}\n  ```",
    "<pre>\n{% key A %}\n</pre>",
    "{% unknown A %}",
  ])("%j stays text", async (body) => {
    expect(await html(body)).toMatch(/\{% \w+ A %\}/);
  });

  test.each(["- a\n\n    {% key A %}", "a\n    {% key A %}", "a ` b\n\n{% key A %} `", "**{% key A %}**"])(
    "%j is no code",
    async (body) => {
      expect(await html(body)).toContain("<kbd>A</kbd>");
    },
  );

  test("one within another runs when the body is rendered, and blocks get no paragraph", async () => {
    expect(await html("{% box %}\n*a* {% key B %}\n{% endbox %}\n{% box %}c{% endbox %}")).toBe(
      "<div><p><em>a</em> <kbd>B</kbd></p></div>\n<div><p>c</p></div>",
    );
  });

  test("work in every reader, and in no reader's code", async () => {
    const cell = (cell_type, source) => ({ cell_type, source, metadata: {}, outputs: [] });
    const files = {
      "content/a.html":
        '<title>A</title><meta name="date" content="2020-01-01"><p>{% key "A" %}<code>{% key B %}</code>',
      "content/b.rst":
        'B\n=\n\n:date: 2020-01-01\n\n{% key "A" %} ``{% key B %}``::\n\n  {% key B %}\n\n.. code:: text\n\n   {% key B %}\n',
      "content/c.json": JSON.stringify({
        title: "C",
        date: "2020-01-01",
        content: '{% key "A" %}<pre>{% key B %}</pre>',
      }),
      "content/d.myst": '---\ntitle: D\ndate: 2020-01-01\n---\n```{note}\n{% key "A" %}\n```\n\n```\n{% key B %}\n```',
      "content/e.nbdata": "Title: E\nDate: 2020-01-01\n",
      "content/e.ipynb": JSON.stringify({
        nbformat: 4,
        metadata: {},
        cells: [cell("markdown", ['{% key "A" %}']), cell("code", ["{% key B %}"])],
      }),
    };
    const { site } = await buildSite({ files, plugins: ["rst", "json", "myst", "notebook", plugin] });
    expect(site.articles.map(({ content }) => content.match(/<kbd>.*?<\/kbd>|sitestash/g))).toEqual(
      Array(5).fill(["<kbd>A</kbd>"]),
    );
  });

  test("leave only their text in a heading's id, and in an attribute", async () => {
    expect(await html('# Press {% key "Page Up" %}\n\n![{% key A&B %}](https://a.example/b.png) b="{% key C %}"')).toBe(
      '<h1 id="press-page-up">Press <kbd>Page Up</kbd></h1>\n<p><img src="https://a.example/b.png" alt="A&amp;B"> b=&quot;<kbd>C</kbd>&quot;</p>',
    );
  });

  test("keep a reST table whole, and stay text in a doctest", async () => {
    const rule = `+${"-".repeat(21)}+---+`;
    const text = `B\n=\n\n:date: 2020-01-01\n\n${rule}\n| {% key "Page Up" %} | b |\n${rule}\n\n>>> 1\n{% key B %}\n\n{% key C %}`;
    const { site, warnings } = await buildSite({ files: { "content/b.rst": text }, plugins: ["rst", plugin] });
    expect(warnings).toEqual([]);
    expect(site.articles[0].content).toMatch(/<td><kbd>Page Up<\/kbd><\/td>.*\{% key B %\}.*<kbd>C<\/kbd>/s);
  });

  test("can render a template, which escapes", async () => {
    const files = { "overrides/templates/card.html": "<b>{{ name }} of {{ SITENAME }}</b>" };
    expect(await html('{{< card name="<a>" >}}', files)).toBe("<p><b>&lt;a&gt; of A Pelican Blog</b></p>");
  });

  test("faults and warnings have the package and the line, also below a long shortcode", async () => {
    const site = (last) => ({
      files: { "content/a.md": post("A", {}, `{% box %}\na\n{% endbox %}\n\n${last}`) },
      plugins: [plugin],
    });
    const place = { file: "content/a.md", line: 8 };
    expect(await faultOf(site("{% fail %}"))).toMatchObject({
      ...place,
      origin: expect.stringMatching(/^plugins\[0\] \(shortcode fail/),
    });
    expect((await buildSite(site("{% odd %}"))).warnings).toMatchObject([{ ...place, message: "this is odd" }]);
    expect((await faultOf(site("{% again %}"))).message).toMatch(/nested more than/);
  });

  test("no placeholder is ever left, whatever the text", async () => {
    const parts = [
      "{% key A %}",
      "{% box %}",
      "{% endbox %}",
      "{{< key B />}}",
      "{%",
      "%}",
      '"',
      "`",
      "```",
      "\n",
      "\n\n",
      "    ",
      "- ",
      "*",
      "a",
    ];
    const bodies = fc.sample(fc.array(fc.constantFrom(...parts), { maxLength: 14, size: "max" }), {
      seed: 1,
      numRuns: 300,
    });
    const files = Object.fromEntries(bodies.map((body, at) => [`content/${at}.md`, post(`P${at}`, {}, body.join(""))]));
    const lenient = tapping("shortcodes_init", (shortcodes) =>
      shortcodes.add("box", ({ body = "" }, { markdown }) => markdown(body)),
    );
    const { site } = await buildSite({ files, plugins: [plugin, lenient], mode: "serve" });
    expect(site.articles.filter(({ content }) => content.includes("sitestash")).map(({ content }) => content)).toEqual(
      [],
    );
  });
});

test("added sources and shortcodes follow their data through the cache, threads and the dev server", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./cms.mjs"], THREADS: 2 },
    "cms.mjs": `import fs from "node:fs";
      export function initialize(_, host) {
        const read = (name) => fs.readFileSync(host.root + "/far/" + name, "utf8");
        host.watch("far");
        host.hooks.sources_init.tap("cms", (sources) => sources.add({ path: "b.md", text: "Title: B\\nDate: 2020-01-01\\n\\n" + read("body") }));
        host.hooks.shortcodes_init.tap("cms", (shortcodes) => {
          shortcodes.add("word", () => read("word"));
          shortcodes.add("card", (_, context) => context.render("card"));
        });
      }`,
    "content/a.md": post("A", {}, "{% word %} {% card %}"),
    "overrides/templates/card.html": "clubs",
    "far/body": "first",
    "far/word": "one",
  });
  await site.build();
  site.write({ "far/body": "second", "far/word": "two" });
  await site.build();
  expect(site.read("output/a.html")).toContain("two clubs");
  expect(site.read("output/b.html")).toContain("second");

  const server = await site.serve();
  const wait = { timeout: 20_000 };
  site.write({ "far/body": "third", "far/word": "three" });
  await expect.poll(() => server.text("/b.html"), wait).toContain("third");
  await expect.poll(() => server.text("/a.html"), wait).toContain("three clubs");
  site.write({ "overrides/templates/card.html": "hearts" });
  await expect.poll(() => server.text("/a.html"), wait).toContain("three hearts");
});
