/** Takes a post's summary from between two markers in its text. */
import type { Content, Host, Settings } from "@site/core";
import { DomUtils, parseDocument } from "htmlparser2";

declare module "@site/core" {
  interface Settings {
    SUMMARY_BEGIN_MARKER: string | null;
    SUMMARY_END_MARKER: string | null;
  }
}

export const defaults = {
  SUMMARY_BEGIN_MARKER: "<!-- PELICAN_BEGIN_SUMMARY -->",
  SUMMARY_END_MARKER: "<!-- PELICAN_END_SUMMARY -->",
  SUMMARY_USE_FIRST_PARAGRAPH: false,
};

/** A marker may stand within an element, so the piece may lack some opening and closing tags. */
function balanced(html: string): string {
  const piece = parseDocument(html, { decodeEntities: false });
  return DomUtils.getOuterHTML(piece, { encodeEntities: false }).replaceAll("<p></p>", "");
}

/** The text before a marker and the text after it, if it is there. */
function splitAt(html: string, marker: string | null): [before: string, after: string] | undefined {
  const at = marker ? html.indexOf(marker) : -1;
  return marker && at >= 0 ? [html.slice(0, at), html.slice(at + marker.length)] : undefined;
}

/** Removes the markers from the post, and gives what was between them. */
function takeMarked(post: Content, settings: Settings): string | undefined {
  const begin = splitAt(post.content, settings.SUMMARY_BEGIN_MARKER);
  const [before, rest] = begin ?? ["", post.content];
  const end = splitAt(rest, settings.SUMMARY_END_MARKER);
  const [summary, after] = end ?? [rest, ""];
  if (!begin && !end) return undefined;
  post.content = before + summary + after;
  return balanced(summary);
}

export function initialize(settings: Settings, host: Host): void {
  // Late, so that the summary has what other plugins make of the text, such as footnotes.
  host.hooks.content_object_init.tap({ name: "summary", stage: 10 }, (post) => {
    const { metadata } = post;
    metadata.summary ??= takeMarked(post, settings);
    if (settings.SUMMARY_USE_FIRST_PARAGRAPH) metadata.summary ??= /<p>(.*?)<\/p>/s.exec(post.content)?.[1];
    metadata.has_summary = metadata.summary !== undefined;
  });
}
