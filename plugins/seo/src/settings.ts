import type { Settings } from "@site/core";
import * as v from "valibot";

const LIMIT_WANTED = "must be a whole number of pages to list, or false for all of them";

const limit = v.optional(
  v.union(
    [v.pipe(v.number(), v.integer(LIMIT_WANTED), v.minValue(0, LIMIT_WANTED)), v.literal(false), v.null()],
    LIMIT_WANTED,
  ),
  10,
);

export const settingsSchema = v.object({
  SEO_REPORT: v.optional(v.boolean(), true),
  SEO_ARTICLES_LIMIT: limit,
  SEO_PAGES_LIMIT: limit,
  SEO_ENHANCER: v.optional(v.boolean(), false),
  SEO_ENHANCER_OPEN_GRAPH: v.optional(v.boolean(), true),
  SEO_ENHANCER_TWITTER_CARDS: v.optional(v.boolean(), true),
  SEO_ENHANCER_SITEMAP_URL: v.nullish(v.string(), ""),
});

export type SeoSettings = Settings & v.InferOutput<typeof settingsSchema>;
