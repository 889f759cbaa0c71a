import { readFileSync } from "node:fs";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { buildSite, openTestSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { built, outputsOf, page, post, siteWith } from "./support.ts";

describe("tipue_search", () => {
  const content = {
    "a.md": post("A & <em>b</em> “q” ^", "It’s a &lt;b&gt;\n\n<script>var x</script>\n\nend", "Slug: a\nCategory: C"),
    "draft.md": post("Draft", "", "Status: draft"),
    "hidden.md": post("Hidden", "", "Status: hidden"),
    "pages/p.md": page("P"),
    "/theme/templates/t.html": "<title>T</title><p>x</p>",
  };

  test("writes the text of template pages, pages and published articles", async () => {
    const outputs = await outputsOf("tipue_search", content, "", { TEMPLATE_PAGES: { "t.html": "tp.html" } });
    const at = (url) => ({ url: `https://e.com/${url}`, loc: `https://e.com/${url}` });
    expect(new Function(`${outputs["tipuesearch_content.js"]} return tipuesearch.pages`)()).toEqual([
      { title: "T", text: "T x", tags: "", url: "https://e.com/tp.html" },
      { title: "P", text: "Body.", tags: "pages", ...at("pages/p.html") },
      // The original leaves the bracket, which the search page would then take for a tag.
      { title: 'A & b "q" &#94;', text: "It's a &lt;b> end", tags: "C", ...at("a.html") },
    ]);
    expect(outputs["tipuesearch_content.json"]).toBeUndefined();
  });

  test("writes JSON too for a theme that asks for it", async () => {
    const outputs = await outputsOf("tipue_search", content, "tipuesearch_content.json", { RELATIVE_URLS: true });
    expect(JSON.parse(outputs["tipuesearch_content.json"]).pages.map(({ url }) => url)).toEqual([
      "pages/p.html",
      "a.html",
    ]);
  });
});

test("feed_summary leaves the whole text out of feeds, as its manual says", async () => {
  const content = { "a.md": post("A", "Long", "Summary: Short") };
  const settings = { FEED_ALL_ATOM: "a.xml", FEED_ALL_RSS: "r.xml", RSS_FEED_SUMMARY_ONLY: false };
  const [off, on] = await Promise.all(
    [false, true].map((FEED_USE_SUMMARY) => outputsOf("feed_summary", content, "", { ...settings, FEED_USE_SUMMARY })),
  );
  for (const feed of ["a.xml", "r.xml"]) {
    expect(off[feed]).toContain("Long");
    expect(on[feed].match(/Long|Short/g)).toEqual(["Short"]);
  }
});

test("nojekyll writes its file, unless the site has one", async () => {
  expect((await outputsOf("minchin.pelican.plugins.nojekyll", {}))[".nojekyll"]).toBe("");
  const settings = { STATIC_PATHS: ["own"], EXTRA_PATH_METADATA: { own: { path: ".nojekyll" } } };
  expect((await outputsOf("nojekyll", { own: "x" }, "", settings))[".nojekyll"]).toBe("x");
});

describe("minify", () => {
  const KEPT = `<pre>a\n\n  b</pre><p title="a  >  b"><!--[if IE]>  <![endif]--><script type="math/tex">a  +  b</script>`;
  const html = `<p>a   <!-- gone --><b>b</b>\n\n  c</p>${KEPT}<style> a { color: #ff0000 } </style><script> go( 1 ) </script>`;
  const content = {
    "a.md": post("A"),
    "/theme/static/a.css": "a {\n  margin: 0px;\n}\n",
    "/theme/static/a.js": "function go( long ) {\n  return long;\n}\n",
    "/theme/static/a.min.js": "go( 1 )",
    "/theme/static/broken.js": "go( {{ x }} ",
  };

  test("shrinks pages and files, and keeps what would change or cannot be read", async () => {
    expect(await outputsOf("minify", content, html)).toMatchObject({
      "a.html": `<p>a <b>b</b> c</p>${KEPT}<style>a{color:red}</style><script>go(1);</script>`,
      "theme/a.css": "a{margin:0}",
      "theme/a.js": expect.stringMatching(/^function go\((\w)\)\{return \1\}$/),
      "theme/a.min.js": "go( 1 )",
      "theme/broken.js": "go( {{ x }} ",
    });
  });

  test.each([
    ["<div> <a>a</a> <!-- c --> <a> b </a>  c </div>", "<div><a>a</a><a> b </a> c</div>"],
    ["<ul> <li> <b>a</b>\n<br> <b>b</b> </li> </ul>", "<ul><li><b>a</b> <br> <b>b</b></li></ul>"],
    [
      "<pre><div> <b>a</b>  <b>b</b></div></pre> <p>&nbsp;</p>",
      "<pre><div> <b>a</b>  <b>b</b></div></pre><p>&nbsp;</p>",
    ],
  ])("takes the white space out of %j", async (page, shrunk) => {
    expect((await outputsOf("minify", { "a.md": post("A") }, page))["a.html"]).toBe(shrunk);
  });

  test("follows its switches, and does nothing in the dev server", async () => {
    const outputs = await outputsOf("minify", content, html, { JS_MIN: false, INLINE_CSS_MIN: false });
    expect(outputs["a.html"]).toContain("<style> a { color: #ff0000 } </style><script>go(1);</script>");
    expect(outputs["theme/a.js"]).toBe(content["/theme/static/a.js"]);
    expect((await buildSite({ ...siteWith("minify", content, html), mode: "serve" })).outputs["a.html"]).toBe(html);
  });
});

describe("gzip_cache", () => {
  const long = "x".repeat(500);
  const content = {
    "a.md": post("A", `${long}  y`),
    "images/f.svg": long,
    "images/f.png": long,
    "images/f.py": long,
    "images/tiny.txt": "x",
  };

  test("adds a copy of each finished file that gains by it", async () => {
    const { bytes } = await built(["gzip_cache", "minify"], content, undefined, { GZIP_CACHE_EXCLUDE_TYPES: [".py"] });
    expect(gunzipSync(bytes["a.html.gz"]).toString()).toBe(`<p>${long} y</p>`);
    expect(Object.keys(bytes).filter((path) => /^images.*gz$/.test(path))).toEqual(["images/f.svg.gz"]);
  });

  test("can compress in place, build after build, and leaves the sources alone", async () => {
    const site = openTestSite(siteWith("gzip_cache", content, undefined, { GZIP_CACHE_OVERWRITE: true }));
    onTestFinished(site.remove);
    for (const { bytes, files } of [await site.build(), await site.build()]) {
      expect(gunzipSync(bytes["a.html"]).toString()).toBe(`<p>${long}  y</p>`);
      expect(gunzipSync(bytes["images/f.svg"]).toString()).toBe(long);
      expect(files["content/images/f.svg"]).toBe(long);
    }
    expect((await site.build({ GZIP_CACHE_OVERWRITE: false })).outputs["images/f.svg"]).toBe(long);
    expect((await site.build()).warnings).toMatchObject([{ fix: "Set DELETE_OUTPUT_DIRECTORY = True." }]);
    site.write({ "content/a.md": null });
    expect((await site.build({ DELETE_OUTPUT_DIRECTORY: true })).bytes["a.html"]).toBeUndefined();
  });
});

test("precompress adds copies of the text files that are large enough", async () => {
  const long = "x".repeat(500);
  const content = {
    "a.md": post("A", long),
    "images/f.svg": long,
    "images/f.txt": long,
    "images/g.txt": long.slice(300),
  };
  const { bytes } = await built("precompress", content, undefined, {
    PRECOMPRESS_BROTLI: true,
    PRECOMPRESS_MIN_SIZE: 300,
  });
  expect(gunzipSync(bytes["a.html.gz"]).toString()).toBe(`<p>${long}</p>`);
  expect(brotliDecompressSync(bytes["images/f.txt.br"]).toString()).toBe(long);
  expect(Object.keys(bytes).filter((path) => /^images.*gz$/.test(path))).toEqual(["images/f.txt.gz"]);
});

test("show_source publishes the sources that are asked for", async () => {
  const content = {
    "a.md": post("A", "a", "Show_source: True"),
    "b.md": post("B"),
    "c.md": post("C", "c", "Show_source: False"),
  };
  const shown = (settings) => outputsOf("show_source", content, "{{ a.show_source_url }}", settings);
  expect(await shown()).toMatchObject({ "a.html": "a.txt", "a.txt": content["a.md"], "b.html": "" });
  const all = await shown({ SHOW_SOURCE_ALL_POSTS: true, SHOW_SOURCE_PRESERVE_EXTENSION: true });
  expect(Object.keys(all).filter((path) => path.endsWith(".md"))).toEqual(["a.md", "b.md"]);
});

test("PORTS.md describes each port, under every name", () => {
  const read = (name) => readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");
  const ports = Object.entries(JSON.parse(read("package.json")).site.plugins).filter(([, { path }]) =>
    path.includes("/ports/"),
  );
  const manual = read("PORTS.md").replaceAll("_", "-");
  const names = ports.flatMap(([name, { pelicanNames = [] }]) => [name, ...pelicanNames]);
  expect(names.filter((name) => !manual.includes(`\`${name.replaceAll("_", "-")}\``))).toEqual([]);
});
