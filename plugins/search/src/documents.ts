/** What is searched. It comes from the posts and not from their pages, so no theme's menus get in. */
import { type Content, escapeHtml, type Output, type Outputs, plainText, titleText } from "@site/core";

export interface SearchDocument {
  /** From the site's root, with a leading slash. */
  url: string;
  /** HTML. */
  content: string;
}

const ERROR_PAGE = /(?:^|\/)(?:404|500)(?:\/index)?\.html?$/;

type Post = Output & { content: Content };

function isSearched(output: Output): output is Post {
  const { content, kind, path, unlisted } = output;
  if (!content || (kind !== "article" && kind !== "page") || unlisted || ERROR_PAGE.test(path)) return false;
  return content.status === "published" && !/^(?:false|no|off|0)$/i.test(String(content.metadata.search).trim());
}

function documentOf({ url, content }: Post): SearchDocument {
  const date = content.kind === "article" ? content.date?.strftime("%F") : undefined;
  const { subtitle, description } = content.metadata;
  const extras = [subtitle, description, ...content.tags.map(({ name }) => name)]
    .filter((text) => typeof text === "string")
    .map((text) => `<p>${escapeHtml(plainText(text))}</p>`);
  const title = escapeHtml(titleText(content.title));
  return {
    url: `/${url}`,
    content: [
      `<html lang="${escapeHtml(content.lang.replaceAll("_", "-"))}">`,
      `<body${date ? ` data-pagefind-meta="date:${date}"` : ""}>`,
      `<h1 data-pagefind-meta="title">${title}</h1>`,
      `<div>${content.content}</div>`,
      ...extras,
      "</body></html>",
    ].join("\n"),
  };
}

export function documentsOf(outputs: Outputs): SearchDocument[] {
  // Where subsites repeat a post, the one in the post's language has it, or else the first.
  const bySource = new Map<string, Post>();
  for (const post of [...outputs].filter(isSearched)) {
    const { source_path, lang } = post.content;
    if (!bySource.has(source_path) || post.subsite === lang) bySource.set(source_path, post);
  }
  return [...bySource.values()].map(documentOf);
}
