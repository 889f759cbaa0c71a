import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";
import { buildWithMyst, faultsOf, post, read } from "./support.ts";

const NOTE = "```{note}\nMind this.\n```\n";

describe("which files it reads", () => {
  test("Markdown with YAML front matter and every .myst file, but not `Key: value` posts", async () => {
    const fields = (title) => `Title: ${title}\nDate: 2024-01-02\n\n${NOTE}`;
    const files = Object.fromEntries(
      ["md", "markdown", "mkd", "mdown", "myst"].map((end) => [`content/a.${end}`, post(NOTE, "", end)]),
    );
    const { site, warnings } = await buildWithMyst({
      ...files,
      "content/fields.myst": fields("fields-myst"),
      "content/old.md": fields("old"),
      "content/fenced.md": `---\nTitle: Not: YAML\nDate: 2024-01-02\n---\n${NOTE}`,
    });
    const asMyst = site.articles.filter(({ content }) => content.includes("admonition note")).map(({ slug }) => slug);
    expect(asMyst.sort()).toEqual(["fields-myst", "markdown", "md", "mdown", "mkd", "myst"]);
    expect(site.articles).toHaveLength(8);
    expect(warnings).toMatchObject([
      { file: expect.stringMatching(/fenced\.md$/), fix: expect.stringContaining("quotes") },
    ]);
  });

  test("`reader:` in a file chooses", async () => {
    expect((await read(NOTE, { header: "reader: markdown\n" })).html).not.toContain("admonition");
  });
});

describe("metadata", () => {
  test("keys in any case, lists, nested data, and people with a name", async () => {
    const header = "Tags: [a, b]\nauthors:\n  - name: Author One\n    email: one@example.org\ncover: {Width: 3}\n";
    const { article } = await read("Text", { header });
    expect(article.tags.map(({ name }) => name)).toEqual(["a", "b"]);
    expect(article.authors.map(({ name }) => name)).toEqual(["Author One"]);
    expect(article.metadata.cover).toEqual({ Width: 3 });
  });

  test("formatted fields are MyST, with the body's labels and link definitions", async () => {
    const { article, warnings } = await read("(top)=\n# Start\n\n[home]: https://example.org/home", {
      header: 'summary: "H{sub}`2`O at [home]"\nlead: "{ref}`top` {nope}`x`"\nplain: "*a*"\n',
      settings: { FORMATTED_FIELDS: ["summary", "lead"] },
    });
    expect(article.summary).toBe('<p>H<sub>2</sub>O at <a href="https://example.org/home">home</a></p>');
    expect(String(article.metadata.lead)).toContain('<a href="#top">Start</a>');
    expect(article.metadata.plain).toBe("*a*");
    expect(warnings).toMatchObject([{ line: 5 }]);
  });
});

describe("settings", () => {
  test.each(["MYST_DOCUTILS_SETTINGS", "MYST_SPHINX_SETTINGS", "MYST_MDIT_SETTINGS"])("%s", async (name) => {
    const group = {
      MYST_Enable_Extensions: new Set(["substitution"]),
      myst_substitutions: { Key: "**v**" },
      nitpicky: true,
    };
    const { html, warnings } = await read("{{ Key }}", { settings: { [name]: group, MYST_FORCE_SPHINX: true } });
    expect(html).toBe("<p><strong>v</strong></p>");
    expect(warnings).toEqual([]);
  });

  test("an option that has no effect says so, in the settings and in a file", async () => {
    const settings = { MYST_SPHINX_SETTINGS: { myst_url_schemes: ["http"] } };
    const files = { "content/a.md": post("x", "myst:\n  number_code_blocks: [python]\n") };
    const { warnings } = await buildSite({ files, settings, plugins: ["myst"] });
    expect(warnings.map(({ message }) => /url_schemes|number_code_blocks/.exec(message)?.[0]).sort()).toEqual([
      "number_code_blocks",
      "url_schemes",
    ]);
  });

  test("front matter turns extensions on for its own file only", async () => {
    const { site } = await buildWithMyst({
      "content/a.md": post("~~x~~", "myst:\n  enable_extensions: [strikethrough]\n", "a"),
      "content/b.md": post("~~x~~", "", "b"),
    });
    expect(site.contents.map(({ content }) => content.trim())).toEqual(["<p><s>x</s></p>", "<p>~~x~~</p>"]);
  });

  test("a misspelt extension is named, in the settings and in front matter", async () => {
    const [fault] = await faultsOf(read("", { settings: { MYST_EXTENSIONS: ["dolarmath"] } }));
    expect(fault.message).toMatch(/dolarmath.*dollarmath/);
    expect(await faultsOf(read("", { header: "myst:\n  enable_extensions: [nope]\n" }))).toMatchObject([
      { line: 4, message: expect.stringContaining('"nope" is not a MyST extension') },
    ]);
  });

  test("gfm_only has GitHub's syntax and none of MyST's", async () => {
    const { html } = await read(`% a {sub}\`b\` ~~c~~ www.example.org README.md\n\n- [x] d\n\n${NOTE}`, {
      settings: { MYST_DOCUTILS_SETTINGS: { myst_gfm_only: true } },
    });
    expect(html).toContain(
      '% a {sub}<code>b</code> <s>c</s> <a href="http://www.example.org">www.example.org</a> README.md',
    );
    expect(html).toContain("checked");
    expect(html).not.toContain("admonition");
  });

  test("strip_comments", async () => {
    expect((await read("% a --> b")).html).toBe("<!--a --&gt; b-->");
    expect((await read("% a\nb", { settings: { MYST_DOCUTILS_SETTINGS: { strip_comments: true } } })).html).toBe(
      "<p>b</p>",
    );
  });
});

test("markdown-it plugins apply, also within directives, and may render text of their own", async () => {
  const shout = (md) => {
    md.core.ruler.push("shout", ({ tokens }) => {
      for (const child of tokens.flatMap((token) => token.children ?? []))
        child.content = child.content.replace("Mind", "MIND");
    });
    md.renderer.rules.hr = (_tokens, _index, _options, env) => md.renderInline("*rule* {sub}`1`", env);
  };
  const plugin = { initialize: (_settings, host) => host.hooks.markdown_init.tap("shout", shout) };
  const { html } = await read(`${NOTE}\n***`, { plugins: [plugin] });
  expect(html).toContain("<p>MIND this.</p>");
  expect(html).toContain("<em>rule</em> {sub}`1`");
});

test("links to the site's files work in Markdown, directives and roles", async () => {
  const body = [
    "[a]({filename}sub/other.md) [b](sub/other.md#x) [](/sub/other.md) {doc}`sub/other` <project:sub/other.md> [c](absent.md)",
    "{download}`Data <images/a.png>`",
    "```{figure} {static}/images/a.png\n```",
  ].join("\n\n");
  const files = { "content/sub/other.md": post("", "", "Other & more"), "content/images/a.png": "x" };
  const { html, warnings } = await read(body, { files });
  const other = "https://example.org/other-more.html";
  expect(html).toContain(
    `<a href="${other}">a</a> <a href="${other}#x">b</a> ${`<a href="${other}">Other &amp; more</a> `.repeat(3)}<a href="absent.md">`,
  );
  expect(html).toContain('<a href="https://example.org/images/a.png" download="">Data</a>');
  expect(html).toContain('<img src="https://example.org/images/a.png"');
  expect(warnings).toEqual([]);
});

test("warnings have the line, however deep the text lies", async () => {
  const body = [
    "::::{note}", // 5
    ":class: a",
    "",
    "> - `one",
    ">   two` {r9}`x`",
    "",
    ":::{tip} {r11}`x`",
    "| a |",
    "|---|",
    "| {r14}`x` |",
    "",
    "```{d16}",
    "```",
    ":::",
    "::::",
    "a",
    "[](#t21) [^n21]",
  ];
  const { warnings } = await read(body.join("\n"));
  expect(warnings).toHaveLength(6);
  for (const { message, line, file } of warnings) {
    expect(line, message).toBe(Number(/[a-z](\d+)/.exec(message)[1]));
    expect(file).toMatch(/post\.md$/);
  }
});

describe("limits", () => {
  const nested = (depth) => `${":::{note}\n".repeat(depth)}core`;

  test("deep nesting works up to the limit, and is refused past it", async () => {
    expect((await read(nested(50))).html).toContain("core");
    expect((await read(`${">".repeat(100)} core`)).html).toContain("core");
    expect(await faultsOf(read(nested(51)))).toMatchObject([{ line: 55, message: expect.stringContaining("50 deep") }]);
    expect(await faultsOf(read(`\n${">".repeat(101)} a`))).toMatchObject([
      { line: 6, message: expect.stringContaining("100 deep") },
    ]);
  });

  test("substitutions that multiply are refused", async () => {
    const values = Array.from({ length: 30 }, (_, n) => [`s${n}`, `${"x".repeat(2000)}{{ s${n + 1} }}{{ s${n + 1} }}`]);
    const group = { enable_extensions: ["substitution"], substitutions: { ...Object.fromEntries(values), s30: "" } };
    const [fault] = await faultsOf(read("{{ s0 }}", { settings: { MYST_MDIT_SETTINGS: group } }));
    expect(fault.message).toContain("10 million characters");
  });
});

test("a formatted field of several lines is rendered in a Key: value header too", async () => {
  const text = "Title: A\nDate: 2024-01-02\nReader: myst\nSummary: *a*\n    H{sub}`2`\n\nText";
  const { site } = await buildWithMyst({ "content/a.md": text });
  expect(site.articles[0].summary).toBe("<p><em>a</em>\nH<sub>2</sub></p>");
});
