/** Gives the articles of some categories other addresses than `ARTICLE_URL` does. */
import type { Host, Settings } from "@site/core";
import { fillPattern } from "./shared/pattern.ts";

declare module "@site/core" {
  interface Settings {
    CUSTOM_ARTICLE_URLS: Record<string, { URL?: string; SAVE_AS?: string }>;
  }
}

export const defaults = { CUSTOM_ARTICLE_URLS: {} };

export function initialize({ CUSTOM_ARTICLE_URLS: rules }: Settings, host: Host): void {
  // Late, as other plugins may change what the address is made of.
  host.hooks.content_object_init.tap({ name: "custom-article-urls", stage: 10 }, (post) => {
    const { metadata, category, slug, lang, date, authors } = post;
    if (post.kind !== "article" || post.status === "draft" || "url" in metadata || "save_as" in metadata) return;
    const names = [category?.name, ...(post.subcategories ?? []).map(({ name }) => name)];
    const rule = names.map((name) => rules[name ?? ""]).findLast((each) => each?.URL && each.SAVE_AS);
    const values = { ...metadata, slug, lang, date, category: category?.slug, author: authors[0]?.slug };
    if (rule?.URL) post.url = fillPattern(rule.URL, values);
    if (rule?.SAVE_AS) post.save_as = fillPattern(rule.SAVE_AS, values);
  });
}
