import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { hasProgram } from "../../test/support/programs.ts";
import { CLI, makeSite, post, REPOSITORY, run } from "../../test/support/site.ts";

describe("site init", () => {
  test("writes a site that builds without a warning, from piped answers", async () => {
    const site = makeSite();
    await run(process.execPath, [CLI, "init"], {
      cwd: site.folder,
      input: 'My "odd" <blog>\nAuthor One\nexample.org\ny\n',
    });
    await site.build("--fatal", "warnings", "--publish");
    expect(site.read("output/first-post.html")).toMatch(
      /My &#?\w+;odd&#?\w+; &lt;blog&gt;[\s\S]*https:\/\/example\.org\/pages\/about\.html/,
    );
    expect(parse(site.read(".github/workflows/publish.yml")).jobs.publish.steps.map(({ run }) => run)).toContain(
      "npm ci",
    );
    expect(JSON.parse(site.read("package.json")).scripts.start).toBe("site serve");
  });

  test("never overwrites", async () => {
    const site = makeSite({ ".gitignore": "mine", "package.json": { scripts: { build: "make" } } });
    await site.run("init", "--yes");
    expect([site.read(".gitignore"), JSON.parse(site.read("package.json")).scripts.build]).toEqual(["mine", "make"]);
    expect((await site.run("init", "--yes")).code).toBe(1);
    await site.run("init", "--github-pages");
    expect(site.has(".github/workflows/publish.yml")).toBe(true);
  });
});

describe("site new and site publish", () => {
  test.each(["commonmark", "pelican"])("a draft becomes a post, in the %s dialect", async (MARKDOWN_DIALECT) => {
    const site = makeSite({
      "site.config.json": { MARKDOWN_DIALECT },
      "content/.keep": "",
      "overrides/templates/index.html":
        "{{ (articles + pages)|map(attribute='title')|map('striptags')|join('|')|safe }}",
    });
    expect((await site.run("new", '"Quoted": #1', "--draft")).stdout).toBe("content/quoted-1.md\n");
    expect((await site.run("new", "Quoted 1")).code).toBe(1);
    await site.run("new", "1984", "--page");
    await site.build();
    expect(site.read("output/index.html")).toBe("1984");
    await site.run("publish", "content/quoted-1.md");
    await site.build();
    expect(site.read("output/index.html")).toBe('"Quoted": #1|1984');
    expect((await site.run("publish", "content/quoted-1.md")).stderr).toContain("this is no draft");
  });

  test.each([
    [
      "a.md",
      "\ufeffTitle: A\r\nStatus: Draft\r\n\r\nDate: stays\r\n",
      "\ufeffTitle: A\r\nDate: NOW\r\nStatus: published\r\n\r\nDate: stays\r\n",
    ],
    [
      "a.md",
      "---\ntitle: A\ndate: 2001-01-01\ntags:\n  - x\n---\n",
      "---\ntitle: A\ndate: NOW\nstatus: published\ntags:\n  - x\n---\n",
    ],
    ["a.rst", "A\n=\n\n:status: draft\n\nText\n", "A\n=\n\n:date: NOW\n:status: published\n\nText\n"],
    [
      "a.html",
      '<head><title>A</title>\n<meta name="status" content="draft">\n</head><body></body>',
      '<head><title>A</title>\n<meta name="date" content="NOW">\n<meta name="status" content="published">\n</head><body></body>',
    ],
  ])("changes only the status and date of %s", async (name, before, after) => {
    const site = makeSite({
      "site.config.json": { PLUGINS: ["rst"], DEFAULT_METADATA: { status: "draft" } },
      [`content/${name}`]: before,
    });
    await run(process.execPath, [CLI, "publish", `content/${name}`], {
      cwd: site.folder,
      env: { SOURCE_DATE_EPOCH: "1700000000" },
    });
    expect(site.read(`content/${name}`)).toBe(after.replace("NOW", "2023-11-14 22:13"));
  });
});

describe.runIf(hasProgram("python3"))("site migrate", () => {
  function pelicanSite() {
    const site = makeSite();
    fs.cpSync(`${REPOSITORY}/test/fixtures/sample-site`, site.folder, { recursive: true });
    return site.write({
      "pelicanconf.py": `${site.read("pelicanconf.py")}
import datetime, os
PATH = os.path.join(os.path.dirname(__file__), "content")
SITESUBTITLE = "None"
DEFAULT_DATE = "fs"
USE_FOLDER_AS_CATEGORY = "misc"
MENU = {"z": {"k": [None, {"x": 1}]}, "a": 2}
TEMPLATE_PAGES = {os.path.join(PATH, "../note.txt"): "note.txt"}
AUTHOR_FEED_RSS = None
YEAR = datetime.date.today().year
PLUGINS = ["neighbors", "pelican.plugins.sitemap"]
JINJA_FILTERS = {"shout": str.upper}
`,
      "publishconf.py": 'from pelicanconf import *\nSITEURL = "https://example.com"\nFEED_ALL_RSS = None\n',
      "content/old.rst": "Old\n===\n\n:date: 2019-01-01\n\nText.\n",
      "note.txt": "{{ MENU }}{% for article in articles %}{{ article.modified }}{% endfor %}",
      "content/bare.md": "Title: Only a header\nDate: 2020-01-01",
      "content/unread.ipynb": "{}",
      "content/tricky.md":
        `${post('"Yes": a #1 story', { Tags: "1.10; a, b", Comments: "False", Summary: "One\n    two" }, "Key: body\n\n---")}`.replaceAll(
          "\n",
          "\r\n",
        ),
      "content/fenced.md": "---\nTitle: 'Quoted'\nDate: 2020-02-02\n---\nText.\n",
    });
  }

  test.each([[[]], [["--front-matter"]]])("%j gives the same site, without Python", async (flags) => {
    const site = pelicanSite();
    await site.build("-o", "before");
    await site.build("--publish", "-o", "before-publish");
    const { code, said } = await site.run("migrate", ...flags);
    expect(code, said).toBe(0);
    expect(said).toMatch(/neighbors has no port[\s\S]*JINJA_FILTERS\.shout is the Python function[\s\S]*today\(\)/);
    expect(Object.keys(JSON.parse(site.read("package.json")).dependencies)).toEqual([
      "@site/core",
      "@site/plugin-sitemap",
      "@site/plugin-rst",
    ]);
    expect(site.read("site.config.toml")).toContain('PATH = "content"');
    // This stands in for `npm install`.
    fs.symlinkSync(`${REPOSITORY}/node_modules`, site.at("node_modules"));
    for (const name of ["pelicanconf.py", "publishconf.py"]) site.remove(name);
    await site.build();
    await site.build("--publish", "-o", "after-publish");
    expect(site.outputs()).toEqual(site.outputs("before"));
    expect(site.outputs("after-publish")).toEqual(site.outputs("before-publish"));
    expect(site.read("content/tricky.md")).toMatch(
      flags.length ? /^---\r\ntitle: .*\r\n---\r\n\r\nKey: body\r\n\r\n---\r\n$/s : /^Title/,
    );
    expect((await site.run("migrate")).code).toBe(1);
  });
});

describe("the first word", () => {
  const files = { "site.config.json": { SITENAEM: "x" }, "content/a.md": post("A"), "notes/b.md": post("B") };

  test("is the content folder of a build, as with pelican", async () => {
    const site = makeSite(files);
    for (const [index, folder] of ["content", site.at("content"), "notes"].entries()) {
      const { code, stderr } = await site.run(folder, "-o", `out${index}`, "-s", "site.config.json");
      expect([code, stderr.match(/warning/g).length]).toEqual([0, 1]);
    }
    expect(["out0/a.html", "out1/a.html", "out2/b.html"].filter(site.has)).toHaveLength(3);
  });

  test("is an error if it is misspelt", async () => {
    const site = makeSite(files);
    expect(await site.run("pubilsh", "a.md")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("`site publish`"),
    });
    expect((await site.run("contnet", "-o", "output")).code).toBe(1);
    expect(site.has("output")).toBe(false);
  });

  test("is a plugin's command before it is a folder", async () => {
    const site = makeSite({
      ...files,
      "site.config.json": { PLUGINS: ["./notes.mjs"] },
      "notes.mjs": `export const initialize = (_, host) =>
        host.addCommand({ usage: "notes", description: "", run: () => console.log("ran") });`,
    });
    expect((await site.run("notes")).stdout).toBe("ran\n");
  });

  test("may come after flags", async () => {
    const site = makeSite(files);
    expect((await site.run("-q", "new", "C", "--draft")).said).toBe("content/c.md\n");
    expect((await site.run("--draft", "new", "D")).stdout).toBe("content/d.md\n");
  });
});
