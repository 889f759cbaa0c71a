import { readFileSync } from "node:fs";
import path from "node:path";
import * as core from "@site/core";
import * as testing from "@site/core/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  type Folder,
  INSTALL_TIMEOUT,
  makeCleanups,
  pack,
  type Shell,
  shellIn,
  startEmptyRegistry,
} from "./install/npm.ts";
import { examplesOf } from "./support/doc-examples.ts";
import { makeSite, post, REPOSITORY } from "./support/site.ts";

const read = (file) => readFileSync(path.join(REPOSITORY, file), "utf8");
const PAGES = ["docs/writing-a-plugin.md", "docs/hooks.md", "docs/api.md"];
const EXAMPLES = Object.assign({}, ...PAGES.map(examplesOf));

/** The examples of one folder, by their path within it. */
function examplesIn(folder) {
  const own = Object.entries(EXAMPLES).filter(([file]) => file.startsWith(`${folder}/`));
  return Object.fromEntries(own.map(([file, code]) => [file.slice(folder.length + 1), code]));
}

describe("the reference", () => {
  const rows = [
    ...read("docs/hooks.md")
      .split("\n## ")[0]
      .matchAll(/^\| `(\w+)` +\| `(.*?)` +\| (.*?) +\| (.*?) +\|/gm),
  ];

  test("gives each hook's arguments, result and whether it may be async", () => {
    const declared = read("core/src/contracts/host.ts").matchAll(/^ {2}(\w+): (Sync|Async|Waterfall)Hook<\[(.*)\]>;/gm);
    const real = [...declared].map(([, name, kind, parameters]) => [
      name,
      parameters.replaceAll("|", "\\|"),
      kind === "Waterfall" ? "new text, or nothing" : "none",
      kind === "Sync" ? "no" : "yes",
    ]);
    expect(rows.map((row) => row.slice(1)).sort()).toEqual(real.sort());
  });

  test("lists the hooks that a build has, in the order in which they fire", async () => {
    const fired = new Set();
    let names = [];
    const initialize = (_, { hooks }) => {
      names = Object.keys(hooks);
      for (const name of names) hooks[name].tap("spy", () => void fired.add(name));
    };
    const settings = { MARKDOWN: { extensions: ["has_no_port"] } };
    await testing.buildSite({ files: { "content/a.md": post("A") }, settings, plugins: [{ initialize }] });
    expect([...fired]).toEqual(rows.map(([, name]) => name));
    expect(fired.size).toBe(names.length);
  });

  test("names every export, types included", () => {
    const exportsOf = (file) => {
      const text = read(`core/dist/types/core/${file}.d.ts`);
      return [
        ...[...text.matchAll(/^export (?:declare )?(?:interface|type|function|class|const) (\w+)/gm)].map((m) => m[1]),
        ...[...text.matchAll(/^export (?:type )?\{(.*?)\}/gm)].flatMap((m) => m[1].match(/\w+(?=,|\s*$)/g) ?? []),
        ...[...text.matchAll(/^export (?:type )?\* from "\.\/(.*)\.[jt]s"/gm)].flatMap((m) => exportsOf(m[1])),
      ];
    };
    const names = ["index", "testing"].flatMap(exportsOf);
    expect(names).toEqual(expect.arrayContaining([...Object.keys({ ...core, ...testing }), "Host", "Fault"]));
    expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(read("docs/api.md")))).toEqual([]);
  });
});

describe("the examples, outside the repository and against the packed core", { timeout: INSTALL_TIMEOUT }, () => {
  const cleanups = makeCleanups();
  const SOUP = "Title: Soup\nDate: 2025-01-01\n\nChop.\nsee stock.txt\n";
  let plugin: Folder;
  let inPlugin: Shell;
  let blog: Folder;
  let inBlog: Shell;
  let blogTypes: object;

  beforeAll(async () => {
    const registry = await startEmptyRegistry(cleanups.add);
    const tarballs = Object.values(await pack(["@site/core"], makeSite({}, cleanups.add).folder));
    plugin = makeSite(examplesIn("recipes"), cleanups.add);
    inPlugin = shellIn(plugin.folder, registry);
    await inPlugin("npm install --no-save", ...tarballs);
    await inPlugin("npm pack");

    const files = {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: JSON.parse(EXAMPLES["recipes/tsconfig.json"]).compilerOptions },
      "content/hello.md": post("Hello", {}, "Press {% key Esc %}.\n\n---\n\n![A cat](https://example.org/cat.png)"),
    };
    blog = makeSite({ ...files, ...examplesIn("blog") }, cleanups.add);
    inBlog = shellIn(blog.folder, registry);
    await inBlog("npm install", ...tarballs, plugin.at("site-plugin-recipes-1.0.0.tgz"));
    blogTypes = await inBlog.attempt("node", plugin.at("node_modules/typescript/bin/tsc"), "--rootDir", ".");
  }, INSTALL_TIMEOUT);
  afterAll(cleanups.run);

  /** Runs `site` in the blog with just these plugins. */
  const site = (plugins, ...args) =>
    inBlog.attempt("node_modules/.bin/site", ...args, "-e", `PLUGINS=${JSON.stringify(plugins)}`);

  test("all type-check, with neither skipLibCheck nor @types", () => {
    expect(blogTypes).toMatchObject({ code: 0, said: "" });
    expect([plugin.has("node_modules/@types/node"), blog.has("node_modules/@types/node")]).toEqual([false, false]);
  });

  test("the package passes its own tests", async () => {
    expect((await inPlugin("npm test")).said).toMatch(/\bpass 2/);
  });

  test("a misspelt hook fails to compile, and names the real one when it runs", async () => {
    const misspelt = EXAMPLES["blog/plugins/word-count.ts"].replace("content_object_init", "content_objet_init");
    plugin.write({ "src/misspelt.ts": misspelt });
    const compiled = await inPlugin.attempt("node_modules/.bin/tsc --noEmit");
    const ran = await site([plugin.at("src/misspelt.ts")], "build");
    plugin.remove("src/misspelt.ts");
    for (const { code, said } of [compiled, ran]) {
      expect(code).not.toBe(0);
      expect(said).toMatch(/content_objet_init[\s\S]*Did you mean '?content_object_init/);
    }
  });

  test("the local plugin gives templates its field", async () => {
    blog.write({ "words/article.html": "{{ article.words }} words" });
    await inBlog("node_modules/.bin/site build -e", 'THEME_TEMPLATES_OVERRIDES=["words"]');
    expect(blog.read("output/hello.html")).toBe("5 words");
  });

  test("the shortcode, the filter, the page and the list do what the page says", async () => {
    blog.write({ "content/pick.md": post("Pick", { Pick: "yes" }), "five/tags.html": "{{ 1500 | thousands }}" });
    const plugins = ["key", "thousands", "oldest", "picks"].map((name) => `./plugins/${name}.ts`);
    await site(plugins, "build", "-e", 'THEME_TEMPLATES_OVERRIDES=["five"]');
    const outputs = blog.outputs();
    blog.remove("content/pick.md");
    expect(outputs["hello.html"]).toContain("<kbd>Esc</kbd>");
    expect(outputs["tags.html"]).toBe("1,500");
    expect(outputs["oldest.html"]).toContain("Hello");
    for (const name of ["picks.html", "feeds/picks.atom.xml"])
      expect(outputs[name].match(/hello.html|pick.html/g)).toContain("pick.html");
    expect(outputs["picks.html"]).not.toContain("hello.html");
  });

  test("the tag, the added source and the late folder do what the page says", async () => {
    blog.write({
      "more/tags.html": '{% repeat 2, by=", " %}{{ turn }}{% endrepeat %} {{ "a" | from_root }} {{ _("Home") }}',
    });
    const plugins = ["template-tools", "notes", "texts"].map((name) => `./plugins/${name}.ts`);
    await site(plugins, "build", "-e", 'THEME_TEMPLATES_OVERRIDES=["more"]', 'DEFAULT_LANG="de"');
    const outputs = blog.outputs();
    expect(outputs["tags.html"]).toBe("0, 1 /a Start");
    expect(outputs["note.html"]).toContain("<aside><p><em>Hi</em></p></aside>");
    expect(Object.keys(outputs).filter((name) => /^texts\/\w+-\d+\.txt$/.test(name))).toHaveLength(2);
  });

  test("each hook's example has its effect", async () => {
    blog.write({ "marks/tags.html": "{{ article_count }}" });
    const { said } = await site(["./plugins/every-hook.ts"], "build", "-e", 'THEME_TEMPLATES_OVERRIDES=["marks"]');
    const outputs = blog.outputs();
    expect(said).toContain("feeds need an address");
    expect(said).toContain(`${Object.keys(outputs).length} files are ready to deploy`);
    for (const part of ["<kbd>Esc</kbd>", '<hr class="wave">', '<img loading="lazy"', '"no-referrer"></head>']) {
      expect(outputs["hello.html"]).toContain(part);
    }
    expect(outputs["tag/pictures.html"]).toContain("Hello");
    expect(outputs["tags.html"]).toBe("1");
    expect(outputs["feeds/all.atom.xml"]).toContain("<title>New: Hello</title>");
  });

  test("the package's settings are checked, and its private one is hidden", async () => {
    expect((await site(["recipes"], "build", "-e", "RECIPES_SERVINGS=0")).said).toMatch(/recipes.*RECIPES_SERVINGS/);
    const { stdout } = await site(["recipes"], "build", "--print-settings", "-e", 'RECIPES_API_KEY="secret"');
    expect(stdout).toMatch(/DEFAULT_CATEGORY.*Kitchen/);
    expect(stdout).not.toContain("secret");
  });

  test("its command prints what the page says", async () => {
    expect((await site(["recipes"], "scale", "50", "--with-guest")).said).toBe("150 g\n");
  });

  test("its reader fails as shown, follows a note through threads and the cache, and fires its hook", async () => {
    blog.write({ "content/soup.recipe": SOUP });
    const [, shown] = /output=missing-note\n([^`]*)/.exec(read("docs/writing-a-plugin.md"));
    expect((await site(["recipes"], "build")).said).toContain(shown);

    for (const note of ["Bones.", "Leeks."]) {
      blog.write({ "content/stock.txt": note });
      expect((await site(["recipes"], "build", "--verbose", "-e", "THREADS=2")).said).not.toContain("thread failed");
      expect(blog.read("output/soup.html")).toContain(note);
    }
    expect(blog.read("output/recipes.html")).toContain("Soup");
    expect(blog.read("output/recipes.html")).not.toContain("Hello");

    await site(["./plugins/no-soup.ts", "recipes"], "build");
    expect(blog.read("output/recipes.json")).toBe("[]");
    expect((await site(["./plugins/no-soup.ts"], "build")).code).toBe(0);
  });

  test("the program reads, renders and builds", async () => {
    blog.write({ "output/hello.html": "Out of date" });
    const { stdout } = await inBlog("node dist/deploy.js");
    expect(stdout).toMatch(/"Hello" is \d{3,} characters of HTML\nUpload: .*hello\.html/);
  });
});
