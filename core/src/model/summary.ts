import { cutAfterWords, firstParagraphs } from "@site/text";
import type { Settings } from "../contracts/settings.ts";

export function summarise(html: string, settings: Settings): string {
  const { SUMMARY_MAX_PARAGRAPHS: paragraphs, SUMMARY_MAX_LENGTH: words } = settings;
  const start = paragraphs === null ? html : firstParagraphs(html, paragraphs);
  return words === null ? start : cutAfterWords(start, words, settings.SUMMARY_END_SUFFIX);
}
