import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";
import { post } from "../../test/support/site.ts";

const PELICAN = { MARKDOWN_DIALECT: "pelican" };
const yaml = (fields, body = "Text.") => `---\ntitle: A\ndate: 2020-01-01\n${fields}\n---\n\n${body}\n`;

/** Builds one source, `a.md`, or the given files of the content folder. */
async function built(sources, settings = {}, plugins = []) {
  const content = Object.entries(typeof sources === "string" ? { "a.md": sources } : sources);
  const files = Object.fromEntries(content.map(([name, text]) => [`content/${name}`, text]));
  const { site, outputs, warnings } = await buildSite({ files, settings, plugins });
  const said = warnings.map(({ line, message }) => `${line}: ${message}`);
  return { site, item: site.contents[0], outputs, paths: Object.keys(outputs), said };
}

describe("what is meant as a draft", () => {
  test.each([
    "draft: true",
    "Draft: Yes",
    'draft: "TRUE"',
    "dg-publish: false",
    "isDraft: 1",
    "published: false",
    "publish: no",
    "private: true",
  ])("%s holds back an article and a page, and needs a warning only in a Pelican configuration", async (line) => {
    for (const settings of [{}, PELICAN]) {
      const { site, said } = await built({ "a.md": yaml(line), "pages/b.md": yaml(line) }, settings);
      expect(site.contents.map(({ save_as }) => save_as)).toEqual(["drafts/a.html", "drafts/pages/a.html"]);
      expect(said).toEqual(settings === PELICAN ? [expect.stringMatching(/^4: this is held back.*1 more/)] : []);
    }
  });

  test.each([
    ["a.md", '+++\ntitle = "A"\ndraft = true\n+++\n'],
    ["a.md", '{\n"title": "A", "draft": true\n}\n'],
    ["a.html", '<title>A</title><meta name="Draft" content="true"><body>Text'],
    ["a.md", "Title: A\nDate: 2020-01-01\n    Status: draft\n\nText"],
    ["a.md", "Title: A\nStatus: published\nStatus: draft\n\nText"],
    ["a.md", "Title: A\nStatus:\n  draft\n\nText"],
    ["a.md", '+++\ntitle = "A"\n[params]\ndraft = true\n+++\n'],
    ["a.html", '<title>A</title><meta name="status" value="draft"><body>Text'],
    ["a.html", '<title>A</title><body><meta content="draft" name="status">Text'],
    ["a.md", "Title: A\nTags: oak Status: draft\n\nText"],
    ["a.html", "---\ntitle: A\npublished: false\n---\n<title>A</title><p>Text"],
    ["a.md", yaml("publishDate: 2999-01-01")],
    ["_drafts/deep/a.md", post("A")],
  ])("%s with %j is a draft", async (name, text) => {
    expect((await built({ [name]: text })).item.status).toBe("draft");
  });

  test.each([
    "Stauts: Draft",
    "State: draft",
    "Draft: ture",
    "Post_status: private",
    "\nStatus: private",
    "Password: oak",
    "Status = draft",
    "Status draft",
    "\u200bStatus - draft",
    "Long key: x\n\nStatus: draft",
    "Status：draft",
    '\nStatus: "draft"',
    "\nTags: a\n\nDraft: true",
    "Summary: A long line\nthat was wrapped\nStatus: draft",
    "\n---\nstatus: draft\n---",
  ])("the slip %j holds it back, with a warning", async (lines) => {
    for (const settings of [{}, { ...PELICAN, TYPOGRIFY: true }]) {
      const { item, said } = await built(`Title: A\nDate: 2020-01-01\n${lines}\n\nText.`, settings);
      expect([item.status, said]).toEqual(["draft", [expect.stringMatching(/^\d: this is held back/)]]);
    }
  });

  test.each([
    yaml("draft: false\npublished: 2020-01-01\nstage: final\ntags: [draft]"),
    yaml("", "`Status: draft`"),
    yaml("", "    Status: draft"),
    yaml("", "**Status:** draft"),
    yaml("", "Draft: the first of many."),
    yaml("", "Write this in the header:\n\nStatus: draft"),
    yaml("status: published", "Status: draft"),
  ])("%j is published", async (text) => {
    const { item, said } = await built(text);
    expect([item.status, said]).toEqual(["published", []]);
  });

  test("a status does not overrule draft: true in silence, except as in Pelican", async () => {
    const text = yaml("status: published\ndraft: true");
    expect(await built(text)).toMatchObject({
      item: { status: "draft" },
      said: [expect.stringContaining("held back")],
    });
    expect(await built(text, PELICAN)).toMatchObject({ item: { status: "published" }, said: [] });
  });

  test.each(["draft: true\npermalink: /a/", "status: draft\nurl: a/", "status: draft\nsave_as: a.html"])(
    "with %j and no drafts written, nothing of it goes out",
    async (fields) => {
      const files = { "a.md": yaml(fields, "Secret ![](p.svg)"), "p.svg": "Secret", "images/_drafts/q.svg": "Secret" };
      expect(Object.values((await built(files, { DRAFT_SAVE_AS: "" })).outputs).join()).not.toContain("Secret");
    },
  );

  test.each(["all_generators_finalized", "outputs_planned"])(
    "a plugin that changes a status in %s is refused",
    async (hook) => {
      const initialize = (_, host) =>
        host.hooks[hook].tap("late", (...args) => {
          args.find((each) => each?.articles).articles[0].metadata.status = "hidden";
        });
      await expect(built(post("A"), {}, [{ initialize }])).rejects.toThrow(
        /plugins\[0\].*the status of a.md.*content_object_init/s,
      );
    },
  );
});

describe("the fields of other generators", () => {
  const fields =
    "categories: [Boats, Paint]\npermalink: /2020/launch/\nlastmod: 2021-02-03\nexcerpt: She *floats*.\ntag: oak";

  test("do what they mean", async () => {
    const { item, outputs, said } = await built(yaml(fields));
    expect(item).toMatchObject({
      url: "2020/launch/",
      save_as: "2020/launch/index.html",
      summary: "<p>She <em>floats</em>.</p>",
    });
    expect([item.category, item.tags, item.modified.strftime("%F")].join()).toBe("Boats,oak,2021-02-03");
    for (const name of ["boats", "paint"]) expect(outputs[`category/${name}.html`]).toContain("2020/launch/");
    expect(said).toEqual([]);
  });

  test("change nothing in a Pelican configuration, and get one warning each for many posts", async () => {
    const many = Array.from({ length: 20 }, (_, n) => [`p${n}.md`, yaml(`${fields}\nslug: p${n}`)]);
    const { item, said } = await built(Object.fromEntries(many), { ...PELICAN, YAML_FRONT_MATTER: true });
    expect([item.url, String(item.category), item.modified, item.summary]).toEqual([
      "p0.html",
      "misc",
      undefined,
      "<p>Text.</p>",
    ]);
    expect(said).toEqual(Array(5).fill(expect.stringMatching(/has no effect, as in Pelican \(and 19 more/)));
  });

  test.each([
    ["permalink: /", "index.html", "index.html"],
    ["permalink: https://old.example/a/b.html", "a/b.html", "a/b.html"],
    ["url: /about", "about", "about/index.html"],
    ["url: a", "a", "a.html"],
    ["url: https://other.example/", "https://other.example/", "a.html"],
    ["save_as: b/index.html", "b/", "b/index.html"],
  ])("%s is linked as %s and saved as %s", async (line, url, save_as) => {
    expect(await built(yaml(line))).toMatchObject({ item: { url, save_as }, said: [] });
  });

  test.each([
    "permalink: /:year/:title/",
    "lastmod: sometime in 2020",
    "expiryDate: 2021-01-01",
    "author: {email: a@b.c}",
  ])("%s gets a warning", async (line) => {
    expect(await built(yaml(line))).toMatchObject({ item: { url: "a.html" }, said: [expect.stringMatching(/^4: /)] });
  });

  test("Hugo's build options keep a post out of the site, or out of its lists", async () => {
    const { site } = await built({ "a.md": yaml("_build: { render: never }"), "b.md": yaml("build: { list: never }") });
    expect(site.contents.map((item) => [item.relative_source_path, item.status])).toEqual([["b.md", "hidden"]]);
  });

  test("an HTML post may have a YAML header", async () => {
    const { item } = await built({ "a.html": yaml("tags: [oak]", "<script>a()</script><p>*b*</p>") });
    expect([item.title, String(item.tags), item.content.trim()]).toEqual([
      "A",
      "oak",
      "<script>a()</script><p>*b*</p>",
    ]);
  });

  test("authors may be mappings", async () => {
    const { item } = await built(
      yaml("author:\n  - name: Ann, Jr.\n    url: x\n  - Bob\n  - name: {given: Cy, family: Doe}"),
    );
    expect(item.authors.map(String)).toEqual(["Ann, Jr.", "Bob", "Cy Doe"]);
  });

  test("a TOML header keeps its dates' zones, and has Zola's taxonomies", async () => {
    const text =
      '+++\ntitle = "A"\ndate = 2020-01-01T09:30:00-05:00\nupdated = 2020-06-01\n[taxonomies]\ntags = ["oak"]\n+++\nText';
    const { item } = await built(text, { TIMEZONE: "Europe/Paris" });
    expect([item.date.isoformat(), item.modified.isoformat(), `${item.tags}`, item.content]).toEqual([
      "2020-01-01T09:30:00-05:00",
      "2020-06-01T00:00:00+02:00",
      "oak",
      "<p>Text</p>",
    ]);
    expect(await built(text, PELICAN)).toMatchObject({
      item: undefined,
      said: [expect.stringContaining("TOML"), expect.anything()],
    });
    await expect(built("\n+++\ndate = 2020-01-01\ntitle = A\n+++\n")).rejects.toThrow(/a.md:4: .*not valid TOML/);
  });

  test.each([
    ["title: Diary #2 # a comment", "Diary #2", 0],
    ["title: #1 fan", "#1 fan", 0],
    ["title: Issue # 5", "Issue", 1],
  ])("%s is the title %s", async (line, title, warnings) => {
    const { item, said } = await built(`---\n${line}\ndate: 2020-01-01\ntags: #oak #tar\n---\n`);
    expect([item.title, `${item.tags}`, said.length]).toEqual([title, "oak,tar", warnings]);
  });
});

describe("a summary", () => {
  test.each([
    ["One.\n\n<!-- more -->\n\nTwo.", "<p>One.</p>"],
    ["> *One <!--more--> two*", "<blockquote>\n<p><em>One</em></p></blockquote>"],
    ["<style>p { a: b }</style>\n\n<!-- private -->\n\nOne.[^a]\n\n[^a]: Note.", "<p>One.</p>"],
    ["[Down](#end)", '<p><a href="/blog/a.html#end">Down</a></p>'],
    ["One.\n\n<!-- never closed", "<p>One.</p>"],
  ])("of %j is %j", async (body, summary) => {
    expect((await built(yaml("", body), { SITEURL: "https://example.com/blog" })).item.summary.trim()).toBe(summary);
  });

  test("keeps what only looks like a tag", async () => {
    expect((await built(yaml("summary: A List<T> of <b>all</b>"))).item.summary).toBe(
      "<p>A List&lt;T> of <b>all</b></p>",
    );
  });

  test("goes on past <!--more--> in a Pelican configuration, with a warning", async () => {
    const { item, said } = await built(post("A", {}, "One.\n\n<!--more-->\n\nTwo."), PELICAN);
    expect([item.summary, said]).toEqual([expect.stringContaining("Two."), [expect.stringMatching(/^6: <!--more-->/)]]);
  });
});

test("a footnote has its plain id on the post's page, and one of its own in a list of whole posts", async () => {
  const text = "Text.[^1]\n\n[^1]: Note.";
  const files = {
    "content/a.md": post("A", {}, text),
    "content/b.md": post("B", {}, text),
    "overrides/templates/index.html": "{% for article in articles %}{{ article.content }}{% endfor %}",
  };
  const { outputs } = await buildSite({ files });
  expect(outputs["a.html"]).toMatch(/id="fnref:1".*href="#fn:1".*id="fn:1".*href="#fnref:1"/s);
  const all = (pattern) => outputs["index.html"].match(pattern).sort();
  expect(all(/(?<= id=")[^"]*/g)).toEqual(["a-fn:1", "a-fnref:1", "b-fn:1", "b-fnref:1"]);
  expect(all(/(?<= href="#)[^"]*/g)).toEqual(all(/(?<= id=")[^"]*/g));
});

test("a long feed has the bytes that a short one would have", async () => {
  const piece = '<b title="é">😀 &amp; \u0001</b>';
  const feedOf = async (body) =>
    (
      await built({
        "a.html": `<title>A</title><meta name="date" content="2020-01-01"><meta name="summary" content="S"><body>${body}`,
      })
    ).outputs["feeds/all.atom.xml"];
  const [start, escaped, end] = (await feedOf(`|${piece}|`)).split("|");
  expect((await feedOf(piece.repeat(70_000))) === start + escaped.repeat(70_000) + end).toBe(true);
});

describe("in a Pelican configuration", () => {
  test.each([
    post("A", { Date: "soon" }),
    post("A", { Date: "soon", Status: "draft" }),
    post("A", { Modified: "" }),
    post("A", { Status: "wip" }),
    post("A", { Status: '"published"' }),
    post("A", { Timezone: "Mars/Olympus" }),
    post("A", { Save_as: "../a.html" }),
    `\n${post("A")}`,
    Buffer.from(post("Café"), "latin1"),
  ])("%j is skipped with a warning", async (text) => {
    const { site, said } = await built({ "a.md": text, "b.md": post("B") }, PELICAN);
    expect([site.contents.map(({ title }) => title), said]).toEqual([["B"], [expect.stringContaining("skipped: ")]]);
  });

  test("hidden static files are copied, but never .env or .git", async () => {
    const names = [".htaccess", ".notes/a.txt", ".env", ".env.local", ".git/config", "b/.git"];
    const files = { ".env": "", ...Object.fromEntries(names.map((name) => [`images/${name}`, ""])) };
    const { paths, said } = await built(files, { ...PELICAN, STATIC_PATHS: ["images", ".env"] });
    expect(paths.filter((name) => /(^|\/)\./.test(name))).toEqual(["images/.htaccess", "images/.notes/a.txt"]);
    expect(said).toEqual([expect.stringContaining("never copied")]);
  });

  test("an empty AUTHOR has a page, and a list of one page is a last page", async () => {
    const PAGINATION_PATTERNS = [
      [1, "{url}", "{save_as}"],
      [-1, "{base_name}/last/", "{base_name}/last/index.html"],
    ];
    const { paths } = await built(post("A"), { ...PELICAN, AUTHOR: "", PAGINATION_PATTERNS });
    expect(paths).toEqual(
      expect.arrayContaining(["author/.html/last/index.html", "feeds/.atom.xml", "last/index.html"]),
    );
    expect(paths).not.toContain("index.html");
  });
});
