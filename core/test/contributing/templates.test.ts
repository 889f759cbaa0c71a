import fs from "node:fs";
import { createContent, plainText, renderTemplate } from "@site/core";
import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";
import { makeSite, post, REPOSITORY } from "../../../test/support/site.ts";
import { dependingOn, faultOf, IDLE, npmPackage, tapping } from "./support.ts";

const siteOf = (text, tap, body = "Text.") => ({
  files: {
    "content/a.md": post("A", { Lang: "de" }, body),
    "overrides/templates/article.html": text,
    "overrides/templates/b.html": "{% block b %}B{% endblock %}",
  },
  plugins: [tapping("templates_init", tap)],
});
const render = async (...args) => (await buildSite(siteOf(...args))).outputs["a-de.html"];

describe("addTag", () => {
  const tags = (templates) => {
    templates.addTag("each", ({ args, named, body, variables }) =>
      body ? args.map((item) => body({ item })).join(named.by) : `<${variables.item ?? variables.article.title}>`,
    );
    templates.addTag("fail", () => null.length);
  };

  test.each([
    ["{% each by='|', 1, '<' %}{{ item }}{% endeach %}", "1|&lt;"],
    ["{% each %} {% each 1 2 by='' %}{{ item }}{% endeach %}", "<A> 12"],
    [
      "{% set item = 0 %}{% for x in 'ab' %}{% each 1 %}{{ x }}{{ item }}{{ loop.index }}{% endeach %}{% endfor %}{% each %}",
      "a11b12<0>",
    ],
    ["{% each 1 %}{% each 2 %}{{ item }}{% endeach %}{{ item }}{% endeach %}", "21"],
    ["{% extends 'b.html' %}{% each %}{% block b %}{% each 1 %}{{ super() }}{% endeach %}{% endblock %}", "B"],
  ])("%s", async (text, expected) => {
    expect(await render(text, tags)).toBe(expected);
  });

  test("the plugin is blamed for its own fault, and not for one in the body", async () => {
    expect(await faultOf(siteOf("\n{% fail %}", tags))).toMatchObject({
      line: 2,
      origin: expect.stringMatching(/^plugins\[0\] \(tag fail/),
    });
    const inBody = await faultOf(siteOf("{% each 1 %}\n\n{{ a.b }}{% endeach %}", tags));
    expect([inBody.line, inBody.origin]).toEqual([3, undefined]);
  });
});

test("filters, tests and functions can ask for the page's variables", async () => {
  const withVariables = { withVariables: true };
  const tap = (templates) => {
    templates.addFilter("in_lang", ({ article }, text) => `${text}-${article.lang}`, withVariables);
    templates.addGlobal("here", ({ output_file }, end) => output_file + end, withVariables);
    templates.addTest("own", ({ article }, slug) => article.slug === slug, withVariables);
  };
  expect(await render("{{ 'a'|in_lang }} {{ here('!') }} {{ 'a' is own }}", tap)).toBe("a-de a-de.html! True");
});

test("translations get the message, its count and context, and the page", async () => {
  const tap = (templates) =>
    templates.addTranslations(({ text, count, context }, { article }) =>
      article?.lang === "de"
        ? { Home: context ? "Heim" : "Start", "%(n)s post": count === 1 ? "ein Text" : "%(n)s Texte" }[text]
        : undefined,
    );
  const text =
    "{{ _('Home') }} {% trans 'house' %}Home{% endtrans %} {% trans n=2 %}{{ n }} post{% pluralize %}{{ n }} posts{% endtrans %} {{ _('Other') }}";
  expect(await render(text, tap)).toBe("Start Heim 2 Texte Other");
});

test("a filter keeps the HTML mark if it changes words alone", async () => {
  const tap = (templates) => {
    templates.addFilter("shout", (text) => text.replace("a", "A"));
    templates.addFilter("text", plainText);
  };
  expect(
    await render("{{ article.content|shout }} {{ '<a>'|shout }} {{ article.content|text }}", tap, "a &lt;p&gt;"),
  ).toBe("<p>A &lt;p&gt;</p> &lt;A&gt; a &lt;p&gt;");
});

test("safeHtml from a second copy of the core is trusted", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["mark"] },
    "overrides/templates/index.html": "{{ marked }}{{ marked ~ '<' }}",
    ...npmPackage("site-plugin-mark", {
      "index.js": `import { safeHtml } from "./core/dist/bundle/index.js";
        export const initialize = (_, host) => host.hooks.templates_init.tap("x", (t) => t.addGlobal("marked", safeHtml("<b>")));`,
    }),
  });
  for (const part of ["dist/bundle", "package.json"])
    fs.cpSync(`${REPOSITORY}/core/${part}`, site.at(`node_modules/site-plugin-mark/core/${part}`), { recursive: true });
  site.write({ "content/a.md": post("A") });
  await site.build();
  expect(site.read("output/index.html")).toBe("<b><b>&lt;");
});

describe("a plugin's templates and static files", () => {
  const files = {
    "content/a.md": post("A"),
    "package.json": JSON.stringify(dependingOn("site-plugin-cards")),
    ...npmPackage("site-plugin-cards", {
      ...IDLE,
      "templates/tags.html": "cards {{ '<' }}",
      "templates/index.html": "cards",
      "static/a.css": "cards",
      "static/b.css": "cards",
    }),
    "mine/templates/index.html": "mine, {% include '!cards/index.html' %} {{ '<' }}",
    "mine/static/a.css": "mine",
  };

  test("lie below the theme and above simple, and can be named", async () => {
    const { outputs } = await buildSite({ files, theme: "mine" });
    expect(["index.html", "tags.html", "theme/a.css", "theme/b.css"].map((name) => outputs[name])).toEqual([
      "mine, cards <",
      "cards &lt;",
      "mine",
      "cards",
    ]);
  });
});

test('a theme package with "autoescape": false renders as a folder does', async () => {
  const files = npmPackage(
    "site-theme-old",
    { "templates/index.html": "{{ SITENAME }}[[ 1 ]]" },
    { site: { autoescape: false } },
  );
  const { outputs } = await buildSite({ files, theme: "old", settings: { SITENAME: "<b>" } });
  expect(outputs["index.html"]).toBe("<b>[[ 1 ]]");
});

test("a program can make an article of its own, and render it by a template's name", async () => {
  const { folder } = makeSite({ "content/pages/about.md": post("About") });
  const article = await createContent(
    { metadata: { Title: "Made up", date: "2021-02-03", tags: "a, b" }, content: "<p>Hi</p>" },
    { folder },
  );
  expect([article.url, article.date.year, article.tags.map(({ url }) => url)]).toEqual([
    "made-up.html",
    2021,
    ["tag/a.html", "tag/b.html"],
  ]);
  expect(await renderTemplate("article", { article }, { folder })).toMatch(/About.*Made up.*<p>Hi<\/p>/s);
  await expect(createContent({ metadata: { title: "No date" }, content: "" }, { folder })).rejects.toThrow(
    /an article a date/,
  );
  await expect(renderTemplate("none", {}, { folder })).rejects.toThrow(/no template none/);
});
