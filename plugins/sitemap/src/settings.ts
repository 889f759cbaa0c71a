import * as v from "valibot";

const PRIORITY_WANTED = "must be a number from 0 to 1";

export const prioritySchema = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.decimal(PRIORITY_WANTED))], PRIORITY_WANTED),
  v.transform(Number),
  v.minValue(0, PRIORITY_WANTED),
  v.maxValue(1, PRIORITY_WANTED),
);

const FREQUENCIES = ["always", "hourly", "daily", "weekly", "monthly", "yearly", "never"];

export const frequencySchema = v.pipe(
  v.string(),
  v.toLowerCase(),
  v.values(FREQUENCIES, `must be one of ${FREQUENCIES.join(", ")}`),
);

function isPattern(source: string): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

const patternSchema = v.union([
  v.pipe(
    v.string(),
    v.check(isPattern, (issue) => `${issue.received} is not a regular expression`),
  ),
  v.instance(RegExp),
]);

const lowerCaseKeys = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform((table) => Object.fromEntries(Object.entries(table).map(([key, value]) => [key.toLowerCase(), value]))),
);

const sitemapSchema = v.object({
  format: v.optional(v.picklist(["xml", "txt"]), "xml"),
  priorities: v.optional(
    v.pipe(
      lowerCaseKeys,
      v.object({
        articles: v.optional(prioritySchema, 0.5),
        pages: v.optional(prioritySchema, 0.5),
        indexes: v.optional(prioritySchema, 0.5),
      }),
    ),
    {},
  ),
  changefreqs: v.optional(
    v.pipe(
      lowerCaseKeys,
      v.object({
        articles: v.optional(frequencySchema, "monthly"),
        pages: v.optional(frequencySchema, "monthly"),
        indexes: v.optional(frequencySchema, "daily"),
      }),
    ),
    {},
  ),
  exclude: v.optional(v.array(patternSchema), []),
});

const extendedSchema = v.object({
  priorities: v.optional(v.pipe(lowerCaseKeys, v.record(v.string(), prioritySchema))),
  changefrequencies: v.optional(v.pipe(lowerCaseKeys, v.record(v.string(), frequencySchema))),
});

export const settingsSchema = v.object({
  SITEMAP: v.nullish(v.pipe(lowerCaseKeys, sitemapSchema), {}),
  EXTENDED_SITEMAP_PLUGIN: v.nullish(v.pipe(lowerCaseKeys, extendedSchema)),
});

export type SitemapSettings = v.InferOutput<typeof settingsSchema>;
