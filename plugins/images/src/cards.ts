/** Social cards: the picture that is shown with a link to a post that has no cover. */
import { type Content, escapeHtml, type Host, insertIntoHead, titleText } from "@site/core";
import type { Copies } from "./copies.ts";
import { coversOf } from "./originals.ts";
import type { ImageSettings } from "./settings.ts";

const MOST_LETTERS = 200;

/** Control characters would stop the drawing of text. */
function drawable(html: string): string {
  const letters = [...titleText(html).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "")];
  return letters.slice(0, MOST_LETTERS).join("") + (letters.length > MOST_LETTERS ? "…" : "");
}

export function addCards(settings: ImageSettings, host: Host, copies: Copies): void {
  const addresses = new Map<Content, string>();

  host.hooks.all_generators_finalized.tap("images", ({ contents }) => {
    for (const post of contents) {
      if (post.kind !== "article" || post.status === "draft" || !post.save_as) continue;
      if (post.metadata.og_image || coversOf(post).length > 0) continue;
      const path = copies.card(post.slug, {
        title: drawable(post.title),
        siteName: drawable(settings.SITENAME),
        background: settings.IMAGES_CARD_BACKGROUND,
        color: settings.IMAGES_CARD_COLOR,
        font: settings.IMAGES_CARD_FONT,
      });
      const address = `${settings.SITEURL}/${path}`;
      post.metadata.og_image = address;
      addresses.set(post, address);
    }
  });

  // Late, as the theme or the SEO plugin may have written the tag from `og_image`.
  host.hooks.page_rendered.tap({ name: "images", stage: 100 }, (html, { content }) => {
    const address = content && addresses.get(content);
    if (!address || /<meta\s[^>]*["'=]og:image["'\s]/i.test(html)) return html;
    const large = /<meta\s[^>]*twitter:card/i.test(html)
      ? ""
      : '<meta name="twitter:card" content="summary_large_image">';
    return insertIntoHead(html, `<meta property="og:image" content="${escapeHtml(address)}">${large}`);
  });
}
