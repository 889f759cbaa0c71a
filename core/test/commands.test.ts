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

  test("lays the settings out so that an appended one takes effect", async () => {
    const site = makeSite();
    await site.run("init", "--yes");
    fs.appendFileSync(site.at("site.config.toml"), 'SITEURL = "https://example.org"\n');
    for (const flags of [[], ["--publish"]])
      expect((await site.run("build", ...flags, "--print-settings", "SITEURL")).said).toContain("example.org");
  });

  test("adds the plugins that are asked for from where the core came, and never by a version", async () => {
    const site = makeSite();
    expect((await site.run("init", "--with", "serach")).code).toBe(1);
    await site.run("init", "--yes", "--with", "sitemap,robots");
    expect(Object.values(JSON.parse(site.read("package.json")).dependencies)).toEqual(
      ["core", "plugins/sitemap", "plugins/robots"].map((folder) => `file:${REPOSITORY}${folder}`),
    );
  });

  test("offers pictures and search", async () => {
    const site = makeSite();
    const { stdout } = await run(process.execPath, [CLI, "init"], { cwd: site.folder, input: "\n\n\n\nn\nyes\n" });
    expect(stdout).toMatch(/pictures.*search/);
    expect(Object.keys(JSON.parse(site.read("package.json")).dependencies)).toEqual([
      "@site/core",
      "@site/plugin-search",
    ]);
  });

  test("takes a plugin's tarball from beside the core's, or says what to do", async () => {
    const site = makeSite({
      "package.json": { dependencies: { "@site/core": "file:vendor/site-core-0.1.0.tgz" } },
      "vendor/site-plugin-sitemap-0.1.0.tgz": "",
    });
    for (const part of ["bin", "dist/bundle", "starter", "package.json"])
      fs.cpSync(`${REPOSITORY}/core/${part}`, site.at(`node_modules/@site/core/${part}`), { recursive: true });
    for (const name of Object.keys(JSON.parse(site.read("node_modules/@site/core/package.json")).dependencies))
      fs.symlinkSync(`${REPOSITORY}/node_modules/${name}`, site.at(`node_modules/${name}`));
    const args = ["node_modules/@site/core/bin/site.js", "init", "--yes", "--with", "sitemap,robots"];
    const { said } = await run(process.execPath, args, { cwd: site.folder, env: { NODE_PATH: "" } });
    expect(said).toContain("npm install ./vendor/site-plugin-robots-*.tgz");
    expect(JSON.parse(site.read("package.json")).dependencies).toEqual({
      "@site/core": "file:vendor/site-core-0.1.0.tgz",
      "@site/plugin-sitemap": "file:vendor/site-plugin-sitemap-0.1.0.tgz",
    });
  });

  test.runIf(hasProgram("git") && hasProgram("python3")).each([
    ["", { "site.config.toml": 'OUTPUT_PATH = "public"' }, "public"],
    ["", { "site.config.toml": '[publish]\nOUTPUT_PATH = "live"' }, "live"],
    ["blog/", { "blog/pelicanconf.py": "" }, "blog/output"],
  ])("--github-pages follows the site in ./%s with %j", async (folder, files, output) => {
    const site = makeSite({ ...files, [`${folder}content/a.md`]: post("A") });
    await run("git", ["init", "-b", "master"], { cwd: site.folder });
    await site.run("init", folder || ".", "--github-pages");
    const { on, jobs } = parse(site.read(".github/workflows/publish.yml"));
    const command = jobs.publish.steps
      .find(({ env }) => env)
      .run.replace("npx --no site", `"${process.execPath}" "${CLI}"`);
    const cwd = site.at(jobs.publish.defaults.run["working-directory"]);
    const { stderr } = await run("sh", ["-c", command], { cwd, env: { ADDRESS: "https://example.org" } });
    expect([on.push.branches, jobs.publish.steps.at(-2).with.path, stderr]).toEqual([["master"], output, ""]);
    expect(site.read(`${output}/index.html`)).toContain("https://example.org/a.html");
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
    ...[
      ["title: A\nstatus:\n  draft\ndate:\n  2001-01-01", "title: A\nstatus:\n  published\ndate:\n  NOW"],
      ["title: A\ndate:\nstatus: >-\n  draft", "title: A\ndate: NOW\nstatus: >-\n  published"],
      ['title: A\n"status": "draft"', 'title: A\n"date": "NOW"\n"status": "published"'],
      ["{title: A,\nstatus: draft, tags: [boats]}", "{title: A,\nstatus: published, date: NOW, tags: [boats]}"],
      ["date: Jan 5, 2020 # or so\nstatus: draft # ask", "date: NOW # or so\nstatus: published # ask"],
      ["old:\n  status: draft\nstatus: draft", "old:\n  status: draft\ndate: NOW\nstatus: published"],
    ].map((headers) => ["a.md", ...headers.map((header) => `---\n${header}\n---\nText.\n\nstatus: draft\n`)]),
    [
      "a.rst",
      "A\n=\n\n:date:\n   2001-01-01\n\n:status: draft\n\nText\n",
      "A\n=\n\n:date:\n   NOW\n\n:status: published\n\nText\n",
    ],
    [
      "a.html",
      '<title>A</title><meta content="draft" name="status"><meta name=date content=2001-01-01>',
      '<title>A</title><meta content="published" name="status"><meta name=date content="NOW">',
    ],
    [
      "a.md",
      "+++\ntitle = 'A'\ndraft = true\ndate = 2001-01-01T10:00:00Z\n+++\n",
      `+++\ntitle = 'A'\ndraft = false\nstatus = "published"\ndate = "NOW"\n+++\n`,
    ],
    [
      "a.md",
      '{\n  "title": "A",\n  "status": "draft"\n}\n',
      '{\n  "title": "A",\n  "date": "NOW",\n  "status": "published"\n}\n',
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

test.each([
  ["a.md", "draft: true", "draft: false"],
  ["a.md", "published: false", "published: true"],
  ["_drafts/a.md", "status:", "status: published"],
])("site publish publishes %s with `%s`", async (name, before, after) => {
  const site = makeSite({ [`content/${name}`]: `---\ntitle: A\n${before}\n---\n` });
  await site.run("publish", `content/${name}`);
  expect(site.read(`content/${name}`).replace(/date: [\d :-]{16}\n/, "")).toBe(`---\ntitle: A\n${after}\n---\n`);
  await site.build("--fatal", "warnings");
  expect(site.has("output/a.html")).toBe(true);
});

test.each(["---\ntitle: A\nstatus: &state draft\nnote: *state\n---\n", "Title: A\n\nStatus: draft\n\nText.\n"])(
  "site publish leaves %j alone, as it cannot change it safely",
  async (text) => {
    const site = makeSite({ "content/a.md": text });
    const { code, stderr } = await site.run("publish", "content/a.md");
    expect([code, site.read("content/a.md"), stderr]).toEqual([1, text, expect.stringContaining("by hand")]);
  },
);

test.runIf(hasProgram("prlimit") && hasProgram("python3")).each([
  [["init", "--yes"], {}],
  [["migrate"], { "pelicanconf.py": "" }],
  [["migrate", "--front-matter"], { "site.config.toml": "" }],
  [["publish", "content/z.md"], {}],
])("on a full disk, site %j changes no file", async (args, files) => {
  const long = "word ".repeat(2500);
  const site = makeSite({
    ...files,
    "package.json": { description: long },
    "content/a.md": post("A"),
    "content/z.md": post("Z", { Status: "draft" }, long),
  });
  const before = site.outputs(".");
  const { code, stderr } = await run("prlimit", ["--fsize=8192", process.execPath, CLI, ...args], { cwd: site.folder });
  expect([code, site.outputs("."), stderr]).toEqual([1, before, expect.stringContaining("no file was changed")]);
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

test.each([
  ["content/a.md", "---\ntitle: A\ndraft: true\n---\n\nText.\n"],
  ["content/a.md", '+++\ntitle = "A"\ndate = 2020-01-01\ndraft = true\n+++\n\nText.\n'],
  ["content/_drafts/a.md", "---\ntitle: A\n---\n\nText.\n"],
])("site publish brings out %s with %j", async (file, text) => {
  const site = makeSite({ [file]: text });
  const { code, said } = await site.run("publish", file);
  expect(code, said).toBe(0);
  await site.build("--fatal", "warnings");
  expect(site.has("output/a.html")).toBe(true);
});
