import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";

const post = (body, header = "") => `Title: A\nDate: 2020-01-01\n${header}\n${body}`;

async function read(text, settings = {}, plugins = []) {
  const { site, warnings } = await buildSite({ files: { "content/a.md": text }, settings, plugins });
  return { article: site.articles[0], warnings };
}

describe.each(["pelican", "commonmark"])("a site in the %s dialect", (MARKDOWN_DIALECT) => {
  test("renders formatted fields, and no others", async () => {
    const { article } = await read(post("Text", "Summary: *One*\n    two\nNote: *three*\n"), { MARKDOWN_DIALECT });
    expect(article.summary).toBe("<p><em>One</em>\ntwo</p>");
    expect(article.metadata.note).toBe("*three*");
  });

  test("reads every extension, and resolves links between them", async () => {
    const files = {
      "content/a.md": post("[b]({filename}b.markdown) [c][] [d](|filename|dé.mdown)\n\n[c]: {filename}/c.mkd"),
      "content/b.markdown": post("", "Slug: b\n"),
      "content/c.mkd": post("", "Slug: c\n"),
      "content/dé.mdown": post("", "Slug: d\n"),
    };
    const { outputs } = await buildSite({ files, settings: { MARKDOWN_DIALECT } });
    expect(outputs["a.html"]).toContain('<a href="/b.html">b</a> <a href="/c.html">c</a> <a href="/d.html">d</a>');
  });

  test("warns once of an unknown extension", async () => {
    const MARKDOWN = { extensions: ["mdx_video", "meta"], extension_configs: { mdx_video: {} } };
    const { warnings } = await read(post("Text"), { MARKDOWN_DIALECT, MARKDOWN });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('"mdx_video" is not supported')]);
  });

  test("lets a plugin add and replace rules", async () => {
    const use = (markdown) => {
      markdown.inline.ruler.after("text", "mention", (state, silent) => {
        if (!state.src.startsWith("@me", state.pos)) return false;
        if (!silent) state.push("html_inline", "", 0).content = "<b>me</b>";
        state.pos += 3;
        return true;
      });
      markdown.disable("heading");
      markdown.set({ highlight: (code, language) => `<pre>${language}:${code}</pre>` });
    };
    const plugin = { initialize: (_, host) => host.hooks.markdown_init.tap("test", use) };
    const { article } = await read(post("# *Ask @me*\n\n```x\ny\n```"), { MARKDOWN_DIALECT }, [plugin]);
    expect(article.content).toBe("<p># <em>Ask <b>me</b></em></p>\n<pre>x:y\n</pre>");
  });

  test("names the line that is nested too deeply", async () => {
    await expect(read(post(`Text\n\n> a\n${">".repeat(200)} b`), { MARKDOWN_DIALECT })).rejects.toMatchObject({
      faults: [{ file: expect.stringContaining("a.md"), line: 7, message: expect.stringContaining("nested") }],
    });
  });
});

test("a header between --- lines is YAML only in the commonmark dialect", async () => {
  const text = '---\ntitle: "A"\ndate: 2020-01-01\ntags: [a, b]\n---\nText';
  const tags = async (MARKDOWN_DIALECT) =>
    (await read(text, { MARKDOWN_DIALECT })).article.tags.map(({ name }) => name);
  expect(await tags("commonmark")).toEqual(["a", "b"]);
  expect(await tags("pelican")).toEqual(["[a", "b]"]);
});
