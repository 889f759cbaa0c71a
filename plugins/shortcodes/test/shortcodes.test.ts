import { plainText } from "@site/core";
import { buildSite, openTestSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";

const post = (body) => `Title: A\nDate: 2020-01-01\n\n${body}`;
const CODE = { "content/code/a.py": "import os\n\ndef f(a):\n    return a < 1  # ``` {% vimeo 1 %}\n" };
const NOTE = {
  "overrides/templates/shortcodes/note.html": "<aside>{{ args[0] }} {{ named.k }} {{ markdown(body) }}</aside>\n",
};
const flat = (html) => html.replace(/\n/g, "");

async function read(body, { files, plugins = ["shortcodes"], ...rest } = {}) {
  const built = await buildSite({ files: { ...CODE, "content/a.md": post(body), ...files }, plugins, ...rest });
  return { ...built, html: flat(built.site.articles[0].content) };
}

test.each(["build", "serve"])("a template is a shortcode, whose body may be indented (%s)", async (mode) => {
  const { html } = await read('{% note "<a>" k=v %}\n    *b*\n{% endnote %}', { files: NOTE, mode });
  expect(html).toBe("<aside>&lt;a&gt; v <p><em>b</em></p></aside>");
});

test("a second build follows new and changed templates, and included code", async () => {
  const files = { ...CODE, "content/a.md": post("{% note x %}\n\n{% include_code a.py %}") };
  const site = openTestSite({ files, plugins: ["shortcodes"] });
  onTestFinished(site.remove);
  expect((await site.build()).outputs["a.html"]).toContain("{% note x %}");
  site.write({ ...NOTE, "content/code/a.py": "changed" });
  expect((await site.build()).outputs["a.html"]).toMatch(/<aside>x.*changed/s);
});

test("a template replaces a built-in shortcode, with its variables or with other arguments", async () => {
  const files = { "overrides/templates/shortcodes/youtube.html": "<div>{{ id }}{{ named.v }}</div>" };
  expect((await read("{% youtube https://youtu.be/abc %}\n\n{% youtube v=d %}", { files })).html).toBe(
    "<div>abc</div><div>d</div>",
  );
});

test.each([
  [
    '{{< figure src="https://x.org/a.png" caption="1. By *me*" attr="Me" attrlink="https://me.org" link="https://x.org" width="5" >}}',
    '<figure><a href="https://x.org"><img src="https://x.org/a.png" alt="1. By me" width="5"></a><figcaption>1. By <em>me</em> <small class="figure-credit"><a href="https://me.org">Me</a></small></figcaption></figure>',
  ],
  [
    '{{< details summary="S" open=true >}}\n- a\n\n{% gist u 1f a.py %}\n{{< /details >}}',
    '<details open><summary>S</summary><ul><li>a</li></ul><div class="embed embed-gist"><script src="https://gist.github.com/u/1f.js?file=a.py"></script><noscript><a href="https://gist.github.com/u/1f">https://gist.github.com/u/1f</a></noscript></div></details>',
  ],
  [
    "{% video //x.org/a.mp4 //x.org/a.webm loop %}",
    '<figure class="embed embed-video"><video controls="" loop="" preload="none" style="max-width: 100%"><source src="//x.org/a.mp4" type="video/mp4"><source src="//x.org/a.webm" type="video/webm"><a href="//x.org/a.mp4">a.mp4</a></video></figure>',
  ],
])("%s", async (body, expected) => {
  expect((await read(body)).html).toBe(expected);
});

test("files beside a post are published", async () => {
  const files = { "content/a.png": "a", "content/b.mp3": "b" };
  const { html, outputs } = await read("{% figure a.png %}\n\n{% audio b.mp3 %}", {
    files,
    settings: { SITEURL: "/s" },
  });
  expect(html).toMatch(/src="\/s\/a.png".*src="\/s\/b.mp3"/);
  expect([outputs["a.png"], outputs["b.mp3"]]).toEqual(["a", "b"]);
});

test.each([
  [
    "youtube https://www.youtube.com/watch?v=a-b_c&t=30s",
    "youtube-nocookie.com/embed/a-b_c?autoplay=1&amp;amp;start=30",
  ],
  ["vimeo https://vimeo.com/12/ab3", "player.vimeo.com/video/12?h=ab3&amp;amp;autoplay=1"],
])("%s loads nothing before a click", async (call, player) => {
  const { html } = await read(`{{< ${call} >}}`);
  expect(html).toContain(player);
  expect(html).not.toMatch(/src=|url\(/);
});

test.each(["pelican", "commonmark"])("include_code shows lines of a file (%s)", async (MARKDOWN_DIALECT) => {
  const { html } = await read('{{< include_code a.py lines="3-" >}}', { settings: { MARKDOWN_DIALECT } });
  expect(plainText(html)).toBe("a.py def f(a): return a < 1 # ``` {% vimeo 1 %}");
  expect(html).toContain('<span class="k">def</span>');
});

test.each([
  "figure src=T alt=T caption=T title=T attr=T attrlink=T link=T target=T rel=T width=T height=T loading=T class=T",
  "youtube a title=T start=T end=T class=T",
  "vimeo 1 title=T class=T",
  "video T poster=T caption=T title=T width=T preload=T class=T",
  "audio src=T",
  "gist u 1 T",
  "include_code a.py title=T lang=T",
  "details summary=T name=T title=T class=T",
])("text stays text in %s", async (call) => {
  const { html } = await read(`{{< ${call.replaceAll("T", `"'\\"><evil>"`)} >}}`);
  expect(html).not.toMatch(/<evil|'">|\{\{</);
  // The page within a frame is decoded once before it is read.
  expect(/srcdoc="([^"]*)"/.exec(html)?.[1] ?? "").not.toContain("&lt;evil");
});

test.each([
  ["figure a.png link=javascript:x", /a.md:4.*refused/],
  ['figure a.png attrlink=" Java\tScript:x"', /refused/],
  ["video a.mp4 poster=data:text/html,x", /refused/],
  ["audio vbscript:x", /refused/],
  ["youtube javascript:x", /neither an id/],
  ["figure", /file is missing/],
  ["include_code none.py", /no file none.py/],
  ["include_code a.py lines=9-10", /no lines 9-10/],
  ["include_code ../../../outside", /outside the site/],
])("%s is an error", async (call, message) => {
  await expect(read(`{{< ${call} >}}`)).rejects.toThrow(message);
});

test("a caption makes no link that runs", async () => {
  expect((await read('{% figure a.png "[a](javascript:x)" %}')).html).not.toContain("href");
});

describe("as liquid_tags", () => {
  const LIQUID_TAGS = ["img", "video", "audio", "youtube", "vimeo", "include_code", "literal", "generic", "spotify"];
  const settings = { LIQUID_TAGS, LIQUID_CONFIGS: [["AUTHOR", "", ""]], AUTHOR: "Me", MARKDOWN_DIALECT: "pelican" };

  test.each([
    [
      "{% img left big /a.png 1 2 A title %}",
      '<p><img class="left big" src="/a.png" width="1" height="2" title="A title" alt="A title"></p>',
    ],
    ['{% img http://x.org/a lazy "T" "a/b" %}', '<p><img src="http://x.org/a" loading="lazy" title="T" alt="a/b"></p>'],
    [
      "{% video /v.mp4 1 2 /p.png %}",
      '<p><span class="videobox"><video width="1" height="2" preload="none" controls poster="/p.png"><source src="/v.mp4" type="video/mp4"></video></span></p>',
    ],
    [
      "{% youtube abc %}",
      '<p><span class="videobox"><iframe width="640" height="390" src="https://www.youtube.com/embed/abc" frameborder="0" allowfullscreen></iframe></span></p>',
    ],
    ["{% literal img /x %} `{% literal img y %}`", "<p>{% img /x %} <code>{% img y %}</code></p>"],
    [
      "{% spotify 1HN %}",
      '<iframe src="https://embed.spotify.com/?uri=spotify:track:1HN" width="300" height="380" frameborder="0" allowtransparency="true"></iframe>',
    ],
    ["{% generic config author %}|{% generic config path %}", "<p>Me|</p>"],
  ])("%s", async (body, expected) => {
    expect((await read(body, { settings, plugins: ["liquid_tags"] })).html).toBe(expected);
  });

  test("soundcloud needs no network", async () => {
    const { html } = await read("{% soundcloud https://soundcloud.com/a/b %}", {
      plugins: ["liquid_tags.soundcloud"],
      settings: { LIQUID_TAGS: ["soundcloud"] },
    });
    expect(html).toContain(
      "https://w.soundcloud.com/player/?visual=true&amp;url=https%3A%2F%2Fsoundcloud.com%2Fa%2Fb&",
    );
  });

  test("b64img puts a picture of the content folder into the page, and no other file", async () => {
    const files = { "content/images/a.png": "abc", "content/images/a.txt": "abc", "b.png": "abc" };
    const site = { files, plugins: ["liquid_tags"], settings: { LIQUID_TAGS: ["b64img"] } };
    for (const file of ["/images/a.png", "content/images/a.png"])
      expect((await read(`{% b64img ${file} 5 %}`, site)).html).toContain(
        '<img src="data:image/png;base64,YWJj" width="5">',
      );
    for (const file of ["../b.png", "/images/a.txt"])
      await expect(read(`{% b64img ${file} %}`, site)).rejects.toThrow("there is no picture");
  });

  test("literal stays as it is written between fences", async () => {
    const { html } = await read("```text\n{% literal a %}\n```\n\n{% literal b %}", {
      settings,
      plugins: ["liquid_tags"],
    });
    expect(html.match(/\{%.*?%\}/g)).toEqual(["{% literal a %}", "{% b %}"]);
  });

  test.each([
    ["lang:python lines:1-1 My title", "My titlea.py[Lines 1-1]download import os"],
    ["lines:1-1 :hideall:", "import os"],
  ])("include_code a.py %s", async (rest, expected) => {
    const { html } = await read(`{% include_code a.py ${rest} %}`, { plugins: ["liquid_tags.include_code"] });
    expect(plainText(html)).toBe(expected);
  });

  test("a tag that is elsewhere or has no port is told of", async () => {
    const { warnings } = await read("", { settings: { LIQUID_TAGS: ["notebook", "flickr"] } });
    expect(warnings.map(({ fix }) => fix).join()).toMatch(/liquid_tags.notebook.*flickr.html/);
  });
});

test("as Pelican's shortcodes", async () => {
  const settings = { SHORTCODES: { hi: "<b>{{ a|upper }} {{ b }}</b>" } };
  expect((await read('[% hi a=x y b="z" %] [% other %]', { settings })).html).toBe("<p><b>X Y z</b> [% other %]</p>");
});

test.each([
  ['{{< figur src="a.png" >}}', /a\.md:4.*figur is shown as typed/s],
  ["{{< vimeo 1 >}}\n\n{{< vimeo 2 }}", /a\.md:6.*vimeo is shown as typed/s],
  ['{{< vimeo 2 title="a b >}}', /a\.md:4.*is not closed/s],
  ["{{< vimeo 2 title=“a b” >}}", /a\.md:4.*is curly/s],
  ['{{< vimeo 2 title="a “b” \\"c" class=5" >}}', /^$/],
  ["{{< details >}}\nText.", /a\.md:4.*never closed/s],
  ["`{{< one >}}` {{&lt; two >}} {% three %} {{</* four */>}}\n\n    {{< five >}}", /^$/],
])("what is not the shortcode that it seems is told of: %j", async (body, warning) => {
  const { warnings } = await read(body);
  expect(warnings.map(({ file, line, message }) => `${file}:${line} ${message}`).join("\n")).toMatch(warning);
});
