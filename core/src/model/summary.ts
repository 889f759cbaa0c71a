import {
  beforeMoreMarker,
  cutAfterWords,
  firstParagraphs,
  mayHaveAsides,
  rebaseAddresses,
  withoutAsides,
  withoutHeadingIds,
  withoutOpenComment,
} from "@site/text";
import type { Settings } from "../contracts/settings.ts";
import type { ContentItem, Surroundings } from "./content.ts";

function startOf(html: string, settings: Settings): string {
  const { SUMMARY_MAX_PARAGRAPHS: paragraphs, SUMMARY_MAX_LENGTH: words } = settings;
  const start = paragraphs === null ? html : firstParagraphs(html, paragraphs);
  return words === null ? start : cutAfterWords(start, words, settings.SUMMARY_END_SUFFIX);
}

/** The summary of an item whose header has none. It is shown on other pages than the item's own. */
export function summarise(item: ContentItem, { settings, followsPelican }: Surroundings): string {
  const { content, metadata } = item;
  if (followsPelican) return withoutOpenComment(startOf(content, settings));
  const chosen = beforeMoreMarker(content, metadata.excerpt_separator ? String(metadata.excerpt_separator) : undefined);
  let summary = chosen ?? startOf(content, settings);
  if (mayHaveAsides(summary))
    summary = withoutHeadingIds(chosen ? withoutAsides(chosen) : startOf(withoutAsides(content), settings));
  return rebaseAddresses(summary, `${settings.SITEURL.replace(/^(?:\w+:)?\/\/[^/]*/, "")}/${item.url}`);
}
