import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { hasProgram } from "../../test/support/programs.ts";
import { CLI, makeSite, post, REPOSITORY, run } from "../../test/support/site.ts";

const runWith = (site, env, ...args) => run(process.execPath, [CLI, ...args], { cwd: site.folder, env });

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
PLUGINS = ["homemade", "pelican.plugins.sitemap"]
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
    expect(said).toMatch(/homemade has no port[\s\S]*today\(\)[\s\S]*JINJA_FILTERS\.shout is the Python function/);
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

  test("writes no value from the environment or .env, and keeps a reference where that is exact", async () => {
    const site = makeSite({
      ".env": "API_TOKEN=hush-one\nDIRECT=hush-two\n",
      "content/a.md": post("A"),
      "pelicanconf.py": `import base64, os
API_TOKEN = os.environ["API_TOKEN"]
LINKS = [("Comments", "https://example.org/?key=" + os.getenv("OUTER" + "_KEY"))]
ENCODED = base64.b64encode(API_TOKEN.encode())
PIN = int(os.environ["PIN"])
KEYED = {API_TOKEN: 1}
DIRECT = open(".env").read().split("=")[-1].strip()
SITENAME = "Live" if os.environ.get("STAGE") == "live" else "Test"
AUTHOR = os.environ.get("UNSET_AUTHOR", "Editor")
`,
      "publishconf.py": "from pelicanconf import *\nUPLOAD = f\"{os.environ['API_TOKEN']}@example.org\"",
    });
    const env = { OUTER_KEY: "hush-three", PIN: "4711", STAGE: "live" };
    const { said } = await runWith(site, env, "migrate");
    expect(said + site.read("site.config.toml")).not.toMatch(/hush|aHVzaC|4711/);
    expect(said.match(/\w+(?= is made from the environment)/g)).toEqual(["ENCODED", "PIN", "KEYED", "DIRECT"]);
    const print = ["--publish", "--print-settings", "API_TOKEN", "LINKS", "UPLOAD", "SITENAME", "AUTHOR"];
    expect(JSON.parse((await runWith(site, { OUTER_KEY: "new" }, ...print)).stdout)).toEqual({
      API_TOKEN: "hush-one",
      LINKS: [["Comments", "https://example.org/?key=new"]],
      UPLOAD: "hush-one@example.org",
      SITENAME: "Live",
      AUTHOR: "Editor",
    });
    expect((await site.run(...print)).stderr).toContain("OUTER_KEY is not set");
  });

  test("writes no secret from a file that git ignores, from a file of a key, or from a variable named like Python's", async () => {
    const site = makeSite({
      ".gitignore": "mine.py\n",
      "content/a.md": post("A"),
      "mine.py": 'UPLOAD = "hush-one"',
      "shared.py": 'SITENAME = "Kept"',
      "key.txt": "hush-two",
      "pelicanconf.py": `import os
from mine import *
from shared import *
API_KEY = open("key.txt").read()
INDEX = os.environ["PYPI_LOGIN"]`,
    });
    await run("git", ["init"], { cwd: site.folder });
    const { said } = await runWith(site, { PYPI_LOGIN: "hush-three" }, "migrate");
    expect(said.match(/\w+(?= is made from)/g)).toEqual(["UPLOAD", "API_KEY"]);
    expect(site.read("site.config.toml").match(/hush|Kept/g)).toEqual(["Kept"]);
  });

  test("writes no secret where the settings fail with another value of a variable", async () => {
    const site = makeSite({
      "content/a.md": post("A"),
      "pelicanconf.py": 'import json, os\nPASS = json.loads(os.environ["LOGIN"])["pass"]\nSITENAME = "Kept"',
    });
    const { said } = await runWith(site, { LOGIN: '{"pass": "hush-four"}' }, "migrate");
    expect(said).toContain("PASS is made from the environment");
    expect(site.read("site.config.toml").match(/hush|Kept/g)).toEqual(["Kept"]);
  });

  test("lets plugins that are installed later be active, and keeps off those that were", async () => {
    const site = makeSite({
      "content/a.md": post("A"),
      "package.json": JSON.stringify({ dependencies: { "@site/plugin-robots": "*" } }),
      "pelicanconf.py": 'PLUGINS = ["homemade"]\nTHEME = "look"',
      "look/templates/index.html": "{{ homemade.count + 1 }}Home",
    });
    fs.symlinkSync(`${REPOSITORY}/node_modules`, site.at("node_modules"));
    await site.run("migrate");
    const manifest = JSON.parse(site.read("package.json"));
    manifest.dependencies["@site/plugin-sitemap"] = "*";
    await site.write({ "package.json": JSON.stringify(manifest) }).build("-e", 'SITEURL="https://example.com"');
    expect([site.has("output/sitemap.xml"), site.has("output/robots.txt")]).toEqual([true, false]);
    expect(site.read("output/index.html")).toBe("Home");
  });

  test("keeps a program beside the settings from becoming one on the PATH", async () => {
    const site = makeSite({
      "content/a.md": post("A"),
      "pelicanconf.py": 'import os\nPANDOC_EXECUTABLE_PATH = os.path.join(os.path.dirname(__file__), "pandoc")',
    });
    await site.run("migrate");
    expect(site.read("site.config.toml")).toContain('PANDOC_EXECUTABLE_PATH = "./pandoc"');
  });

  test("copies a theme out of the user's Python", async () => {
    const python = makeSite({
      "site-packages/look/__init__.py": "import os\ndef get_path(): return os.path.dirname(__file__)",
      "site-packages/look/templates/index.html": "From Python",
    });
    const site = makeSite({ "content/a.md": post("A"), "pelicanconf.py": "import look\nTHEME = look.get_path()" });
    await runWith(site, { PYTHONPATH: python.at("site-packages") }, "migrate");
    python.remove("site-packages");
    await site.build();
    expect(site.read("output/index.html")).toBe("From Python");
    expect(site.read("site.config.toml")).toContain('THEME = "themes/look"');
  });

  test("--check lists fates and differences, and writes nothing", async () => {
    const site = makeSite({
      "content/a.md": post("A", {}, "One two three."),
      "pelicanconf.py": 'PLUGINS = ["neighbors"]\nJINJA_FILTERS = {"shout": str.upper}',
    });
    await site.build("-o", "old");
    site.write({ "old/theme/.webassets-cache/0393b": "" });
    site.remove(".site-cache");
    expect((await site.run("migrate", "--check", "old")).said).toMatch(
      /Plugins that work: neighbors\n[\s\S]*to your Python: shout\n[\s\S]*You can switch/,
    );
    site.write({
      "pelicanconf.py": 'PLUGINS = ["homemade"]',
      "old/search.json": "",
      "old/a.html": site.read("old/a.html").replaceAll("two", "2"),
    });
    const before = site.outputs(".");
    const { code, stdout } = await site.run("migrate", "--check", "old");
    expect([code, site.outputs("."), site.has(".site-cache")]).toEqual([0, before, false]);
    expect(stdout).toMatch(
      /left out: homemade\n[\s\S]*missing \(1\):\n {2}search\.json\n[\s\S]*a\.html: "2 three[\s\S]*not the same/,
    );
    site.write({ "overrides/templates/tags.html": "{% nope %}" });
    expect(await site.run("migrate", "--check")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("tags.html:1"),
    });
  });
});
