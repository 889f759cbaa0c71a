import path from "node:path";
import { type Content, escapeHtml, plainText, type Settings, type StaticFile, safeHtml } from "@site/core";

const IMAGE_FIELDS = ["image", "cover", "featured_image", "header_cover"];
const LINK_MARKER = /^\{(?:static|attach|filename)\}/;

/** A picture is an address, or a table with `image` and `alt`, as in Hugo's themes. */
type PictureField = { image?: unknown; alt?: unknown } | null | undefined;

export function imageAlt({ metadata }: Content): unknown {
  return metadata.image_alt ?? IMAGE_FIELDS.map((field) => (metadata[field] as PictureField)?.alt).find(Boolean) ?? "";
}

/** Finds the picture that an article or page names in its header; empty if there is none. */
export function imagesAmong(files: StaticFile[], { PATH, SITEURL }: Settings): (content: Content) => string {
  const urls = new Map(files.map(({ source_path, url }) => [source_path, url]));
  return ({ metadata, source_path }) => {
    const named = IMAGE_FIELDS.map((field) => (metadata[field] as PictureField)?.image ?? metadata[field]);
    const value = named.find((item) => item && typeof item === "string");
    if (typeof value !== "string") return "";
    // The core has found this one. The page puts its own SITEURL before it, which may be relative.
    if (SITEURL && value.startsWith(`${SITEURL}/`)) return value.slice(SITEURL.length + 1);
    // People write the path from the content folder, with or without a slash, or from the source.
    const file = value.replace(LINK_MARKER, "");
    return urls.get(path.join(PATH, file)) ?? urls.get(path.join(source_path, "..", file)) ?? file;
  };
}

/** A summary that the author wrote, or asked for in full, keeps its markup on a card. */
export function keepsMarkup({ metadata }: Content, { SUMMARY_MAX_LENGTH }: Settings): boolean {
  return SUMMARY_MAX_LENGTH === null || Boolean(metadata.summary && metadata.has_summary !== false);
}

// Code, tables, headings, footnote marks and displayed formulas make no sense as running text.
const NOT_PROSE =
  /<(pre|table|h[1-6]|nav|figure|annotation|noscript|math(?= [^<>]*display="block"))\b[\s\S]*?(?:<\/\1>|$)|<(div|p|a) class="(?:mermaid|toc|contents|admonition-title|footnote-ref)[\s\S]*?(?:<\/\2>|$)/g;

const FORMULA = /<math[\s>][\s\S]*?(?:<\/math>|$)/g;
const PLACE_OF_FORMULA = "\uFFFC";

const excerpts = new WeakMap<Content, unknown>();

/** Plain text, but for its formulas, which would be a heap of letters. */
function runningText(summary: string): unknown {
  const html = summary.replace(NOT_PROSE, "");
  const formulas = html.match(FORMULA);
  if (!formulas) return plainText(html);
  const text = escapeHtml(plainText(html.replace(FORMULA, PLACE_OF_FORMULA)));
  return safeHtml(text.replaceAll(PLACE_OF_FORMULA, () => formulas.shift() ?? ""));
}

/** The running text of a summary. An article is on many list pages, so it is worked out once. */
export function excerpt(article: Content): unknown {
  const text = excerpts.get(article) ?? runningText(article.summary);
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
