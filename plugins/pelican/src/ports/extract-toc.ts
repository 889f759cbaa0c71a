/** Moves a post's table of contents out of its text and into `toc`, for the theme to place. */
import type { Content, Host, Settings } from "@site/core";
import { DomUtils, parseDocument } from "htmlparser2";

/** How Markdown, reST and pandoc open one. */
const OPENING_TAG = /<div class="toc"[^>]*>|(?<rst><div class="contents topic"[^>]*>)|<nav id="TOC"[^>]*>/;

/** The element that the HTML starts with, as it is written. */
function firstElement(html: string): string {
  const [element] = DomUtils.getChildren(parseDocument(html, { withEndIndices: true }));
  return html.slice(0, (element?.endIndex ?? 0) + 1);
}

function extract(post: Content): void {
  const opening = OPENING_TAG.exec(post.content);
  if (!opening) return;
  const toc = firstElement(post.content.slice(opening.index));
  if (!toc.includes("<li")) return;
  post.content = post.content.slice(0, opening.index) + post.content.slice(opening.index + toc.length);
  // Themes style the class `toc`, whatever the format. Templates take a field of this name for HTML.
  post.metadata.toc = opening.groups?.rst ? toc.replace(opening[0], '<div class="toc">') : toc;
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("extract-toc", extract);
}
