import { createHash } from "node:crypto";
import { buildSite, openTestSite } from "@site/core/testing";
import { expect, onTestFinished, test, vi } from "vitest";

// The compilers are slow to load.
vi.setConfig({ testTimeout: 60_000 });

const version = (text) => createHash("md5").update(text).digest("hex").slice(0, 8);

function siteWith(tag, statics, { settings = {}, files = {}, ...rest } = {}) {
  return {
    theme: "theme",
    plugins: ["assets"],
    settings,
    files: {
      "theme/templates/index.html": `{% assets ${tag} %}[{{ ASSET_URL }}]{% endassets %}`,
      ...Object.fromEntries(Object.entries(statics).map(([name, text]) => [`theme/static/${name}`, text])),
      ...files,
    },
    ...rest,
  };
}

test.each(["build", "serve"])("joins files and patterns, and replaces an old copy of the bundle (%s)", async (mode) => {
  const statics = { "js/b.js": "b()", "js/a.js": "a()", "js/z.js": "z()", "all.js": "old()" };
  const { outputs, warnings } = await buildSite(siteWith('"js/z.js", "js/*.js", output="all.js"', statics, { mode }));
  expect(outputs["theme/all.js"]).toBe("z()\na()\nb()");
  expect(outputs["index.html"]).toBe(`[theme/all.js?${version("z()\na()\nb()")}]`);
  expect(warnings).toEqual([]);
});

test("a static file stays if the tag that would replace it never runs", async () => {
  const files = { "theme/templates/unused.html": '{% assets "a.js", output="all.js" %}{% endassets %}' };
  const { outputs } = await buildSite(siteWith('"a.js"', { "a.js": "a()", "all.js": "old()" }, { files }));
  expect([outputs["index.html"], outputs["theme/all.js"]]).toEqual(["[theme/a.js]", "old()"]);
});

test.each([
  ["cssmin,libsass", "a.scss", "$c: red; a { b { color: $c; width: (4px/2) } }", "a b{color:red;width:2px}\n"],
  ["sass", "a.sass", 'a\n  content: "é"', '@charset "UTF-8";\na {\n  content: "é";\n}\n'],
  ["less, cssmin", "a.less", '@import "part"; a { color: @c }', "a{color:red}\n"],
  [
    "rjsmin",
    "a.js",
    "/*! mine */\n// note\nfunction f(long) { return long }",
    "/*! mine */function f(long){return long}\n",
  ],
  ["uglifyjs", "a.js", "function kept(long) { return long }", "function kept(n){return n}\n"],
  ["cssrewrite", "a.css", "url(i/a.png) url('/b') url(\"data:c\")", "url(../src/i/a.png) url('/b') url(\"data:c\")"],
])("the filters %s", async (filters, name, source, expected) => {
  const statics = { [`src/${name}`]: source, "src/part.less": "@c: red;" };
  const { outputs } = await buildSite(
    siteWith(`filters="${filters}", output="gen/%(version)s.x", "src/${name}"`, statics),
  );
  expect(outputs[outputs["index.html"].slice(1, -1)]).toBe(expected);
  expect(outputs["index.html"]).toBe(`[theme/gen/${version(expected)}.x]`);
});

test.each([
  { ASSET_BUNDLES: [["inner", ["a.scss"], { filters: "pyscss" }]], ASSET_SOURCE_PATHS: ["scss"] },
  { WEBASSETS_BUNDLES: { inner: { contents: "a.scss", filters: ["scss"] } }, WEBASSETS_SOURCE_PATHS: "scss" },
])("a named bundle within another, from a source path", async (settings) => {
  const files = { "theme/scss/a.scss": "a { b { top: 0 } }" };
  const tag = '"inner", "b.css", "//cdn.example/x.css", filters="cssmin", output="all.css"';
  const { outputs } = await buildSite(siteWith(tag, { "b.css": "c { top: 1px }" }, { settings, files }));
  expect(outputs["theme/all.css"]).toBe("a b{top:0}\n\nc{top:1px}\n");
  expect(outputs["index.html"]).toMatch(/^\[\/\/cdn.example\/x.css]\[theme\/all.css\?\w{8}]$/);
  expect(outputs["theme/a.scss"]).toBeUndefined();
});

test("debugging links each file, and still compiles", async () => {
  const settings = { WEBASSETS_DEBUG: true };
  const statics = { "a.css": "a { top: 0 }", "b.scss": "b { top: 0 }" };
  const plain = await buildSite(siteWith('"a.css", "b.scss", filters="cssmin", output="o.css"', statics, { settings }));
  expect(plain.outputs["index.html"]).toBe("[theme/a.css][theme/b.scss]");
  const sass = await buildSite(siteWith('"b.scss", filters="scss,cssmin", output="o.css"', statics, { settings }));
  expect(sass.outputs["theme/o.css"]).toBe("b {\n  top: 0;\n}\n");
});

test("an unknown filter is one warning", async () => {
  const { outputs, warnings } = await buildSite(
    siteWith('"a.css", filters="postcss", output="o.css"', { "a.css": "a{}" }),
  );
  expect(outputs["theme/o.css"]).toBe("a{}");
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('"postcss"')]);
});

test.each([
  ['"none.css"', {}, /index.html:1.*no file none.css/],
  [
    '"a.scss", filters="scss"',
    { "a.scss": '@use "p";', "_p.scss": "\na { top: $none }" },
    /_p.scss:2.*Undefined variable/,
  ],
  ['"a.less", filters="less"', { "a.less": "\na { top: @none }" }, /a.less:2.*@none/],
  ['"a.less", filters="less"', { "a.less": '@import "http://localhost:1/a.less";' }, /another host/],
  ['"a.js", filters="jsmin"', { "a.js": "\n\nlet = = 1" }, /a.js:3/],
  ['"a.js", output="../../o.js"', { "a.js": "" }, /o.js/],
])("a fault names its place: %s", async (tag, statics, message) => {
  await expect(buildSite(siteWith(tag, statics))).rejects.toThrow(message);
});

test.each(["scss", "less"])("a later build follows every change to what %s imports", async (kind) => {
  const [tag, part] = [`"a.${kind}", filters="${kind},cssmin", output="o.css"`, (top) => `a { top: ${top}px }`];
  const settings = { ASSET_SOURCE_PATHS: ["more"] };
  const files = { [`theme/more/sub/p.${kind}`]: part(1), "theme/static/sub/x.txt": "" };
  const site = openTestSite(siteWith(tag, { [`a.${kind}`]: '@import "sub/p";' }, { settings, files }));
  onTestFinished(site.remove);
  const after = async (changes) => {
    site.write(changes);
    return (await site.build()).outputs["theme/o.css"];
  };
  expect(await after({})).toBe("a{top:1px}\n");
  expect(await after({})).toBe("a{top:1px}\n");
  expect(await after({ [`theme/more/sub/p.${kind}`]: part(2) })).toBe("a{top:2px}\n");
  expect(await after({ [`theme/static/sub/p.${kind}`]: part(3) })).toBe("a{top:3px}\n");
  expect(await after({ [`theme/static/sub/p.${kind}`]: part(4) })).toBe("a{top:4px}\n");
  expect(await after({ [`theme/static/sub/p.${kind}`]: null })).toBe("a{top:2px}\n");
});

test("a bundle may lie outside the theme's folder, and dead links are still told of", async () => {
  const outside = await buildSite(siteWith('"a.js", output="../js/o.js"', { "a.js": "a()" }));
  expect(outside.outputs["js/o.js"]).toBe("a()");
  const files = { "content/pages/a.md": "Title: A\n\n[dead](/none.html)" };
  const { warnings } = await buildSite(siteWith('"a.js", output="o.js"', { "a.js": "" }, { files }));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("none.html")]);
});
