import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { makeSite, post } from "../../../test/support/site.ts";

const SITEURL = "https://example.org/blog";
const withFooter = (html) => `{% extends "!theme/base.html" %}\n{% block footer %}\n${html}\n{% endblock %}`;

/** The plugin's warnings, each as `file:line address`, and the core's. */
async function check(files, { settings = {}, plugins = [], ...rest } = {}) {
  const site = { files, theme: "simple", plugins: ["links", ...plugins], settings: { SITEURL, ...settings }, ...rest };
  const { warnings } = await buildSite(site);
  const show = ({ file, line, message }) =>
    `${file}:${line} ${message.replace(/^the link | leads to nothing in the site/g, "")}`;
  const isOwn = ({ origin }) => origin?.includes("links");
  return { own: warnings.filter(isOwn).map(show), core: warnings.filter((each) => !isOwn(each)).map(show) };
}

test.each([
  ["simple", {}],
  ["seafoam", { RELATIVE_URLS: true }],
  ["seafoam", { SITEURL: "", ARTICLE_URL: "{slug}/", ARTICLE_SAVE_AS: "{slug}/index.html" }],
])("a sound site in %s has no warning, with %j", async (theme, settings) => {
  const files = {
    "content/a.md": post(
      "A",
      { Tags: "é" },
      '<h2 id="é">H</h2><a name="old"></a>\n\n[1](#é) [2](#old) [3](#top) [4](#)',
    ),
    "content/b.md": post("B", {}, "[a]({filename}a.md#%C3%A9) [m](mailto:a@example.org) [x](https://example.com/x#y)"),
    "content/c.md": post("C", { Status: "draft", Tags: "unborn" }, '`<a href="none.html">`'),
  };
  expect(await check(files, { theme, settings, plugins: ["search"] })).toEqual({ own: [], core: [] });
});

test.each(["build", "serve"])(
  "a %s names the post of a dead anchor, and repeats nothing of the core's",
  async (mode) => {
    const text =
      "[1](#none)\n\n[2]({filename}b.md#gone)\n\n[3](no.html) ![4]({static}no.png) [5]({filename}no.md) [6]({tag}no)";
    const { own, core } = await check({ "content/a.md": post("A", {}, text), "content/b.md": post("B") }, { mode });
    expect(own.sort()).toEqual([
      "content/a.md:4 #none leads to no such anchor",
      "content/a.md:6 /blog/b.html#gone leads to no such anchor",
    ]);
    expect(core).toHaveLength(4);
  },
);

test.each([false, true])(
  "a theme's dead link is told once, with its line (RELATIVE_URLS: %s)",
  async (RELATIVE_URLS) => {
    const footer = [
      '<link rel="stylesheet" href="{{ SITEURL }}/{{ THEME_STATIC_DIR }}/css/none.css?v=2">',
      '<img srcset="{{ SITEURL }}/a.html 1x, {{ SITEURL }}/logo@2x.png 2x">',
      '<a href="#nowhere">',
      '<a href="{{ SITEURL }}/shop/a"><a href="#comments"><a href="/elsewhere/">',
    ];
    const files = {
      "content/a.md": post("A"),
      "content/pages/b.md": post("B"),
      "overrides/templates/base.html": withFooter(footer.join("\n")),
    };
    const { own } = await check(files, { settings: { RELATIVE_URLS, IGNORE_LINKS: ["/blog/shop/*", "*#comments"] } });
    expect(own).toEqual([
      expect.stringMatching(/^overrides\/templates\/base.html:3 .*theme\/css\/none.css\?v=2$/),
      expect.stringMatching(/^overrides\/templates\/base.html:4 .*logo@2x.png$/),
      "overrides/templates/base.html:5 #nowhere leads to no such anchor",
    ]);
  },
);

test("stylesheets and copied pages are checked", async () => {
  const css =
    '/* url(no.png) */\n@import "b.css";\na { background: url( ok.png ), url("data:x,url(y)"), url(#f); }\ni { src: url(\'f.woff?#x\') }';
  const files = {
    "content/a.md": post("A"),
    "content/x/a.css": css,
    "content/x/ok.png": "",
    "content/x/demo.html": '<base href="/blog/">\n<a href="a.html"><a href="ok.png">',
  };
  const { own } = await check(files, { settings: { STATIC_PATHS: ["x"], ARTICLE_EXCLUDES: ["x"] } });
  expect(own).toEqual(["content/x/a.css:2 b.css", "content/x/a.css:4 f.woff?#x", "content/x/demo.html:2 ok.png"]);
});

test("a dead cover is the post's, unless the core has told of it", async () => {
  const { own, core } = await check({
    "content/a.md": post("A", { Cover: "images/none.jpg" }),
    "content/b.md": post("B", { Cover: "{static}images/gone.jpg" }),
    "overrides/templates/article.html": `<img src="{{ SITEURL ~ '/' if '//' not in article.cover }}{{ article.cover }}">`,
  });
  expect([own, core.length]).toEqual([["content/a.md:3 /blog/images/none.jpg"], 1]);
});

test("a relative link is told of where a list shows the whole post", async () => {
  const files = { "content/a.md": post("A", {}, "[b](b.html) [n](#n) <i id=n></i>"), "content/b.md": post("B") };
  files["overrides/templates/category.html"] = "{% for article in articles %}{{ article.content }}{% endfor %}";
  const { own } = await check(files);
  expect(own).toEqual([expect.stringMatching(/^content\/a.md:4 b.html, when it is shown in \w+\//)]);
});

test("it knows the files of late folders and subsites", async () => {
  const initialize = (_, host) =>
    host.hooks.outputs_planned.tapPromise({ name: "late", stage: 50 }, async (outputs) => {
      if (host.subsite) return;
      outputs.addFolder("late", () => new Map([["here.css", "a { background: url(gone.png) }"]]));
      await outputs.addSite({ path: "fr", settings: { PATH: "french" } });
    });
  const files = {
    "content/a.md": post("A", {}, "[1](/blog/late/here.css) [2](/blog/late/not.css) [3](/blog/fr/b.html#no)"),
    "french/b.md": post("B", {}, "[1](#non) [2](/blog/fr/rien.html)"),
  };
  const { own, core } = await check(files, { plugins: [{ initialize }] });
  expect(own.sort()).toEqual([
    "content/a.md:4 /blog/fr/b.html#no leads to no such anchor",
    "content/a.md:4 /blog/late/not.css",
    "french/b.md:4 #non leads to no such anchor",
    "undefined:undefined gone.png (in late/here.css)",
  ]);
  expect(core).toHaveLength(1);
});

test("--fatal warnings stops the build before anything is written, and a menu's link is the settings'", async () => {
  const site = makeSite({
    "site.config.toml": 'PLUGINS = ["links"]\nMENUITEMS = [["Now", "/now/"]]',
    "content/a.md": post("A"),
  });
  const { code, said } = await site.run("build", "--fatal", "warnings");
  expect(said).toMatch(/site\.config\.toml:2[\s\S]*\/now\/ leads to nothing/);
  expect([code, site.outputs()]).toEqual([1, {}]);
});
