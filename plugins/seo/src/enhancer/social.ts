import { fileAddress } from "../addresses.ts";
import { field } from "../fields.ts";
import type { PageFacts, SiteFacts } from "./facts.ts";

/** A meta tag's name or property, and its content. One with no content is not written. */
export type Meta = [key: string, content: string];

/** Open Graph wants a language with its territory, which `en` alone does not give. */
function localeOf(lang: string, locales: string[]): string {
  for (const candidate of [lang, ...locales]) {
    const [, language, territory] = /^([a-z]{2,3})[-_]([a-z]{2})\b/i.exec(candidate) ?? [];
    if (territory && language === lang.split(/[-_]/)[0]) return `${language}_${territory.toUpperCase()}`;
  }
  return "";
}

export function socialTags(page: PageFacts, { settings, name }: SiteFacts): Meta[] {
  const own = (key: string): string => field(page.content, key, settings);
  const title = own("og_title") || page.title;
  const description = own("og_description") || page.description;
  const image = fileAddress(own("og_image"), settings.SITEURL) || page.image;
  const isArticle = page.content?.kind === "article";
  const tags: Meta[] = [];

  if (settings.SEO_ENHANCER_OPEN_GRAPH) {
    tags.push(
      ["og:type", isArticle ? "article" : "website"],
      ["og:site_name", name],
      ["og:title", title],
      ["og:description", description],
      ["og:url", page.address],
      ["og:image", image],
      ["og:locale", localeOf(page.content?.lang ?? settings.DEFAULT_LANG, settings.LOCALE)],
    );
    if (isArticle) {
      tags.push(
        ["article:published_time", page.published],
        ["article:modified_time", page.modified],
        ["article:author", own("fb_profile")],
        ["article:section", page.section],
      );
      for (const tag of page.tags) tags.push(["article:tag", tag]);
    }
  }
  if (settings.SEO_ENHANCER_TWITTER_CARDS) {
    tags.push(
      ["twitter:card", image ? "summary_large_image" : "summary"],
      ["twitter:site", own("tw_account").replace(/^(?=\w+$)/, "@")],
    );
    // A card falls back on Open Graph for these.
    if (!settings.SEO_ENHANCER_OPEN_GRAPH) {
      tags.push(["twitter:title", title], ["twitter:description", description], ["twitter:image", image]);
    }
  }
  return tags;
}
