import path from "node:path";
import { type Content, plainText, type StaticFile } from "@site/core";

const IMAGE_FIELDS = ["image", "cover", "featured_image", "header_cover"];
const LINK_MARKER = /^\{(?:static|attach|filename)\}/;

/** Finds the picture that an article or page names in its header; empty if there is none. */
export function imagesAmong(files: StaticFile[], contentFolder: string): (content: Content) => string {
  const urls = new Map(files.map(({ source_path, url }) => [source_path, url]));
  return ({ metadata, source_path }) => {
    const value = IMAGE_FIELDS.map((field) => metadata[field]).find((item) => item && typeof item === "string");
    if (typeof value !== "string") return "";
    // People write the path from the content folder, with or without a slash, or from the source.
    const file = value.replace(LINK_MARKER, "");
    return urls.get(path.join(contentFolder, file)) ?? urls.get(path.join(source_path, "..", file)) ?? file;
  };
}

// Code, tables, headings, footnote marks and the TeX behind a formula make no sense as running text.
const NOT_PROSE =
  /<(pre|table|h[1-6]|nav|figure|annotation)\b[\s\S]*?(?:<\/\1>|$)|<(div|p|a) class="(?:mermaid|toc|contents|admonition-title|footnote-ref)[\s\S]*?(?:<\/\2>|$)/g;

const excerpts = new WeakMap<Content, string>();

/** The running text of a summary. An article is on many list pages, so it is worked out once. */
export function excerpt(article: Content): string {
  const text = excerpts.get(article) ?? plainText(article.summary.replace(NOT_PROSE, ""));
  excerpts.set(article, text);
  return text;
}

export interface Neighbours {
  newer?: Content;
  older?: Content;
  /** The names of the labels. */
  newer_label: string;
  older_label: string;
}

/** What the neighbors plugin found. It follows `ARTICLE_ORDER_BY`, so the previous one need not be older. */
export function neighboursByPlugin(article: Content & { next_article?: Content; prev_article?: Content }): Neighbours {
  return { newer: article.next_article, older: article.prev_article, newer_label: "next", older_label: "previous" };
}

/** Finds the published articles on either side of one, by date. */
export function neighboursAmong(articles: Content[]): (article: Content) => Neighbours {
  const time = (article: Content): number => article.date?.timestamp() ?? 0;
  const newestFirst = articles.filter(({ save_as }) => save_as).sort((a, b) => time(b) - time(a));
  const found = new Map(
    newestFirst.map((article, index) => [article, { newer: newestFirst[index - 1], older: newestFirst[index + 1] }]),
  );
  return (article) => ({ ...found.get(article), newer_label: "newer", older_label: "older" });
}

/** A header's yes or no, which a `Key: value` header gives as text. Anything else is undefined. */
export function headerFlag(value: unknown): boolean | undefined {
  const text = String(value).trim();
  if (/^(?:true|yes|on|1)$/i.test(text)) return true;
  return /^(?:false|no|off|0)$/i.test(text) ? false : undefined;
}
