import { fileAddress } from "../addresses.ts";
import { field } from "../fields.ts";
import type { PageFacts, SiteFacts } from "./facts.ts";

/** Takes a meta tag's name or property, and its content. One with no content is not written. */
export type AddMeta = (key: string, content: string) => void;

/** Open Graph wants a language with its territory, which `en` alone does not give. */
function localeOf(lang: string, locales: string[]): string {
  for (const candidate of [lang, ...locales]) {
    const [, language, territory] = /^([a-z]{2,3})[-_]([a-z]{2})\b/i.exec(candidate) ?? [];
    if (territory && language === lang.split(/[-_]/)[0]) return `${language}_${territory.toUpperCase()}`;
  }
  return "";
}

export function addSocialTags(page: PageFacts, { settings, name }: SiteFacts, add: AddMeta): void {
  const own = (key: string): string => field(page.content, key, settings);
  const title = own("og_title") || page.title;
  const description = own("og_description") || page.description;
  const image = fileAddress(own("og_image"), settings.SITEURL) || page.image;
  const isArticle = page.content?.kind === "article";

  if (settings.SEO_ENHANCER_OPEN_GRAPH) {
    add("og:type", isArticle ? "article" : "website");
    add("og:site_name", name);
    add("og:title", title);
    add("og:description", description);
    add("og:url", page.address);
    add("og:image", image);
    add("og:locale", localeOf(page.content?.lang ?? settings.DEFAULT_LANG, settings.LOCALE));
    if (isArticle) {
      add("article:published_time", page.published);
      add("article:modified_time", page.modified);
      add("article:author", own("fb_profile"));
      add("article:section", page.section);
      for (const tag of page.tags) add("article:tag", tag);
    }
  }
  if (settings.SEO_ENHANCER_TWITTER_CARDS) {
    add("twitter:card", image ? "summary_large_image" : "summary");
    add("twitter:site", own("tw_account").replace(/^(?=\w+$)/, "@"));
    // A card falls back on Open Graph for these.
    if (!settings.SEO_ENHANCER_OPEN_GRAPH) {
      add("twitter:title", title);
      add("twitter:description", description);
      add("twitter:image", image);
    }
  }
}
