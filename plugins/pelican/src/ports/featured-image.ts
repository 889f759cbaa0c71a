/** Gives each post `featured_image`: the `Image` of its header, or else its first picture. */
import type { Host, Settings } from "@site/core";
import { DomUtils, parseDocument } from "htmlparser2";

function firstPicture(html: unknown): string | undefined {
  if (typeof html !== "string" || !/<img/i.test(html)) return undefined;
  const [picture] = DomUtils.getElementsByTagName("img", parseDocument(html), true, 1);
  // A Pelican theme prints it into an attribute as it is.
  return picture?.attribs.src?.replace(/["<>]/g, encodeURIComponent);
}

export function initialize(_settings: Settings, host: Host): void {
  // By now, links such as {static}/photo.jpg have become addresses.
  host.hooks.all_generators_finalized.tap("featured-image", ({ contents }) => {
    for (const { metadata, content } of contents) {
      const found = metadata.image || firstPicture(metadata.summary) || firstPicture(content);
      metadata.featured_image = found ?? metadata.featured_image ?? null;
      for (const field of ["alt", "link", "caption"]) metadata[`featured_${field}`] ??= metadata[field] ?? null;
    }
  });
}
