/** Ends each summary that was cut short with a link to its article. */
import { escapeHtml, type Host, type Settings } from "@site/core";

export const defaults = {
  READ_MORE_LINK: "<span>continue</span>",
  READ_MORE_LINK_FORMAT: '<a class="read-more" href="/{url}">{text}</a>',
};

/** The link goes within the last element, so that it stands on the summary's last line. */
const LAST_CLOSING_TAG = /(?:<\/\w+>\s*)?$/;

export function initialize(settings: Settings, host: Host): void {
  const linkTo = (url: string): string =>
    String(settings.READ_MORE_LINK_FORMAT).replace(/\{(url|text)\}/g, (_, name) =>
      name === "url" ? escapeHtml(url) : String(settings.READ_MORE_LINK ?? ""),
    );

  host.hooks.all_generators_finalized.tap("read-more", ({ articles, translations }) => {
    for (const article of [...articles, ...translations]) {
      const isCut = article.metadata.summary === undefined && article.summary !== article.content;
      if (isCut) article.summary = article.summary.replace(LAST_CLOSING_TAG, (tag) => linkTo(article.url) + tag);
    }
  });
}
