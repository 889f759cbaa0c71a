import { readdirSync, readFileSync } from "node:fs";
import { plainText } from "@site/core";
import { expect, test } from "vitest";
import { buildWith, part, post } from "./support.ts";

const WORDS = new URL("../words/", import.meta.url);
const wordsOf = (file) => JSON.parse(readFileSync(new URL(file, WORDS), "utf8"));
const posts = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`content/${n}.md`, post(`P${n}`, "2024-05-01")]));
const translated = (lang, fields = "") => ({
  "content/a.md": post("A", "2024-05-01"),
  "content/b.md": post("B", "2024-05-01", `Slug: a\nLang: ${lang}\nModified: 2024-06-02\n${fields}`),
});
const dateIn = (html) => plainText(part(html, "<time"));

test.each(readdirSync(WORDS))("%s has every word, with the same gaps to fill as English", (file) => {
  const shape = ({ article_count, ...labels }) =>
    Object.entries(labels).map(([key, text]) => [key, text.length > 0, text.match(/\{\w+\}/g)?.sort()]);
  expect(shape(wordsOf(file))).toEqual(shape(wordsOf("en.json")));
  const { pluralCategories } = new Intl.PluralRules(file.replace(".json", "")).resolvedOptions();
  expect(pluralCategories).toEqual(expect.arrayContaining(Object.keys(wordsOf(file).article_count)));
  expect(wordsOf(file).article_count.other).toContain("{count}");
});

test("a translation has its own words, dates and reading time, and the rest of the site keeps its own", async () => {
  const { outputs } = await buildWith(translated("fr"), {}, ["reading-time"]);
  const french = plainText(outputs["a-fr.html"]);
  for (const words of ["Aller au contenu", "Accueil", "Aussi en English", "1 mai 2024", "Mis à jour le 2 juin 2024"])
    expect(french).toContain(words);
  expect(french).not.toMatch(/Home|Skip|Categories/);
  expect(plainText(outputs["a.html"])).toMatch(/Home.*Wed 01 May 2024 1 minute/);
});

test.each([
  ["pt_BR", "Início"],
  ["zh-CN", "首页"],
  ["zh_TW", "首頁"],
  ["sw", "Home"],
  ["not a language", "Home"],
])("%s calls the first page %s", async (DEFAULT_LANG, home) => {
  const { outputs } = await buildWith(posts(1), { DEFAULT_LANG });
  expect(plainText(part(outputs["p0.html"], "<li>"))).toBe(home);
});

test.each([
  ["ru", 21, "21 статья"],
  ["ru", 3, "3 статьи"],
  ["pl", 5, "5 artykułów"],
  ["ar", 2, "مقالتان"],
  ["ja", 1, "1件の記事"],
])("%s counts %i articles", async (DEFAULT_LANG, count, words) => {
  expect((await buildWith(posts(count), { DEFAULT_LANG })).outputs["archives.html"]).toContain(`<p>${words}</p>`);
});

test("archives and reading times follow the site's language", async () => {
  const settings = { DEFAULT_LANG: "de", MONTH_ARCHIVE_SAVE_AS: "{date:%Y-%m}.html" };
  const { outputs } = await buildWith(posts(1), settings, ["reading-time"]);
  expect(outputs["2024-05.html"]).toContain("<h1>Mai 2024</h1>");
  expect(dateIn(outputs["archives.html"])).toBe("1. Mai");
  expect(plainText(outputs["index.html"])).toContain("1. Mai 2024 1 Minute");
});

test.each([
  [{ DEFAULT_DATE_FORMAT: "%B %-d, %Y" }, "", "1 мая 2024 г."],
  [{ DEFAULT_DATE_FORMAT: "%Y-%m-%d" }, "", "2024-05-01"],
  [{ DATE_FORMATS: { ru: "%A, %-d %B, %H%%" } }, "", "среда, 1 мая, 00%"],
  [{ DATE_FORMATS: { ru: ["de_DE", "%B %Y"] } }, "", "Mai 2024"],
  [{}, "Date_format: %Y", "2024"],
])("a date format of the user's holds: %j %s", async (settings, fields, printed) => {
  expect(dateIn((await buildWith(translated("ru", fields), settings)).outputs["a-ru.html"])).toBe(printed);
});

test("the site's LOCALE wins in the site's language", async () => {
  const { outputs } = await buildWith(posts(1), { LOCALE: "de_DE", DEFAULT_DATE_FORMAT: "%d. %B" });
  expect(dateIn(outputs["p0.html"])).toBe("01. Mai");
});

test("the user's words win: for every language, and then for one", async () => {
  const { outputs } = await buildWith(translated("fr_CA"), {
    SEAFOAM_LABELS: { home: "Start", menu: "Map", article: "note" },
    SEAFOAM_TRANSLATIONS: { fr: { home: "Début" } },
  });
  expect(plainText(outputs["a.html"])).toContain("Map Start");
  expect(plainText(outputs["a-fr_ca.html"])).toContain("Map Début");
  expect(outputs["archives.html"]).toContain("<p>1 note</p>");
});

test("a page with a template of its own speaks its language too", async () => {
  const { outputs } = await buildWith({
    ...translated("ar", "Template: mine"),
    "overrides/templates/mine.html": '{% extends "base.html" %}',
  });
  expect(outputs["a-ar.html"]).toMatch(/<html lang="ar" dir="rtl">.*الرئيسية/s);
});

test("the search's words follow", async () => {
  const { outputs } = await buildWith(translated("fr"), { DEFAULT_LANG: "de" }, ["search"]);
  expect(outputs["search.html"]).toMatch(/<h1>Suchen<\/h1>.*data-found="Treffer: \{count\}"/s);
  expect(outputs["search.html"].match(/<form/g)).toHaveLength(1);
  expect(part(outputs["a-fr.html"], "<form")).toContain('aria-label="Rechercher sur ce site"');
});
