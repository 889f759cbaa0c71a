import { buildSite } from "@site/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { post } from "../../test/support/site.ts";

/** What a template prints on the index, for the given sources. */
async function show(template, sources, settings = {}) {
  const content = Object.entries(sources).map(([name, text]) => [`content/${name}`, text]);
  const files = {
    ...Object.fromEntries(content),
    "theme/templates/index.html": template,
    "theme/templates/base.html": "",
  };
  const { outputs } = await buildSite({ files, settings, theme: "theme" });
  return outputs["index.html"];
}
const eachArticle = (body) => `{% for a in articles %}${body};{% endfor %}`;
const paths = async (files, settings) => Object.keys((await buildSite({ files, settings })).outputs);

describe("metadata", () => {
  test("the header wins over the file name, that over the path, and that over the defaults", async () => {
    const settings = {
      DEFAULT_METADATA: { Mood: "calm", colour: "grey", size: "small", shape: "round" },
      EXTRA_PATH_METADATA: {
        trips: { colour: "green", size: "medium" },
        "trips/2019-03-04_coast.md": { colour: "blue" },
      },
      PATH_METADATA: "(?P<size>\\w+)/",
      FILENAME_METADATA: "(?P<date>\\d{4}-\\d\\d-\\d\\d)_(?P<shape>.*)",
    };
    const sources = { "trips/2019-03-04_coast.md": "Title: Coast\nShape: long\n\nText" };
    const shown = await show(
      eachArticle("{{ a.mood }} {{ a.colour }} {{ a.size }} {{ a.shape }} {{ a.date.year }} {{ a.category }}"),
      sources,
      settings,
    );
    expect(shown).toBe("calm blue trips long 2019 trips;");
  });

  test("a field named like one of the core's own reaches templates", async () => {
    expect(
      await show(eachArticle("{{ a.kind }} {{ a.links }}"), { "a.md": post("A", { Kind: "recipe", Links: "none" }) }),
    ).toBe("recipe none;");
  });

  test.each([
    ["Crème brûlée & <em>co</em>", {}, "creme-brulee-co"],
    ["Привет, мир", {}, "privet-mir"],
    ["テーマの設定", {}, "te-manoshe-ding"],
    ["I ♥ it\x99s", {}, "i-hearts-its"],
    ["ハッシュ 🙂", {}, "hatsushiyu"],
    ["Привет, Мир", { SLUGIFY_USE_UNICODE: true, SLUGIFY_PRESERVE_CASE: true }, "Привет-Мир"],
    ["Anything", { SLUGIFY_SOURCE: "basename" }, "my-file"],
    [
      "C++ 20",
      {
        SLUG_REGEX_SUBSTITUTIONS: [
          ["(?P<c>c)\\+\\+", "\\g<c>pp"],
          ["(?u)\\s+(\\d)", "_\\1"],
        ],
      },
      "cpp_20",
    ],
  ])("the slug of %s with %j", async (title, settings, slug) => {
    expect(await show(eachArticle("{{ a.slug }}"), { "My File.md": post(title) }, settings)).toBe(`${slug};`);
  });

  test("every bad value is listed, with its line", async () => {
    const files = {
      "content/a.md": post("A", { Date: "soon" }),
      "content/b.md": post("B", { Status: "ready" }),
      "content/c.md": post("C", { Date: "2021-02-30" }),
    };
    const { faults } = await buildSite({ files }).catch((error) => error);
    expect(faults.map(({ file, line }) => `${file}:${line}`)).toEqual([
      "content/a.md:2",
      "content/b.md:3",
      "content/c.md:2",
    ]);
    expect(faults.every(({ fix }) => fix)).toBe(true);
  });

  test.each([
    ["pelican", "a-.html"],
    ["commonmark", "a.html"],
  ])("with an empty Lang, a post in the %s dialect is at %s", async (MARKDOWN_DIALECT, url) => {
    const files = { "content/a.md": "Title: A\nDate: 2020-01-01\nLang:\n\nText" };
    expect((await buildSite({ files, settings: { MARKDOWN_DIALECT } })).site.articles[0].url).toBe(url);
  });

  test("a page with a path of its own may have an empty title, and a draft a date to be decided", async () => {
    const files = {
      "content/pages/home.md": "Title:\nSave_as: index.html\n\nWelcome in.",
      "content/pages/bare.rst": ":slug: bare\n\nNo heading.",
      "content/a.md": post("A", { Date: "TODO", Status: "draft" }),
    };
    const { outputs, warnings } = await buildSite({ files, plugins: ["rst"] });
    expect([outputs["index.html"], outputs["pages/bare.html"]]).toEqual([
      expect.stringContaining("Welcome in."),
      expect.stringContaining("No heading."),
    ]);
    expect([outputs["drafts/a.html"] !== undefined, warnings]).toMatchObject([
      true,
      [{ file: "content/a.md", line: 2 }],
    ]);
  });

  test("drafts, hidden and skipped sources go where Pelican puts them", async () => {
    const files = Object.fromEntries(
      ["draft", "hidden", "skip"].flatMap((Status) => [
        [`content/${Status}.md`, post(`A ${Status}`, { Status })],
        [`content/pages/${Status}.md`, post(`P ${Status}`, { Status })],
      ]),
    );
    expect(await paths(files, { DIRECT_TEMPLATES: [], FEED_ALL_ATOM: null })).toEqual([
      "a-hidden.html",
      "drafts/a-draft.html",
      "drafts/pages/p-draft.html",
      "pages/p-hidden.html",
    ]);
  });
});

describe("dates", () => {
  test.each([
    ["2020-03-29 01:30", "2020-03-29T01:30:00+01:00"],
    ["2020-03-29 03:30", "2020-03-29T03:30:00+02:00"],
    ["2020-10-25 02:30", "2020-10-25T02:30:00+02:00"],
    ["2020-1-5 9:05:07.25", "2020-01-05T09:05:07.250000+01:00"],
    ["2020-01-05T10:00:00Z", "2020-01-05T10:00:00+00:00"],
    ["2020-01-05 10:00 -0330", "2020-01-05T10:00:00-03:30"],
    ["2020-01-05 10:00 CET", "2020-01-05T10:00:00+01:00"],
    ["Sun, 05 Jan 2020 10:00:00 GMT", "2020-01-05T10:00:00+00:00"],
    ["Mon Oct 5 10:00:00 PDT 2020", "2020-10-05T10:00:00+02:00"],
    ["January 5th, 2020 at 12:15 am", "2020-01-05T00:15:00+01:00"],
    ["5 Sept. 2020, 3pm", "2020-09-05T15:00:00+02:00"],
    ["25.12.2020 18:00", "2020-12-25T18:00:00+01:00"],
    ["2020.01.05", "2020-01-05T00:00:00+01:00"],
    ["20200105", "2020-01-05T00:00:00+01:00"],
    ["2020-01-05_10:30", "2020-01-05T10:30:00+01:00"],
    ["2020年1月5日", "2020-01-05T00:00:00+01:00"],
    ["10:00 2020-01-05", "2020-01-05T10:00:00+01:00"],
    ["2020-01-05 1030", "2020-01-05T10:30:00+01:00"],
    ["2020-01-05 10:00:00.123456", "2020-01-05T10:00:00.123456+01:00"],
    ["March 2020", "2020-03-01T00:00:00+01:00"],
  ])("%s in Paris", async (date, iso) => {
    expect(
      await show(
        eachArticle("{{ a.date.isoformat() }}"),
        { "a.md": post("A", { Date: date }) },
        { TIMEZONE: "Europe/Paris" },
      ),
    ).toBe(`${iso};`);
  });

  test("DATE_ORDER settles a date that could be read two ways", async () => {
    const files = { "content/a.md": post("A", { Date: "01/02/2020" }) };
    const [guessed, told] = await Promise.all([
      buildSite({ files }),
      buildSite({ files, settings: { DATE_ORDER: "DMY" } }),
    ]);
    expect([guessed.site.articles[0].date.month, guessed.warnings.length]).toEqual([1, 1]);
    expect([told.site.articles[0].date.month, told.warnings.length]).toEqual([2, 0]);
  });

  test.each([
    ["C", "Tue Tuesday 3 Mar March"],
    ["de_DE.UTF-8", "Di Dienstag 3 Mär März"],
    ["fr_FR", "mar. mardi 3 mars mars"],
    ["pt_BR", "ter terça 3 mar março"],
    [["usa", "ja_JP"], "Tue Tuesday 3 Mar March"],
    [["nowhere", "ru_RU.utf8"], "Вт Вторник 3 мар марта"],
  ])("names in the locale %s", async (LOCALE, text) => {
    const settings = { LOCALE, DEFAULT_DATE_FORMAT: "%a %A %-d %b %B" };
    expect(
      await show(eachArticle("{{ a.locale_date }}"), { "a.md": post("A", { Date: "2020-03-03" }) }, settings),
    ).toBe(`${text};`);
  });

  test("each language has its format, and dates subtract", async () => {
    const sources = { "a.md": post("A", { Lang: "de", Modified: "2020-03-01 12:00" }) };
    const template = eachArticle(
      "{{ a.locale_modified }} {{ (a.modified - a.date).days }} {{ a.date|strftime('%j %G-%V %Z %z') }}",
    );
    expect(
      await show(template, sources, { DATE_FORMATS: { de: ["de_DE", "%-d. %B"] }, TIMEZONE: "America/New_York" }),
    ).toBe("1. März 60 001 2020-01 EST -0500;");
  });
});

test("any text is a date or a clear fault, and a date that is written out is read back", async () => {
  const formats = [
    "%F %T",
    "%Y/%-m/%-d %H:%M:%S",
    "%a, %d %b %Y %T",
    "%B %-d, %Y %I:%M:%S %p",
    "%Y%m%dT%H%M%S",
    "%-d %B %Y at %T",
  ];
  const seconds = fc.sample(fc.integer({ min: 0, max: 2 ** 32 - 1 }), { seed: 5, numRuns: 60 });
  const dated = (dates) =>
    Object.fromEntries(dates.map((date, n) => [`content/${100 + n}.md`, post(`P${n}`, { Date: date })]));
  const { site } = await buildSite({ files: dated(seconds.map((second) => new Date(second * 1000).toISOString())) });
  const again = await buildSite({
    files: dated(site.contents.map(({ date }, n) => date.strftime(formats[n % formats.length]))),
  });
  expect(again.site.contents.map(({ date }) => date.timestamp())).toEqual(seconds);

  const pieces = fc.constantFrom("2020", "13", "0", "5", "-", "/", ":", " ", "T", "Z", "+", "May", "pm", "x", ".");
  const noise = fc.sample(
    fc.array(pieces, { minLength: 1, maxLength: 9 }).map((parts) => `1${parts.join("")}`),
    { seed: 5, numRuns: 300 },
  );
  const { faults } = await buildSite({ files: dated(noise) }).catch((error) => error);
  expect(faults.filter(({ message }) => !message.endsWith("is not a date"))).toEqual([]);
});

describe("summaries", () => {
  test.each([
    ["one two *three four*", "<p>one two <em>three …</em></p>"],
    ["one two", "<p>one two</p>"],
    ["<div>it's caf&eacute;s &amp; x y</div>", "<div>it's caf&eacute;s &amp; x …</div>"],
    ["日本語のテキスト", "<p>日本語 …</p>"],
  ])("of %s", async (body, summary) => {
    const shown = await show("{{ articles[0].summary }}", { "a.md": post("A", {}, body) }, { SUMMARY_MAX_LENGTH: 3 });
    expect(shown.trim()).toBe(summary);
  });

  test("by paragraphs", async () => {
    const settings = { SUMMARY_MAX_PARAGRAPHS: 2, SUMMARY_MAX_LENGTH: null };
    expect(
      await show("{{ articles[0].summary }}", { "a.md": post("A", {}, "# H\n\nOne\n\nTwo\n\nThree") }, settings),
    ).toBe("<p>One</p><p>Two</p>");
  });
});

test("a content path that does not exist gets a warning", async () => {
  const { warnings } = await buildSite({ settings: { ARTICLE_PATHS: ["content/posts"] } });
  expect(warnings).toMatchObject([{ message: "ARTICLE_PATHS names content/posts, which is not in content" }]);
});

describe("lists", () => {
  const five = Object.fromEntries(
    [1, 2, 3, 4, 5].map((n) => [`content/${n}.md`, post(`P${n}`, { Date: `2020-0${n}-01`, Rank: 9 - n })]),
  );

  test("orphans join the page before, and patterns place the pages", async () => {
    const settings = {
      DEFAULT_PAGINATION: 2,
      DEFAULT_ORPHANS: 1,
      PAGINATION_PATTERNS: [
        [1, "{url}", "{save_as}"],
        [2, "{base_name}/page/{number}/", "{base_name}/page/{number}/index.html"],
      ],
    };
    const index =
      "{{ articles_page.object_list|map(attribute='title')|join }} {{ articles_paginator.page(2).url }} {{ articles_page.end_index() }}";
    const { outputs } = await buildSite({
      files: { ...five, "theme/templates/index.html": index },
      theme: "theme",
      settings,
    });
    expect([outputs["index.html"], outputs["page/2/index.html"], outputs["page/3/index.html"]]).toEqual([
      "P5P4 page/2/ 2",
      "P3P2P1 page/2/ 5",
      undefined,
    ]);
  });

  test.each([
    ["rank", "P5;P4;P3;P2;P1;"],
    ["reversed-rank", "P1;P2;P3;P4;P5;"],
    [(article) => article.date.month % 3, "P3;P1;P4;P2;P5;"],
  ])("ARTICLE_ORDER_BY %s", async (ARTICLE_ORDER_BY, order) => {
    const sources = Object.fromEntries(Object.entries(five).map(([name, text]) => [name.slice(8), text]));
    expect(await show(eachArticle("{{ a.title }}"), sources, { ARTICLE_ORDER_BY })).toBe(order);
  });

  test("period_archives lists the periods that are turned on", async () => {
    const settings = { MONTH_ARCHIVE_URL: "{date:%Y/%m}/", MONTH_ARCHIVE_SAVE_AS: "{date:%Y/%m}/index.html" };
    const template =
      "{{ period_archives|list }} {% for p in period_archives.month %}{{ p.period }} {{ p.url }} {{ p.articles|count }}{% endfor %}";
    expect(await show(template, { "a.md": post("A"), "b.md": post("B") }, settings)).toBe(
      "['month'] [2020, 'January'] 2020/01/ 2",
    );
  });

  test("lists show the original of a translated article", async () => {
    const sources = {
      "a.md": post("Hallo", { Slug: "hi", Lang: "de" }),
      "b.md": post("Hello", { Slug: "hi" }),
      "c.md": post("Salut", { Lang: "FR" }),
    };
    expect(await show(eachArticle("{{ a.url }} {{ a.translations|map(attribute='url')|list }}"), sources)).toBe(
      "hi.html ['hi-de.html'];salut-fr.html [];",
    );
  });

  test("tags that share a slug keep their addresses as posts are added", async () => {
    const tagged = (Tags, date) => post(date, { Tags, Date: date });
    const template = "{% for tag, _ in tags|sort %}{{ tag }}={{ tag.slug }} {% endfor %}";
    const early = { "a.md": tagged("C#, Déjà vu", "2019-01-01"), "b.md": tagged("C, deja-vu", "2020-01-01") };
    expect(await show(template, early)).toBe("C=c C#=c-sharp deja-vu=deja-vu ");
    expect(await show(template, { ...early, "c.md": tagged("C++, 🙂", "2018-01-01") })).toMatch(
      /^C=c C\+\+=c-plus-plus C#=c-sharp deja-vu=deja-vu 🙂=tag-\w{6} $/,
    );
  });

  test("tags that differ in plain punctuation are one, as in Pelican", async () => {
    const sources = {
      "a.md": post("A", { Tags: "node.js, Java', .NET, 1.10, 日本" }),
      "b.md": post("B", { Tags: "nodejs, Java, net, 11.0, ri ben" }),
    };
    const shown = await show("{% for tag, posts in tags if posts|length == 2 %}{{ tag.slug }} {% endfor %}", sources);
    expect(shown).toBe("nodejs java ");
  });

  test("JINJA_ENVIRONMENT does not break packaged themes", async () => {
    const settings = {
      JINJA_ENVIRONMENT: { undefined: "StrictUndefined", variable_start_string: "<<", variable_end_string: ">>" },
    };
    const { outputs } = await buildSite({
      files: { "content/a.md": post("A"), "theme/templates/tags.html": "<< SITENAME >>" },
      theme: "theme",
      settings,
    });
    expect([outputs["tags.html"], outputs["a.html"]]).toEqual([
      "A Pelican Blog",
      expect.stringContaining("<p>Text.</p>"),
    ]);
  });

  test("a page can take the place of a list, but not of another source", async () => {
    const home = post("Home", { Save_as: "index.html" }, "Welcome in.");
    expect((await buildSite({ files: { "content/pages/a.md": home } })).outputs["index.html"]).toContain("Welcome in.");
    await expect(buildSite({ files: { "content/pages/a.md": home, "content/pages/b.md": home } })).rejects.toThrow(
      /pages\/a\.md and by content\/pages\/b\.md/,
    );
  });

  test("a template page with a title and a date is an article too, as in Pelican", async () => {
    const files = { "content/admin.html": "<html><head><title>Manager</title></head><body>{{ 1 + 1 }}</body></html>" };
    const { outputs } = await buildSite({
      files,
      settings: { TEMPLATE_PAGES: { "admin.html": "admin.html" }, DEFAULT_DATE: [2015, 9, 9] },
    });
    expect([outputs["admin.html"], outputs["manager.html"]]).toEqual([
      expect.stringContaining("<body>2"),
      expect.stringContaining("Manager"),
    ]);
  });

  test("a template page is rendered with the site's variables", async () => {
    const files = { "content/a.md": post("A"), "content/list.html": "{{ articles|length }} at {{ output_file }}" };
    const { outputs, warnings } = await buildSite({
      files,
      settings: { TEMPLATE_PAGES: { "list.html": "all/list.txt" } },
    });
    expect([outputs["all/list.txt"], warnings]).toEqual(["1 at all/list.txt", []]);
  });
});

describe("links", () => {
  const files = {
    "content/trips/a.md": post(
      "A",
      { Save_as: "deep/er/a.html", URL: "deep/er/a.html" },
      '[b]({filename}../b.md?x=1#top) ![](|static|/files/a%20b.png) [t]({tag}Big Cats)\n\n`href="{filename}b.md"`',
    ),
    "content/b.md": post("B", { Tags: "Big Cats" }),
    "content/files/a b.png": "png",
    "content/files/unlinked.png": "png",
  };
  const addresses = (html) => [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, address]) => address);
  const theme = {
    "theme/templates/article.html": "{{ article.content }}",
    "theme/templates/index.html": "{{ articles[0].summary }}",
  };

  test("are resolved against SITEURL, and bring their files", async () => {
    const { outputs } = await buildSite({
      files: { ...files, ...theme },
      theme: "theme",
      settings: { SITEURL: "https://example.org/blog/", MARKDOWN_DIALECT: "pelican" },
    });
    const expected = ["b.html?x=1#top", "files/a b.png", "tag/big-cats.html"].map(
      (url) => `https://example.org/blog/${url}`,
    );
    expect(addresses(outputs["deep/er/a.html"])).toEqual([...expected, "{filename}b.md"]);
    expect(Object.keys(outputs).filter((name) => name.startsWith("files/"))).toEqual(["files/a b.png"]);
  });

  test("are relative to the page that shows them with RELATIVE_URLS", async () => {
    const { outputs } = await buildSite({
      files: { ...files, ...theme },
      theme: "theme",
      settings: { RELATIVE_URLS: true, MARKDOWN_DIALECT: "pelican" },
    });
    expect([addresses(outputs["deep/er/a.html"])[0], addresses(outputs["index.html"])[0]]).toEqual([
      "../../b.html?x=1#top",
      "./b.html?x=1#top",
    ]);
  });

  test("that lead nowhere, or out of the content, are warnings with a line", async () => {
    const { outputs, warnings } = await buildSite({
      files: {
        "secret.txt": "no",
        "content/a.md": post("A", {}, "[x]({filename}gone.md)\n[y]({static}../secret.txt)"),
      },
    });
    expect(warnings.map(({ file, line }) => `${file}:${line}`)).toEqual(["content/a.md:4", "content/a.md:5"]);
    expect(Object.values(outputs)).not.toContain("no");
  });

  test("two posts can attach different files of one name", async () => {
    const attaching = (name) => ({
      [`content/${name}/post.md`]: post(name, {}, "![]({attach}photo.jpg)"),
      [`content/${name}/photo.jpg`]: name,
    });
    const { outputs } = await buildSite({ files: { ...attaching("a"), ...attaching("b"), ...theme }, theme: "theme" });
    expect(["a", "b"].map((name) => outputs[addresses(outputs[`${name}.html`])[0].slice(1)])).toEqual(["a", "b"]);
  });
});

describe("static files", () => {
  test("a folder can be moved, and a template page that is also static is copied", async () => {
    const files = {
      "content/extra/deep/a.txt": "a",
      "content/extra/.htaccess": "",
      "content/admin/app.js": "{{ raw }}",
    };
    const settings = {
      STATIC_PATHS: ["extra", "admin"],
      EXTRA_PATH_METADATA: { extra: { path: "" } },
      TEMPLATE_PAGES: { "admin/app.js": "admin/app.js" },
    };
    const { outputs, warnings } = await buildSite({ files, settings });
    expect([outputs["deep/a.txt"], outputs["admin/app.js"]]).toEqual(["a", "{{ raw }}"]);
    expect(warnings).toMatchObject([{ file: "content/extra/.htaccess" }]);
  });

  test("hidden ones are copied only if a setting names them", async () => {
    const names = [
      ".nojekyll",
      ".well-known/security.txt",
      "extra/.htaccess",
      "extra/.secret",
      "extra/a.txt",
      "extra/a.txt~",
    ];
    const settings = {
      STATIC_PATHS: [".nojekyll", ".well-known", "extra"],
      EXTRA_PATH_METADATA: { "extra\\.htaccess": { path: ".htaccess" } },
      DIRECT_TEMPLATES: [],
      FEED_ALL_ATOM: null,
    };
    expect(await paths(Object.fromEntries(names.map((name) => [`content/${name}`, "x"])), settings)).toEqual([
      ".htaccess",
      ".nojekyll",
      ".well-known/security.txt",
      "extra/a.txt",
    ]);
  });
});

describe("feeds", () => {
  test("a link is percent-encoded, and its id is not", async () => {
    const { outputs } = await buildSite({
      files: { "content/a.md": post("A", { Slug: "länk" }) },
      settings: { SITEURL: "https://example.org" },
    });
    expect(outputs["feeds/all.atom.xml"]).toMatch(
      /href="https:\/\/example.org\/l%C3%A4nk.html".*<id>tag:example.org,2020-01-01:\/länk.html</,
    );
  });

  test("each setting gives its feed, with the ids that Pelican gave", async () => {
    const settings = {
      SITEURL: "https://example.org/blog",
      AUTHOR: "misc",
      FEED_RSS: "rss.xml",
      TAG_FEED_ATOM: "t/%s.xml",
      FEED_DOMAIN: "https://feeds.example.org",
      FEED_APPEND_REF: true,
      FEED_MAX_ITEMS: 1,
    };
    const { outputs } = await buildSite({
      files: { "content/a.md": post("A\u0001 <b>&</b>", { Tags: "x", Date: "2020-02-02" }), "content/b.md": post("B") },
      settings,
    });
    expect(Object.keys(outputs).filter((name) => name.endsWith(".xml"))).toEqual([
      ...["all-en.atom", "all.atom", "misc-author.atom", "misc.atom", "misc.rss"].map((name) => `feeds/${name}.xml`),
      "rss.xml",
      "t/x.xml",
    ]);
    expect(outputs["t/x.xml"]).toContain("<id>tag:example.org,2020-02-02:/blog/a.html</id>");
    expect(outputs["t/x.xml"]).toContain('href="https://feeds.example.org/t/x.xml" rel="self"');
    expect(outputs["rss.xml"].match(/<item>.*?<\/link>/g)).toEqual([
      "<item><title>A &amp;</title><link>https://example.org/blog/a.html?ref=feed</link>",
    ]);
  });
});
