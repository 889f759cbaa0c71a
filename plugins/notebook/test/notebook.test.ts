import { plainText } from "@site/core";
import { buildSite } from "@site/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const HEAD = { title: "A", date: "2020-01-02" };
const POST = "Title: A\nDate: 2020-01-02\n\n";
const text = (source, more = {}) => ({ cell_type: "markdown", source, metadata: {}, ...more });
const code = (source, outputs = [], metadata = {}) => ({
  cell_type: "code",
  source,
  outputs,
  metadata,
  execution_count: 1,
});
const shown = (data, metadata = {}) => ({ output_type: "display_data", data, metadata });
const notebook = (cells, metadata = {}) => JSON.stringify({ cells, metadata, nbformat: 4 }, null, 1);
const build = (files, settings = {}) => buildSite({ files, settings, plugins: ["notebook"] });
const article = async (files, settings) => (await build(files, settings)).site.articles[0];
const content = async (cells, metadata) =>
  (await article({ "content/a.ipynb": notebook(cells, { ...HEAD, ...metadata }) })).content;
const faultsOf = (files) =>
  build(files).then(
    () => [],
    (error) => error.faults,
  );

describe("metadata", () => {
  test.each([
    ["fields", text("Title: A\nDate: 2020-01-02\nTags: x, y")],
    ["a list", text(["- title: A\n", "- date: 2020-01-02\n", "- tags: x, y"])],
    ["a heading and a list", text("# A\n\n- date: 2020-01-02\n- tags: x, y")],
    ["YAML", text("---\ntitle: A\ndate: 2020-01-02\ntags: [x, y]\n---", { cell_type: "raw" })],
  ])("from a first cell of %s", async (_, cell) => {
    const post = await article({ "content/a.ipynb": notebook([cell, text("Body")]) });
    expect([post.title, post.date.day, post.tags.join(), plainText(post.content)]).toEqual(["A", 2, "x,y", "Body"]);
  });

  test("from the notebook, without Jupyter's own, and prose stays", async () => {
    const metadata = { Title: "A", date: "2020-01-02", authors: [{ name: "Author One" }], toc: {}, summary: "*S*" };
    const post = await article({ "content/a.ipynb": notebook([text("Note: read on")], metadata) });
    expect([post.authors.join(), post.summary, post.metadata.toc]).toEqual([
      "Author One",
      "<p><em>S</em></p>",
      undefined,
    ]);
    expect(plainText(post.content)).toBe("Note: read on");
  });

  test.each(["a.nbdata", "a.NBDATA", "a.ipynb-meta"])("from %s beside it, which wins", async (name) => {
    const files = {
      "content/a.ipynb": notebook([text("0"), text("1")], HEAD),
      [`content/${name}`]: "Title: B\nSubcells: [1, None]",
    };
    const post = await article(files);
    expect([post.title, plainText(post.content)]).toEqual(["B", "1"]);
  });
});

test("is embedded in a .myst file as in other Markdown", async () => {
  const files = {
    "content/a.myst": "---\ntitle: A\ndate: 2020-01-02\n---\n\n{% notebook n.ipynb %}",
    "content/notebooks/n.ipynb": notebook([text("Cell")]),
  };
  const { site } = await buildSite({ files, plugins: ["notebook", "myst"] });
  expect(plainText(site.articles[0].content)).toBe("Cell");
});

describe("cells", () => {
  test("code is coloured in the kernel's language, or a magic's", async () => {
    const html = await content([code("SELECT '<'"), code("%%bash\necho")], { language_info: { name: "sql" } });
    expect(html).toContain('<span class="k">SELECT</span> <span class="s1">&#39;&lt;&#39;</span>');
    expect(html).toContain('<span class="nb">echo</span>');
  });

  test("outputs show their richest form, and text stays text", async () => {
    const stream = (part) => ({ output_type: "stream", name: "stdout", text: part });
    const html = await content([
      code("x", [
        stream("10%\r"),
        stream(["100%\n", "<dox\bne>\n"]),
        shown({ "text/plain": "lesser", "text/html": ["<table>", "</table>"] }),
        shown({ "text/plain": "<Figure>", "image/png": 'AA\nBB"\n' }, { "image/png": { width: 20 } }),
        shown({ "image/svg+xml": "<svg/>" }),
        shown({ "text/markdown": "**m**" }),
        shown({ "text/latex": "$a<b$" }),
        shown({ "application/javascript": "f('</script>')" }),
        { output_type: "error", ename: "E", evalue: "v", traceback: ["\u001b[0;31mE\u001b[0m: <v>"] },
      ]),
    ]);
    for (const part of [
      "<pre>\n100%\n&lt;done&gt;</pre>",
      "<table></table>",
      '<img src="data:image/png;base64,AABB" alt="Output of the code" width="20">',
      "data:image/svg+xml;base64,PHN2Zy8+",
      "<strong>m</strong>",
      "$a&lt;b$",
      "f('\\x3C/script>')",
      "<pre>\nE: &lt;v&gt;</pre>",
    ]) {
      expect(html).toContain(part);
    }
    expect(html).not.toContain("lesser");
  });

  test("a collapse comment folds the code, and is not shown", async () => {
    const output = shown({ "text/plain": "result" });
    const html = await content([code("# <!-- collapse=True -->\na", [output]), code("# <!-- collapse=False -->\nb")]);
    const folds = [...html.matchAll(/(<details[^>]*>)(.*?)<\/details>/gs)].map(
      ([, tag, inner]) => tag + plainText(inner),
    );
    expect(folds).toEqual(["<details>Code a", "<details open>Code b"]);
    expect(html).toContain("result");
  });

  test("tags leave parts out", async () => {
    const tagged = (tag, n) => code(`in${n}`, [shown({ "text/plain": `out${n}` })], { tags: [tag] });
    const cells = [...["remove-cell", "remove_input", "remove-output"].map(tagged), code("#ignore\nx")];
    expect(plainText(await content(cells))).toBe("out1 in2");
  });

  test("Markdown keeps its TeX, but finds none in code or prices", async () => {
    const html = await content([
      text("$a*b$ and $c*d<e$, `$x` *y* `$z`, $5 *or* $6\n\n$$\na \\\\\n- b\n$$\n\n```sh\n$A $B\n```\n\n    $p$"),
    ]);
    expect(html).toContain('<span class="math">$a*b$</span> and <span class="math">$c*d&lt;e$</span>');
    expect(html).toContain("<code>$x</code> <em>y</em> <code>$z</code>, $5 <em>or</em> $6");
    expect(html).toContain('<span class="math">$$\na \\\\\n- b\n$$</span>');
    expect(html).toContain('<span class="nv">$A</span>');
    expect(html).toMatch(/<code>\$p\$\n<\/code>/);
  });

  test("Markdown never loses a word", async () => {
    const bits = fc.constantFrom(
      "$",
      "$$",
      "`",
      "\n",
      "\n\n",
      " ",
      "\\",
      "*",
      "w",
      "mathematics0z",
      "\\begin{a}",
      "\\end{a}",
    );
    const sources = fc
      .sample(fc.array(bits, { size: "medium" }), { seed: 1, numRuns: 300 })
      .map((parts) => parts.join(" "));
    const words = (all) => all.match(/\w+/g);
    expect(
      words(plainText(await content(sources.map((source) => text(`. ${source.replaceAll("\n ", "\n. ")}`))))),
    ).toEqual(words(sources.join(" ")));
  });

  test("headings have Jupyter's ids, and attachments and links resolve", async () => {
    const attachments = { "a b.png": { "image/png": "AAAA" } };
    const html = await content([
      text("## Part One\n[up](#Part-One) ![x](attachment:a%20b.png) [me]({filename}a.ipynb)", { attachments }),
    ]);
    expect(html).toContain('<h2 id="Part-One">');
    expect(html).toContain('href="#Part-One"');
    expect(html).toContain('src="data:image/png;base64,AAAA"');
    expect(html).toContain('href="/a.html"');
  });

  test("format 3 is read", async () => {
    const cells = [
      { cell_type: "heading", level: 2, source: ["Old"] },
      {
        cell_type: "code",
        input: ["pass"],
        outputs: [
          { output_type: "pyout", text: ["4"] },
          { output_type: "display_data", png: "AAAA" },
        ],
      },
    ];
    const post = await article({ "content/a.ipynb": JSON.stringify({ metadata: HEAD, worksheets: [{ cells }] }) });
    expect(plainText(post.content)).toBe("Old pass 4");
    expect(post.content).toMatch(/<h2.*base64,AAAA/s);
  });

  test("only pages with cells get the style", async () => {
    const files = { "content/a.ipynb": notebook([code("x")], HEAD), "content/b.md": "Title: B\nDate: 2020-01-01\n\nB" };
    const { outputs } = await build(files);
    expect([outputs["a.html"], outputs["b.html"]].map((html) => html.includes(":where(.notebook"))).toEqual([
      true,
      false,
    ]);
    expect((await build(files, { NOTEBOOK_STYLE: false })).outputs["a.html"]).not.toContain(":where(.notebook");
  });
});

describe("embedding", () => {
  const digits = notebook([..."012345"].map((digit) => text(digit)));

  test.each([
    ["n.ipynb", "0 1 2 3 4 5"],
    ["n.ipynb cells[2:5]", "2 3 4"],
    ['"n.ipynb" cells[ :2 ] language[julia]', "0 1"],
    ["notebooks/n.ipynb cells[-2:]", "4 5"],
  ])("{%% notebook %s %%}", async (words, expected) => {
    const files = {
      "content/a.md": `${POST}Before\n\n{% notebook ${words} %}\n\nAfter`,
      "content/notebooks/n.ipynb": digits,
    };
    const { site, warnings } = await build(files);
    expect(plainText(site.articles[0].content)).toBe(`Before ${expected} After`);
    expect(site.articles[0].content).not.toContain("<p><div");
    expect(warnings).toEqual([]);
  });

  test("honours NOTEBOOK_DIR, and a static notebook is still copied", async () => {
    const files = { "content/a.md": `${POST}{% notebook n.ipynb cells[5:] %}`, "content/files/nb/n.ipynb": digits };
    const { site, outputs } = await build(files, { NOTEBOOK_DIR: "files/nb", STATIC_PATHS: ["files"] });
    expect(plainText(site.articles[0].content)).toBe("5");
    expect(outputs["files/nb/n.ipynb"]).toBe(digits);
  });

  test("leaves a tag in code alone", async () => {
    const tag = "{% notebook none.ipynb %}";
    const post = await article({ "content/a.md": `${POST}\`${tag}\`\n\n    ${tag}\n\n~~~\n${tag}\n~~~` });
    expect(plainText(post.content)).toBe(`${tag} ${tag} ${tag}`);
  });
});

test("every fault has its file, line and cause", async () => {
  const faults = await faultsOf({
    "content/a.md": `${POST}{% notebook none.ipynb %}`,
    "content/b.md": `${POST}\n{% notebook n.ipynb cells[a] %}`,
    "content/c.md": `${POST}{% notebook ../../../outside.ipynb %}`,
    "content/d.ipynb": '{\n"cells": [\n<<<<<<< HEAD\n]}',
    "content/e.ipynb": '{\n"cells": [\n{"cell_type": "code",\n"source": 4}]}',
  });
  const told = faults.map(({ file, line, message }) => `${file.replace(/.*[/\\]/, "")}:${line} ${message}`).sort();
  expect(told).toEqual(
    [
      /^a.md:4 .*none.ipynb/,
      /^b.md:5 .*tag/,
      /^c.md:4 .*outside/,
      /^d.ipynb:3 .*JSON/,
      /^e.ipynb:4 .*cells.0.source/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
