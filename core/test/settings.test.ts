import fs from "node:fs";
import { loadSettings } from "@site/core";
import { describe, expect, test } from "vitest";
import { hasProgram } from "../../test/support/programs.ts";
import { CLI, makeSite, post, run } from "../../test/support/site.ts";

const load = (files, options) => loadSettings({ folder: makeSite(files).folder, ...options });
const faultsOf = (files) => load(files).catch((error) => error.faults);
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");

const FORMATS = {
  "site.config.ts":
    'import { defineConfig } from "@site/core";\nconst name: string = "Café";\nexport default defineConfig({ SITENAME: name });\n',
  "site.config.js": 'module.exports = { sitename: "Café" };\n',
  "site.config.mjs": 'export const SITENAME = "Café";\n',
  "site.config.json": '{\n"$schema": "x", "SiteName": "Café"\n}\n',
  "site.config.yaml": "sitename: Café\n",
  "site.config.toml": 'sitename = "Café"\n',
};

test.each(Object.entries(FORMATS))("%s is read, also as Windows saves it", async (name, text) => {
  for (const data of [text, `\ufeff${text}`, utf16(text)]) expect((await load({ [name]: data })).SITENAME).toBe("Café");
});

test.each([
  ["site.config.json", '{\n"A": 1,\n"B": oops\n}', 3],
  ["site.config.toml", "A = 1\nB = oops\n", 2],
  ["site.config.yaml", "A: 1\nB: [\n", 3],
  ["site.config.mjs", "export default {\n  A: 1\n  B: 2 };", 3],
  ["site.config.ts", "\nexport default { A: nothing };", 2],
])("a mistake in %s is told with its line", async (name, text, line) => {
  expect(await faultsOf({ [name]: text })).toMatchObject([{ file: name, line }]);
});

test("the file's name may be in any letter case", async () => {
  expect((await load({ "Site.Config.TOML": 'sitename = "Found"' })).SITENAME).toBe("Found");
});

test("every wrong value is listed", async () => {
  const faults = await faultsOf({
    "site.config.toml": 'timezone = "Mars/Olympus"\ndefault_pagination = "many"\nfilename_metadata = "("\n',
  });
  expect(faults.map(({ line, message }) => [line, message.split(":")[0]]).sort()).toEqual([
    [1, "TIMEZONE"],
    [2, "DEFAULT_PAGINATION"],
    [3, "FILENAME_METADATA"],
  ]);
});

test("a setting that holds itself is refused", async () => {
  const faults = await faultsOf({ "site.config.mjs": "const loop = {};\nloop.loop = loop;\nexport default { loop };" });
  expect(faults).toMatchObject([{ file: "site.config.mjs", message: expect.stringContaining("holds itself") }]);
});

test("an unknown key is kept, and one that is nearly known gets a warning", async () => {
  const warnings = [];
  const settings = await load(
    { "site.config.json": { GITHUB_URL: "x", TAGS_URL: "t", SITNAME: "y" } },
    { onWarning: ({ message }) => warnings.push(message) },
  );
  expect([settings.GITHUB_URL, warnings]).toEqual(["x", ["SITNAME is not a known setting. Did you mean SITENAME?"]]);
});

test("the publish table lies over the rest only when asked for", async () => {
  const files = { "site.config.yaml": "sitename: A\npublish:\n  siteurl: https://example.org/\n" };
  expect(await load(files)).toMatchObject({ SITENAME: "A", SITEURL: "" });
  expect(await load(files, { publish: true })).toMatchObject({
    SITENAME: "A",
    SITEURL: "https://example.org",
    FEED_DOMAIN: "https://example.org",
  });
});

test(".env is loaded before the settings", async () => {
  const site = makeSite({
    ".env": 'BLOG_NAME="From env"\n',
    "site.config.mjs": "export default { SITENAME: process.env.BLOG_NAME };",
  });
  expect(JSON.parse((await site.build("--print-settings", "sitename", "PORT")).stdout)).toEqual({
    SITENAME: "From env",
    PORT: 8000,
  });
});

test("turbopelican.toml builds a site of pages, with its nulls and functions", async () => {
  const site = makeSite({
    "turbopelican.toml": `[meta]
null_sentinel = -1
[[meta.module_prefix]]
prefix = "@urlencode:"
module_name = "filters.urls"
[pelican]
sitename = "None"
theme = "look"
article_paths = []
page_paths = [""]
page_save_as = "{slug}.html"
index_save_as = ""
direct_templates = ["index"]
feed_all_atom = -1
static_paths = ["static"]
[[pelican.extra_path_metadata]]
origin = "static/CNAME"
path = "CNAME"
[pelican.jinja_filters]
encoded = "@urlencode:urlencode_filter"
[publish]
site_url = "https://example.org"
`,
    "filters/urls.js": "export const urlencode_filter = (text) => encodeURIComponent(text);",
    "look/templates/page.html": "{{ SITENAME }} {{ SITEURL|encoded }} {{ FEED_ALL_ATOM }} {{ page.content }}",
    "content/index.md": "Title: Index\n\n#Hello",
    "content/static/CNAME": "example.org",
  });
  await site.build("--publish");
  expect(site.outputs()).toEqual({
    CNAME: "example.org",
    "index.html": "None https%3A%2F%2Fexample.org None <h1>Hello</h1>",
  });
});

describe.runIf(hasProgram("python3"))("pelicanconf.py", () => {
  const PROGRAM = `
import datetime, pathlib
from collections import namedtuple
from pelican.settings import DEFAULT_CONFIG
from pelican.plugins import sitemap
try:
    from absent_module import SITENAME
except ImportError:
    SITENAME = "Fallback"
print("loading")
PATH = pathlib.Path(__file__).parent / "posts"
STARTED = datetime.date(2010, 5, 4)
HOME = namedtuple("Link", "label url")("Home", "/")
STATIC_PATHS = DEFAULT_CONFIG["STATIC_PATHS"] + ["extra"]
PLUGIN_PATH = "plugins"
PLUGINS = ["photos", "events"]
TAG_FEED_ATOM = "feeds/%s.xml"
JINJA_FILTERS = {"shout": lambda text: text.upper()}
THEME = "look"
lower_case = 1
`;

  test("is run as the program that it is, with or without Pelican", async () => {
    const site = makeSite({
      "pelicanconf.py": PROGRAM,
      "posts/a.md": post("A"),
      "look/templates/index.html":
        "{{ SITENAME }} {{ STARTED.year }} {{ STARTED }} {{ HOME.url }} {{ HOME[0] }} {{ STATIC_PATHS }} {{ TAG_FEED_ATOM }}{{ lower_case }}",
    });
    const { stderr } = await site.build();
    expect(site.read("output/index.html")).toBe("Fallback 2010 2010-05-04 / Home ['images', 'extra'] feeds/{slug}.xml");
    expect(stderr.match(/^warning.*/gm)).toEqual([
      expect.stringContaining("no port, and the site is built without them: photos, events"),
    ]);
  });

  test("a dict keeps its order, even with numbers for keys", async () => {
    const site = makeSite({
      "pelicanconf.py": 'TALKS = {2021: "b", 2019: "a"}\nTHEME = "look"',
      "content/a.md": post("A"),
      "look/templates/index.html": "{{ TALKS|list }} {{ TALKS[2019] }} {{ articles[0].settings.THEME }}",
    });
    await site.build();
    expect(site.read("output/index.html")).toBe("[2021, 2019] a look");
  });

  test("an exception is told with its line", async () => {
    expect(await faultsOf({ "pelicanconf.py": "A = 1\nB = 1 / 0\n" })).toMatchObject([
      { file: "pelicanconf.py", line: 2, message: expect.stringContaining("ZeroDivisionError") },
    ]);
  });

  test("--publish reads publishconf.py", async () => {
    const files = {
      "pelicanconf.py": 'SITENAME = "A"',
      "publishconf.py": 'from pelicanconf import *\nSITEURL = "https://example.org"',
    };
    expect(await load(files, { publish: true })).toMatchObject({
      SITENAME: "A",
      SITEURL: "https://example.org",
      MARKDOWN_DIALECT: "pelican",
    });
  });
});

test("a setting below a TOML table is told of, and a table's own keys are not", async () => {
  const warningsOf = async (text) => {
    const warnings = [];
    await load({ "site.config.toml": text }, { onWarning: ({ line, message }) => warnings.push([line, message]) });
    return warnings;
  };
  expect(await warningsOf('[MARKDOWN.extension_configs.toc]\npermalink = true\nTHEME = "simple"')).toEqual([
    [3, expect.stringContaining("THEME stands below [MARKDOWN.extension_configs.toc]")],
  ]);
  expect(await warningsOf('[[MENU]]\nname = "a"\ndefault_pagination = 3')).toHaveLength(1);
  const sound =
    '[DEFAULT_METADATA]\nauthor = "A"\n[MAIL]\nPORT = 1\n[SUBSITES.fr]\nSITENAME = "B"\n[publish]\nSITENAME = "C"';
  expect(await warningsOf(sound)).toEqual([]);
});

test.runIf(hasProgram("python3"))(
  "on Windows, `py -3` runs the settings where python3 is the Store's stub",
  async () => {
    const site = makeSite({
      "pelicanconf.py": 'SITENAME = "Found"',
      "windows.cjs": 'Object.defineProperty(process, "platform", { value: "win32" });',
      "bin/python3": "#!/bin/sh\necho 'Python was not found; run without arguments to install it' >&2\nexit 49",
      "bin/py": `#!/bin/sh\n[ "$1" = -3 ] && shift && PATH='${process.env.PATH}' exec python3 "$@"`,
    });
    for (const name of ["python3", "py"]) fs.chmodSync(site.at(`bin/${name}`), 0o755);
    const { said } = await run(process.execPath, ["-r", "./windows.cjs", CLI, "--print-settings", "SITENAME"], {
      cwd: site.folder,
      env: { PATH: site.at("bin"), PYTHON: "" },
    });
    expect(said).toContain('"Found"');
  },
);
