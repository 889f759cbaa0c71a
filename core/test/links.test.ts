import fs from "node:fs";
import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";
import { makeSite, post } from "../../test/support/site.ts";

const SITEURL = "https://example.com/blog";
const PELICAN = { MARKDOWN_DIALECT: "pelican" };

/** Builds `boats/a.md` with the given body, among other files of the content folder. */
async function built(
  body,
  { files = {}, settings = {}, fields = {}, template = "{{ article.content }}", plugins } = {},
) {
  const content = Object.entries({ "boats/a.md": post("A", fields, body), ...files });
  const { outputs, warnings } = await buildSite({
    files: {
      ...Object.fromEntries(content.map(([name, text]) => [`content/${name}`, text])),
      "theme/templates/article.html": template,
    },
    theme: "theme",
    plugins,
    settings: { SITEURL, ...settings },
  });
  const said = warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  return { page: outputs["a.html"], outputs, paths: Object.keys(outputs), said };
}

describe("{static} works wherever an address can stand", () => {
  test.each([
    '<img srcset="@ 1x, @ 2x">',
    '<source srcset="@,  @ 640w">',
    "<img SRC=@ alt=x>",
    '<img data-full="@">',
    '<b style="background: url(@)">x</b>',
    `<b style="background: url('@')">x</b>`,
    '<b style="background: url(&quot;@&quot;)">x</b>',
    '<style>b { background: url("@") }</style>',
    '<svg><use xlink:href="@#sail"/></svg>',
  ])("%s", async (html) => {
    const { page, paths, said } = await built(html.replaceAll("@", "{static}p.svg"), { files: { "boats/p.svg": "" } });
    expect(page).toContain(html.replaceAll("@", `${SITEURL}/boats/p.svg`));
    expect([paths.includes("boats/p.svg"), said]).toEqual([true, []]);
  });

  test("but not in text about it", async () => {
    const { page } = await built('`<img src="{static}p.svg">` <img alt="{static}p.svg">', {
      files: { "boats/p.svg": "" },
    });
    expect(page).not.toContain(SITEURL);
  });

  test("in header fields, at any depth, and with RELATIVE_URLS", async () => {
    const header =
      '---\ntitle: "{static}p.svg"\nslug: b\ndate: 2020-01-01\ncover: "{attach}p.svg"\nmore: [{to: "{filename}a.md"}]\n---\n';
    const options = {
      files: { "boats/b.md": header, "boats/p.svg": "" },
      template: "{{ article.title }} {{ article.cover }} {% for each in article.more %}{{ each.to }}{% endfor %}",
    };
    expect((await built("", options)).outputs["b.html"]).toBe(`{static}p.svg ${SITEURL}/p.svg ${SITEURL}/a.html`);
    expect((await built("", { ...options, settings: { RELATIVE_URLS: true } })).outputs["b.html"]).toContain(
      " ./p.svg ",
    );
  });
});

describe("plain links", () => {
  const files = { "boats/my hull.svg": "", "images/logo.svg": "", "b.md": post("Bee"), "boats/unused.svg": "" };
  const body = "![](my%20hull.svg) [b](../b.md#top) [b](/b.md) ![](images/logo.svg) ![](/images/logo.svg)";

  test("lead where they do in an editor's preview", async () => {
    const { page, paths, said } = await built(body, { files });
    expect(page.match(/(?<=(?:src|href)=")[^"]*/g).map((url) => url.replace(`${SITEURL}/`, "@"))).toEqual([
      "@boats/my hull.svg",
      "@bee.html#top",
      "@bee.html",
      "@images/logo.svg",
      "@images/logo.svg",
    ]);
    expect(paths.filter((name) => name.endsWith(".svg"))).toEqual(["boats/my hull.svg", "images/logo.svg"]);
    expect(said).toEqual([]);
  });

  test("stay as written in a Pelican configuration, and the dead ones are told", async () => {
    const { page, paths, said } = await built(body, { files, settings: PELICAN });
    expect([page.includes(SITEURL), paths.includes("boats/my hull.svg")]).toEqual([false, false]);
    expect(said.map((text) => /link (\S+)/.exec(text)[1])).toEqual(["my%20hull.svg", "/images/logo.svg"]);
  });

  test("find a post or a static file by its name, if only one has it", async () => {
    const text = '![[a.png]] [b]({{< ref "b" >}}) [b](/trips/b.md) ![](twice.png) ![](own.png)';
    const pictures = ["images/x/a.png", "images/twice.png", "images/x/twice.png", "notes/own.png"];
    const files = {
      "content/a.md": post("A", {}, text),
      "content/trips/b/index.md": post("B"),
      ...Object.fromEntries(pictures.map((name) => [`content/${name}`, ""])),
    };
    const { site, warnings } = await buildSite({ files });
    const { content } = site.articles.find(({ slug }) => slug === "a");
    expect(content.match(/(?<=(?:src|href)=")[^"]*/g)).toEqual([
      "/images/x/a.png",
      "/b.html",
      "/b.html",
      "twice.png",
      "own.png",
    ]);
    expect(warnings).toHaveLength(2);
  });

  test("a cover beside the post gets its address, and one from the root stays", async () => {
    const fields = { Cover: "unused.svg", Image: "images/logo.svg", Original: "my hull.svg" };
    const { page, paths } = await built("", { files, fields, template: "{{ article.cover }} {{ article.image }}" });
    expect(page).toBe(`${SITEURL}/boats/unused.svg images/logo.svg`);
    expect(paths).not.toContain("boats/my hull.svg");
  });

  test("publish nothing that is hidden, left out or commented out", async () => {
    const secret = "Not for readers.";
    const names = [".env", "old/x.txt", "notes.tmp", "off/post.md", "skipped.md", "later.svg"];
    const { outputs, said } = await built(
      `${names.slice(0, -1).map((name) => `[x](${name})`)}\n\n<!-- <img src="later.svg"> -->`,
      {
        files: Object.fromEntries(names.map((name) => [`boats/${name}`, post("S", { Status: "skip" }, secret)])),
        settings: { STATIC_EXCLUDES: ["boats/old"], IGNORE_FILES: ["*.tmp"], ARTICLE_EXCLUDES: ["boats/off"] },
      },
    );
    expect(Object.values(outputs).join()).not.toContain(secret);
    expect(said).toHaveLength(5);
  });
});

describe("the check of links", () => {
  const dead = "One.\n\n[x](/blog/shop/cart) [y](gone.html?a=1)\n\n[z](./gone/)";

  test("names the file and the line", async () => {
    expect((await built(dead)).said).toEqual([
      "content/boats/a.md:6: the link /blog/shop/cart leads to nothing in the site",
      "content/boats/a.md:6: the link gone.html?a=1 leads to nothing in the site",
      "content/boats/a.md:8: the link ./gone/ leads to nothing in the site",
    ]);
  });

  test("is turned off by IGNORE_LINKS", async () => {
    expect((await built(dead, { settings: { IGNORE_LINKS: ["/blog/shop/*", "gone.*"] } })).said).toHaveLength(1);
    expect((await built(`${dead} [s]({static}none.png)`, { settings: { IGNORE_LINKS: ["*"] } })).said).toEqual([]);
  });

  test("passes every form of an output's address, and what is not the site's", async () => {
    const addresses =
      "/blog /blog/ ./ a a.html?x#y category/boats.html feeds/all.atom.xml made.txt #top mailto:a@b.c //other.org/x /other-site/ %00";
    const initialize = (_, host) =>
      host.hooks.outputs_planned.tap("made", (outputs) => outputs.add({ path: "made.txt", render: () => "" }));
    const body = addresses.split(" ").map((address) => `<a href="${address}">x</a>`);
    expect((await built(body.join(" "), { plugins: [{ initialize }] })).said).toEqual([expect.stringContaining("%00")]);
  });

  test("gives one warning for many posts", async () => {
    const many = Array.from({ length: 30 }, (_, n) => [`p${n}.md`, post(`P${n}`, {}, `![](uploads/${n}.png)`)]);
    expect((await built("", { files: Object.fromEntries(many) })).said).toEqual([expect.stringContaining("29 more")]);
  });
});

test.each(["../.env", ".notes/a.txt", "../own.toml", "../publishconf.py", "link.txt"])(
  "an include of %s is refused",
  async (name) => {
    const site = makeSite({
      "own.toml": 'PLUGINS = ["./include.mjs"]',
      "include.mjs": `export const initialize = (_, host) => host.hooks.source_read.tap("x", (text, context) => text + context.readFile(${JSON.stringify(name)}));`,
      "content/a.md": post("A"),
      ...Object.fromEntries([".env", "content/.notes/a.txt", "publishconf.py"].map((file) => [file, "A=1"])),
    });
    fs.symlinkSync(site.at(".env"), site.at("content/link.txt"));
    const { code, said } = await site.run("build", "-s", "own.toml");
    expect([code, said]).toEqual([1, expect.stringContaining("is hidden or holds settings")]);
  },
);

test("a field that a plugin works out on demand is not worked out to look for links", async () => {
  const site = makeSite({
    "site.config.json": { PLUGINS: ["./lazy.mjs"] },
    "lazy.mjs": `export const initialize = (_, host) => host.hooks.content_object_init.tap("lazy", ({ metadata }) => {
      metadata.next = "{filename}a.md";
      Object.defineProperty(metadata, "modified", { enumerable: true, get: () => metadata.date });
      Object.defineProperty(metadata, "costly", { enumerable: true, get() { throw new Error("asked"); } });
    });`,
    "overrides/templates/article.html": "{{ article.next }}",
    "content/a.md": post("A"),
  });
  await site.build();
  expect(site.read("output/a.html")).toBe("/a.html");
});
