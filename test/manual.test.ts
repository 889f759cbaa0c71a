// The manual says what the code does: its settings, schema, commands, examples and links.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { loadSettings } from "@site/core";
import { Ajv } from "ajv";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { CORE_SETTING_NAMES } from "../core/dist/settings/schema.js";
import { documentedSettings, settingsSchema } from "../core/scripts/settings-schema.mjs";
import { examplesOf } from "./support/doc-examples.ts";
import { hasProgram } from "./support/programs.ts";
import { makeSite, post, REPOSITORY } from "./support/site.ts";

const read = (file) => fs.readFileSync(path.join(REPOSITORY, file), "utf8");
const namesIn = (folder) => fs.readdirSync(path.join(REPOSITORY, folder)).map((name) => `${folder}/${name}`);

const SETTINGS = documentedSettings();
const schema = createRequire(import.meta.url)("@site/core/settings.schema.json");
const validate = new Ajv({ allErrors: true, allowUnionTypes: true, strictTypes: false }).compile(schema);
const problemsOf = (settings) => (validate(settings) ? [] : validate.errors.map(({ instancePath }) => instancePath));

describe("docs/settings.md", () => {
  test("has each setting of the core once, and no other", () => {
    expect(SETTINGS.map(({ name }) => name).sort()).toEqual([...CORE_SETTING_NAMES].sort());
  });

  test("gives the defaults that a site gets", async () => {
    const site = makeSite({ "content/a.md": post("A") });
    const expected = SETTINGS.filter((setting) => setting.default !== undefined).map(
      ({ name, type, default: usual }) => [
        name,
        type === "folder" ? site.at(usual) : type === "folders" ? usual.map(site.at) : usual,
      ],
    );
    expect(JSON.parse((await site.build("--print-settings")).stdout)).toEqual(Object.fromEntries(expected));
  });

  const SAMPLES = {
    any: ["2020-01-01"],
    text: ["UTC"],
    folder: ["somewhere"],
    regex: ["(?P<slug>.*)"],
    pattern: ["{slug}.html"],
    function: [() => 1],
    boolean: [true, false],
    number: [3],
    list: [["one", "two"], "one"],
    folders: [["one"]],
    paths: [["one"]],
    rows: [[["one", "two"]]],
    table: [{}],
  };
  const OWN_SAMPLES = {
    DEFAULT_DATE_FORMAT: ["%Y", ["C", "%Y"]],
    FALLBACK_ENCODING: ["windows-1252"],
    PAGINATION_PATTERNS: [[[1, "{url}", "{save_as}"]]],
    PLUGINS: [["sitemap"]],
    THEME: ["simple"],
    THEMES: [["simple"], [["!base", "simple"]]],
  };

  test("gives types that the core and the schema accept", async () => {
    const { folder } = makeSite();
    const samples = SETTINGS.map(({ name, type }) => [
      name,
      OWN_SAMPLES[name] ?? type.split(" or ").flatMap((each) => SAMPLES[each] ?? JSON.parse(each)),
    ]);
    for (let round = 0; round < 3; round++) {
      const settings = Object.fromEntries(samples.map(([name, values]) => [name, values[round % values.length]]));
      await expect(loadSettings({ folder, settings })).resolves.toHaveProperty("SITENAME", "UTC");
      expect(problemsOf(JSON.parse(JSON.stringify(settings)))).toEqual([]);
    }
  });

  test("gives types outside which the core and the schema refuse a value", async () => {
    // The core hands these to templates or to the date parser unchecked.
    const unchecked = ["DEFAULT_DATE", "CSS_FILE", "DISPLAY_PAGES_ON_MENU", "DISPLAY_CATEGORIES_ON_MENU"];
    const checked = SETTINGS.filter(({ name }) => !unchecked.includes(name));
    const names = new Set(checked.map(({ name }) => name));
    const settings = Object.fromEntries(checked.map(({ name, type }) => [name, type === "table" ? 3 : { a: 1 }]));
    const { faults } = await loadSettings({ folder: makeSite().folder, settings }).catch((error) => error);
    expect(new Set(faults.map(({ message }) => /^\w+/.exec(message)[0]))).toEqual(names);
    expect(new Set(problemsOf(settings).map((place) => place.slice(1)))).toEqual(names);
  });

  test.each([
    ["site.config.toml", { DEFAULT_PAGINATION: 10 }],
    ["site.config.ts", { JINJA_FILTERS: { shout: "(function)" } }],
    [
      "turbopelican.toml",
      {
        JINJA_FILTERS: { shout: "(function)" },
        SUMMARY_MAX_LENGTH: null,
        EXTRA_PATH_METADATA: { "extra/robots.txt": { path: "robots.txt" } },
        MARKDOWN_DIALECT: "pelican",
        YAML_FRONT_MATTER: false,
      },
    ],
  ])("has a %s that works", async (file, expected) => {
    const { stdout, stderr } = await makeSite(examplesOf("docs/settings.md")).build(
      ...["-s", file, "--publish", "--print-settings"],
    );
    expect(JSON.parse(stdout)).toMatchObject({
      SITENAME: "Harbour Notes",
      SITEURL: "https://example.org",
      ...expected,
    });
    expect(stderr).toBe("");
  });
});

describe("settings.schema.json", () => {
  test("is up to date; if not, run `node core/scripts/settings-schema.mjs`", () => {
    expect(schema).toEqual(settingsSchema());
  });

  test("accepts the example site, the manual's examples, and keys that only a theme knows", () => {
    const examples = ["settings", "content", "themes"].flatMap((page) => Object.entries(examplesOf(`docs/${page}.md`)));
    const texts = examples.filter(([file]) => file.endsWith(".toml")).map(([, text]) => text);
    expect(texts.length).toBeGreaterThan(3);
    for (const text of [read("example/site.config.toml"), ...texts]) expect(problemsOf(parse(text))).toEqual([]);
  });

  test("accepts what `site init` writes, which names it", async () => {
    const site = makeSite();
    await site.run("init", "--yes");
    const text = site.read("site.config.toml");
    expect(problemsOf(parse(text))).toEqual([]);
    const [, named] = /^#:schema \.\/node_modules\/@site\/core\/(.+)/.exec(text);
    expect(JSON.parse(read("core/package.json")).files).toContain(named);
  });

  test.runIf(hasProgram("python3"))("accepts what `site migrate` writes", async () => {
    const site = makeSite({
      "content/a.md": post("A"),
      "pelicanconf.py": "FEED_ALL_ATOM = None\nAUTHOR_SAVE_AS = False\nSUMMARY_MAX_LENGTH = None\nLOCALE = 'C'\n",
      "publishconf.py": "from pelicanconf import *\nFEED_ALL_ATOM = 'atom.xml'\n",
    });
    await site.run("migrate");
    expect(problemsOf(parse(site.read("site.config.toml")))).toEqual([]);
  });

  test.each([
    [{ DEFAULT_PAGINATION: "ten" }, "/DEFAULT_PAGINATION"],
    [{ default_pagination: -1 }, "/default_pagination"],
    [{ MARKDOWN_DIALECT: "github" }, "/MARKDOWN_DIALECT"],
    [{ publish: { relative_urls: "maybe" } }, "/publish/relative_urls"],
    [{ pelican: { STATIC_PATHS: [1] } }, "/pelican/STATIC_PATHS"],
    [{ meta: { module_prefix: [{ prefix: "@" }] } }, "/meta/module_prefix/0"],
  ])("rejects %j", (settings, place) => {
    expect(problemsOf(settings)).toContain(place);
  });
});

test("docs/cli.md has the commands and flags of --help, and no others", async () => {
  const site = makeSite();
  const page = read("docs/cli.md");
  const flagsIn = (text) => text.match(/(?<![\w-])--?[a-z][\w-]*/gi) ?? [];
  const { stdout: overview } = await site.run("--help");
  const commands = /^Commands:\n(.+?)\n\n/ms.exec(overview)[1].match(/(?<=^ {2})\w+/gm);
  const firstCells = page.match(/^\|[^|]+/gm).join("");
  expect(new Set(firstCells.match(/(?<=`site )\w+/g))).toEqual(new Set(commands));

  const helps = await Promise.all(commands.map((command) => site.run(command, "--help")));
  const options = [overview, ...helps.map(({ stdout }) => stdout)].flatMap((help) => help.match(/^ {2}-\S+( -\S+)?/gm));
  expect(new Set([...flagsIn(firstCells), "-h", "--help", "--version"])).toEqual(new Set(options.flatMap(flagsIn)));
});

test("the post in docs/markdown.md builds with no warning, and its link leads to its heading", async () => {
  const site = makeSite(examplesOf("docs/markdown.md"));
  await site.build("--fatal", "warnings");
  expect(site.outputs()["rigging.html"]).toMatch(/href="#the-ropes".*class="admonition tip".*<h2 id="the-ropes"/s);
});

test("the examples of docs/content.md build as it says", async () => {
  const files = { "content/images/hull.svg": "<svg/>", "content/extra/CNAME": "example.org" };
  const site = makeSite({ ...examplesOf("docs/content.md"), ...files });
  await site.build("--fatal", "warnings");
  const outputs = site.outputs();
  expect(Object.keys(outputs)).toEqual(expect.arrayContaining(["CNAME", "category/boats.html"]));
  for (const target of ["images/hull.svg", "pages/about.html", "tag/paint.html", "launch-day-fr.html"]) {
    expect(outputs).toHaveProperty([target]);
    expect(outputs["launch-day.html"]).toContain(`="/${target}"`);
  }
});

describe("links", () => {
  const pages = namesIn("docs").filter((file) => file.endsWith(".md"));
  const readmes = ["core", "create-theme", ...namesIn("plugins"), ...namesIn("themes")].map((at) => `${at}/README.md`);
  const proseOf = (file) => read(file).replace(/^ *(`{3,}).*\n[\s\S]*?^ *\1$/gm, "");
  const linksOf = (file) =>
    proseOf(file)
      .replace(/(`+).+?\1/g, "")
      .match(/(?<=\]\()(?!\w+:)[^)\s]+/g) ?? [];
  // As GitHub makes them.
  const anchorsOf = (file) =>
    proseOf(file)
      .match(/(?<=^#+ ).+/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\p{N}_ -]/gu, "")
          .replaceAll(" ", "-"),
      );

  test.each(["README.md", ...pages, ...readmes])("of %s lead to files and headings that exist", (file) => {
    const broken = linksOf(file).filter((link) => {
      const [name, anchor] = link.split("#");
      const target = name ? path.join(path.dirname(file), name) : file;
      return !fs.existsSync(path.join(REPOSITORY, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  test("of the README reach every page and package", () => {
    expect(linksOf("README.md")).toEqual(expect.arrayContaining([...pages, ...readmes]));
  });
});
