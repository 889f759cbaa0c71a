import type { Settings } from "@site/core";
import * as v from "valibot";

const PIXELS_WANTED = "must be a whole number of pixels, such as 800";
const QUALITY_WANTED = "must be a whole number from 1 to 100";

const pixels = v.pipe(v.number(PIXELS_WANTED), v.integer(PIXELS_WANTED), v.minValue(1, PIXELS_WANTED));
const colour = v.pipe(v.string(), v.regex(/^#(?:[\da-f]{3}){1,2}$/i, 'must be a colour such as "#1d3b3a"'));

export const settingsSchema = v.object({
  IMAGES_WIDTHS: v.optional(v.pipe(v.array(pixels), v.minLength(1, "must have a width")), [480, 800, 1200, 1600]),
  IMAGES_COLUMN: v.optional(pixels, 800),
  IMAGES_QUALITY: v.optional(
    v.pipe(v.number(), v.integer(QUALITY_WANTED), v.minValue(1, QUALITY_WANTED), v.maxValue(100, QUALITY_WANTED)),
    75,
  ),
  IMAGES_AVIF: v.optional(v.boolean(), false),
  IMAGES_MAX_PIXELS: v.optional(pixels, 100_000_000),
  IMAGES_WARN_OF_LOCATION: v.optional(v.boolean(), true),
  IMAGES_CARDS: v.optional(v.boolean(), false),
  IMAGES_CARD_BACKGROUND: v.optional(colour, "#1d3b3a"),
  IMAGES_CARD_COLOR: v.optional(colour, "#ffffff"),
  IMAGES_CARD_FONT: v.optional(v.string(), "sans-serif"),
});

export type ImageSettings = Settings & v.InferOutput<typeof settingsSchema>;
