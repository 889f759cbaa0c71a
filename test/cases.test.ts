// Small sites from public bug reports, and files as people save them. Each is a TOML file of
// settings, files and what must hold. "a.html > Next" is the file that the link "Next" leads to.
import fs from "node:fs";
import path from "node:path";
import { decodeHTML } from "entities";
import { SaxesParser } from "saxes";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { hasProgram } from "./support/programs.ts";
import { makeSite } from "./support/site.ts";

const CASES = new URL("fixtures/cases/", import.meta.url);
const SETTINGS = {
  PATH: "content",
  THEME: "theme",
  PLUGINS: [],
  SITEURL: "https://example.com",
  SITENAME: "Notes",
  AUTHOR: "Editor",
};
const link = (label) => `<a href="{{ SITEURL }}/{{ item.url }}">{{ ${label} }}</a>\n`;
const LISTING = `{% for item in articles_page.object_list %}${link("item.title")}<div>{{ item.summary }}</div>\n{% endfor %}
{% if articles_page.has_next() %}<a href="{{ SITEURL }}/{{ articles_next_page.url }}">Next</a>{% endif %}`;
const each = (names, body) => Object.fromEntries(names.map((name) => [name, body(name)]));
const THEME = {
  article: `<h1>{{ article.title }}</h1>\n<time>{{ article.date.isoformat() }}</time>\n{{ article.content }}\n{% for item in article.tags %}${link("item")}{% endfor %}`,
  page: "<h1>{{ page.title }}</h1>\n{{ page.content }}",
  index: `{% for item in pages %}${link("item.title")}{% endfor %}${LISTING}`,
  ...each(["tag", "category", "author"], (kind) => `<h1>{{ ${kind} }}</h1>\n${LISTING}`),
  ...each(["tags", "categories", "authors"], (kinds) => `{% for item, posts in ${kinds} %}${link("item")}{% endfor %}`),
  ...each(["archives", "period_archives"], () => `{% for item in dates %}${link("item.title")}{% endfor %}`),
};
const WINDOWS_1252 = { "“": "\x93", "”": "\x94", "–": "\x96", "€": "\x80" };
const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-8-sig": (text) => Buffer.from(`\ufeff${text}`),
  "utf-16-le": (text) => Buffer.from(text, "utf16le"),
  "utf-16-be": (text) => Buffer.from(text, "utf16le").swap16(),
  "latin-1": (text) => Buffer.from(text, "latin1"),
  cp1252: (text) =>
    Buffer.from(
      text.replace(/[“”–€]/g, (character) => WINDOWS_1252[character]),
      "latin1",
    ),
};

function encode(file) {
  const { text, encoding = "utf-8", newline = "\n" } = typeof file === "string" ? { text: file } : file;
  return ENCODERS[encoding](text.replaceAll("\n", newline));
}

function glob(site, pattern) {
  const parts = { "**/": "(?:.*/)?", "*": "[^/]*", "?": "[^/]", ".": "\\." };
  const regex = new RegExp(`^${pattern.replace(/\*\*\/|[*?.]/g, (part) => parts[part])}$`);
  return fs
    .readdirSync(site.folder, { recursive: true })
    .filter((name) => regex.test(name) && fs.statSync(site.at(name)).isFile());
}

function linksOf(site, page) {
  return [...site.read(page).matchAll(/<\w[^>]*?\b(?:href|src)=["']([^"']*)["'][^>]*>([^<]*)/g)].flatMap(
    ([, href, text]) => {
      const root = new URL(`${JSON.parse(site.read("site.config.json")).SITEURL}/`);
      const url = new URL(decodeHTML(href), root + path.relative("output", page));
      if (url.origin !== root.origin) return [];
      const target = path.join("output", path.relative(root.pathname, decodeURIComponent(url.pathname)));
      expect(site.has(target), `the link ${href} in ${page}`).toBe(true);
      return {
        text: decodeHTML(text).trim(),
        target: fs.statSync(site.at(target)).isDirectory() ? `${target}/index.html` : target,
      };
    },
  );
}

function find(site, files) {
  const [pattern, ...labels] = files.split(" > ");
  const follow = (pages, label) =>
    pages.flatMap((page) => linksOf(site, page).flatMap(({ text, target }) => (text === label ? target : [])));
  const found = labels.reduce(follow, glob(site, pattern));
  expect(found, files).not.toEqual([]);
  return found;
}

function check(site, given, result, wanted) {
  const texts = (files) => find(site, files).map(site.read);
  expect(result.code, result.said).toBe(wanted.exit ?? 0);
  expect(result.said).not.toMatch(/^\s+at .+:\d+:\d+/m);
  for (const pattern of wanted.message ?? []) expect(result.said).toMatch(new RegExp(pattern, "is"));
  for (const name of wanted.unchanged ?? []) expect(site.read(name)).toBe(given[name].toString());
  for (const files of wanted.absent ?? []) expect(glob(site, files)).toEqual([]);
  for (const files of wanted.exist ?? []) find(site, files);
  for (const page of (wanted.links ?? []).flatMap((files) => find(site, files)))
    expect(linksOf(site, page)).not.toEqual([]);
  for (const xml of (wanted.xml ?? []).flatMap(texts)) new SaxesParser().write(xml).close();
  for (const [files, all] of Object.entries(wanted.contains ?? {})) {
    expect(
      texts(files).some((text) => all.every((part) => text.includes(part))),
      `${files} has ${all}`,
    ).toBe(true);
  }
  for (const [files, all] of Object.entries(wanted.matches ?? {})) {
    expect(
      texts(files).some((text) => all.every((part) => new RegExp(part.replaceAll("\\A", "^"), "s").test(text))),
      `${files} matches ${all}`,
    ).toBe(true);
  }
  for (const [files, all] of Object.entries(wanted.lacks ?? {})) {
    for (const text of texts(files)) for (const part of all) expect(text).not.toContain(part);
  }
}

for (const name of fs.readdirSync(CASES)) {
  const { about, args = [], settings, files, expect: wanted } = parse(fs.readFileSync(new URL(name, CASES), "utf8"));
  test.concurrent.runIf(!settings?.PLUGINS?.includes("pandoc") || hasProgram("pandoc"))(
    about,
    async ({ onTestFinished }) => {
      const page = (body) =>
        `<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>{{ SITENAME }}</title></head>\n<body>\n${body}\n</body></html>\n`;
      const given = {
        ...Object.fromEntries(
          Object.entries(THEME).map(([template, body]) => [`theme/templates/${template}.html`, page(body)]),
        ),
        "site.config.json": JSON.stringify({ ...SETTINGS, ...settings }),
        ...Object.fromEntries(Object.entries(files).map(([file, data]) => [file, encode(data)])),
      };
      const site = makeSite(given, onTestFinished);
      const result = await site.run("build", ...args);
      // Where a case allows several outcomes, one must hold.
      const outcomes = [wanted].flat();
      const failures = outcomes.flatMap((outcome) => {
        try {
          check(site, given, result, outcome);
          return [];
        } catch (error) {
          return error;
        }
      });
      if (failures.length === outcomes.length) throw failures[0];
    },
  );
}
