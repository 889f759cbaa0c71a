/** The theme's own words. Each language is a file in `words/`, which is read when a page needs it. */
import { existsSync, readFileSync } from "node:fs";
import { languageTag } from "./languages.ts";

export type Labels = Record<string, string>;

interface Words {
  labels: Labels;
  /** "3 articles", by the plural forms of `Intl.PluralRules`. */
  articleCount: Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };
}

const TRADITIONAL_CHINESE = /^zh-(?:hant|tw|hk|mo)\b/;

const fileOf = (name: string): URL => new URL(`../words/${name}.json`, import.meta.url);

function readWords(name: string): Words {
  const { article_count, ...labels } = JSON.parse(readFileSync(fileOf(name), "utf8"));
  return { labels, articleCount: article_count };
}

export const ENGLISH: Words = readWords("en");

/** The file for a language, such as `pt` for `pt_BR`; English for a language that has none. */
export function wordsName(lang: string): string {
  const tag = languageTag(lang);
  const name = TRADITIONAL_CHINESE.test(tag) ? "zh-hant" : (/^[a-z]+/.exec(tag)?.[0] ?? "en");
  return existsSync(fileOf(name)) ? name : "en";
}

export interface Wording {
  labels: Labels;
  count(articles: number): string;
}

/** The words of a language, with the user's `own` laid over them. */
export function wording(lang: string, own: Labels): Wording {
  const name = wordsName(lang);
  const words = name === "en" ? ENGLISH : readWords(name);
  const labels = { ...words.labels, ...own };
  if (name === "en" || own.article || own.articles)
    return { labels, count: (count) => `${count} ${count === 1 ? labels.article : labels.articles}` };
  const plurals = new Intl.PluralRules(name);
  const form = (count: number): string => words.articleCount[plurals.select(count)] ?? words.articleCount.other;
  return { labels, count: (count) => form(count).replace("{count}", String(count)) };
}

/** The labels under the names that the search plugin's templates know. */
export function searchWords(labels: Labels): Record<string, string | undefined> {
  const names = ["label", "found", "none", "more", "failed", "noscript"];
  const words = Object.fromEntries(names.map((name) => [name, labels[`search_${name}`]]));
  return { ...words, search: labels.search, placeholder: labels.search };
}
