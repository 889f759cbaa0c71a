import { describe, expect, test } from "vitest";
import { built, escaping, outputsOf, page, post } from "./support.ts";

describe("post_stats", () => {
  test.each(["post_stats", "pelican.plugins.statistics"])("counts words and rates the text, as %s", async (name) => {
    const content = {
      "a.md": post("A", "Hello world. It's a well-known fact, isn't it? Yes!"),
      "b.md": post("B", `${"word ".repeat(500)}<script>var x</script>\n\nend`),
      "c.md": post("C", ""),
    };
    const template = "{{ a.stats.wc }} {{ a.statistics['read_mins'] }} {{ a.stats.fi }} {{ a.stats.fk }}";
    const outputs = await outputsOf(name, content, template);
    expect(outputs).toMatchObject({ "a.html": "9 1 108.27 -0.72", "c.html": "0 1 0.00 0.00" });
    expect(outputs["b.html"]).toMatch(/^501 3 /);
  });

  test("tells how often each word is used", async () => {
    const template =
      "{{ a.stats.word_counts.b }} {{ a.stats.word_counts|length }} {{ a.stats.word_counts.most_common(1)[0][0] }}";
    expect((await outputsOf("post_stats", { "a.md": post("A", "a B, b constructor") }, template))["a.html"]).toBe(
      "2 3 b",
    );
  });
});

describe("readtime", () => {
  const words = (count) => `${"word ".repeat(count - 1)}word`;
  const content = { "a.md": post("A", words(231)), "b.md": post("B", words(700), "Lang: es") };

  test("is a table for a theme that asks for its minutes", async () => {
    const outputs = await outputsOf("readtime", content, "{{ a.readtime.minutes }} {{ a.readtime_minutes }}");
    expect(outputs).toMatchObject({ "a.html": "2 2", "b-es.html": "4 4" });
  });

  test("is a number otherwise, with words for each language", async () => {
    const READTIME_WPM = { es: { wpm: 100, min_plural: "minutos", sec_plural: "segundos" } };
    const template = "{{ a.readtime + 1 }}; {{ a.readtime_string_with_seconds }}";
    expect(await outputsOf("pelican-readtime", content, template, { READTIME_WPM })).toMatchObject({
      "a.html": "2; 1 minute, 9 seconds",
      "b-es.html": "8; 7 minutos, 0 segundos",
    });
    await expect(built("readtime", content, "", { READTIME_WPM: 0 })).rejects.toThrow(/READTIME_WPM.*above 0/);
  });
});

describe("share_post", () => {
  const content = {
    "a.md": post(`A & <em>b</em>&nbsp;"é"`, "Some *text*.\n\nSecond.", "Slug: a\nTags: one tag, two\nSubtitle: Sub"),
    "b.md": post("B", "", "Status: draft"),
  };
  const [title, url] = ["A%20%26%20b%C2%A0%22%C3%A9%22%20Sub", "https%3A//e.com/a.html"];
  const template =
    "{% for name in ['twitter', 'email', 'linkedin', 'mastodon'] if a.share_post %}{{ a.share_post[name] }} {% endfor %}";

  test.each([{}, escaping(template)])("gives the same links whether or not the theme escapes", async (theme) => {
    const outputs = await outputsOf("share_post", { ...content, ...theme }, template, { TWITTER_USERNAME: "me" });
    expect(outputs["a.html"].trim().split(" ")).toEqual([
      `https://twitter.com/intent/tweet?text=${title}&url=${url}&via=me&hashtags=one-tag,two`,
      `mailto:?subject=${title}&amp;body=${url}`,
      `https://www.linkedin.com/shareArticle?mini=true&url=${url}&title=${title}&summary=Some%20text.%0ASecond.&source=${url}`,
      `https://toot.kytta.dev/?text=${title}%0D%0A${url}%0D%0A%23onetag%20%23two`,
    ]);
    expect(outputs["drafts/b.html"]).toBe("");
  });
});

describe("tag_cloud", () => {
  const uses = { b: 20, Zed: 1, a: 2, c: 3, d: 5, e: 10, f: 13, g: 1 };
  const tagsOf = (n) => Object.keys(uses).filter((tag) => n < uses[tag]);
  const posts = Array.from({ length: 20 }, (_, n) => [`${n}.md`, post(`P${n}`, "", `Tags: ${tagsOf(n)}`)]);
  const build = (settings) =>
    built("tag_cloud", Object.fromEntries(posts), "{{ tag_cloud|map('join', ':')|join(' ') }}", settings);
  const cloud = async (settings) => (await build(settings)).outputs["p0.html"];

  test.each([
    [{ TAG_CLOUD_SORTING: "alphabetically" }, "Zed:4 a:3 b:1 c:3 d:2 e:2 f:1 g:4"],
    [{ TAG_CLOUD_SORTING: "size-rev", TAG_CLOUD_MAX_ITEMS: 6 }, "a:4 d:3 c:3 e:2 b:1 f:1"],
    [
      { TAG_CLOUD_SORTING: "size", TAG_CLOUD_STEPS: 10, TAG_CLOUD_BADGE: true },
      "b:1:20 f:2:13 e:3:10 d:5:5 c:7:3 a:8:2 Zed:10:1 g:10:1",
    ],
  ])("follows %j", async (settings, expected) => {
    expect(await cloud(settings)).toBe(expected);
  });

  test("shuffles alike in every build, and warns of an unknown order", async () => {
    const { outputs, warnings } = await build({ TAG_CLOUD_SORTING: "abc" });
    expect(outputs["p0.html"]).toBe(await cloud({}));
    expect(warnings).toMatchObject([{ fix: expect.stringContaining("alphabetically") }]);
  });
});

test("gravatar takes the address from the header, or else from the settings", async () => {
  const content = { "a.md": post("A", "", "Email: Jo@Example.com"), "b.md": post("B"), "pages/p.md": page("P") };
  expect(await outputsOf("gravatar", content, "{{ a.author_gravatar }}", { AUTHOR_EMAIL: "me@e.com" })).toMatchObject({
    "a.html": "https://www.gravatar.com/avatar/eb9e0867a6ecd7e9c79c332596e631bc",
    "b.html": "https://www.gravatar.com/avatar/5e5575ee1d99347dcc008c647b95fbb0",
    "pages/p.html": "",
  });
});

test.each(["featured_image", "representative_image"])(
  "%s looks in the header, the summary and the text",
  async (name) => {
    const content = {
      "a.md": post("A", "![a](/1.png)", "Image: /m.png\nAlt: al"),
      "b.md": post("B", "![a](/1.png)", "Summary: ![a](/s.png)"),
      "c.md": post("C", "`<img src=x>` ![a]({static}/images/i.png) ![b](/2.png)"),
      "d.md": post("D"),
      "e.md": post("E", `<img src='/a"b.png'>`),
      "images/i.png": "x",
    };
    expect(await outputsOf(name, content, "{{ a.featured_image }} {{ a.featured_alt }}")).toMatchObject({
      "a.html": "/m.png al",
      "b.html": "/s.png None",
      "d.html": "None None",
      // The original leaves the link unresolved, and the quote as it is.
      "c.html": "https://e.com/images/i.png None",
      "e.html": "/a%22b.png None",
    });
  },
);

test("global_license and always_modified fill in what an article's header lacks", async () => {
  const content = {
    "a.md": post("A"),
    "b.md": post("B", "", "License: own\nModified: 2021-01-01"),
    "pages/p.md": page("P"),
  };
  const template = "{{ a.license }} {{ a.modified.year if a.modified }}";
  const settings = { LICENSE: "CC", ALWAYS_MODIFIED: true };
  expect(await outputsOf(["global_license", "always_modified"], content, template, settings)).toMatchObject({
    "a.html": "CC 2020",
    "b.html": "own 2021",
    "pages/p.html": " ",
  });
});

test("autopages describes authors, categories and tags, and publishes no page of its own", async () => {
  const content = {
    "a.md": post("A", "", "Category: Cat x\nTags: t, u"),
    "/authors/me.md": page("About me", "I *am*"),
    "/about/cat-x.md": page("X", "Cats", "Status: published"),
    "/tags/t.md": "Just text",
  };
  const template = `{{ a.author.page.title }} {{ a.author.page.content }} {{ a.category.page.content }} {{ pages|length }} \
{% for tag in a.tags %}[{{ tag.page.content if tag.page }}]{% endfor %}`;
  const { outputs, warnings } = await built("autopages", content, template, { CATEGORY_PAGE_PATH: "about" });
  expect(outputs["a.html"]).toBe("About me <p>I <em>am</em></p> <p>Cats</p> 0 [<p>Just text</p>][]");
  expect(Object.keys(outputs).filter((path) => path.includes("pages"))).toEqual([]);
  expect(warnings).toEqual([]);
});
