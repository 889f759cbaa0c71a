import * as v from "valibot";
import { oneLine, parseDirectives } from "./directives.ts";

/** One value stands for a list of one, and `false` or `None` for an empty list. */
const asList = v.pipe(
  v.unknown(),
  v.transform((value): unknown[] => (value === false || value === null ? [] : [value].flat())),
);

const lines = v.pipe(asList, v.array(v.pipe(v.string(), v.transform(oneLine))));
const names = v.pipe(lines, v.array(v.pipe(v.string(), v.nonEmpty("a crawler's name must not be empty"))));
const directives = v.pipe(
  lines,
  v.transform((list) => parseDirectives(list)),
);

/** Some of `all`; `true` stands for all of them. */
function choice<const T extends string>(all: T[]): v.GenericSchema<unknown, T[]> {
  return v.pipe(
    asList,
    v.transform((list): unknown[] => (list[0] === true ? all : [...new Set(list)])),
    v.array(v.picklist(all)),
  );
}

const rule = v.pipe(
  v.record(v.string(), v.unknown(), "a rule must be a table of user_agent, allow, disallow and crawl_delay"),
  v.transform((table) =>
    Object.fromEntries(Object.entries(table).map(([key, value]) => [key.toLowerCase().replace("-", "_"), value])),
  ),
  v.strictObject(
    {
      user_agent: v.optional(v.pipe(names, v.nonEmpty("must name a crawler, or be *")), "*"),
      allow: v.optional(lines, []),
      disallow: v.optional(lines, []),
      crawl_delay: v.optional(v.pipe(v.number(), v.minValue(0))),
    },
    "a rule has only user_agent, allow, disallow and crawl_delay",
  ),
);

export const settingsSchema = v.object({
  ROBOTS_TXT: v.optional(v.boolean(), true),
  ROBOTS_RULES: v.optional(v.pipe(asList, v.array(rule)), []),
  ROBOTS_BLOCK_AI: v.optional(choice(["training", "search", "user"]), ["training"]),
  ROBOTS_BLOCK_EXTRA: v.optional(names, []),
  ROBOTS_SITEMAPS: v.optional(lines, []),
  // Left as it was written, since a theme may print it.
  ROBOTS_META: v.nullish(v.union([v.string(), v.array(v.string())], 'must be text, such as "noai, noimageai"'), ""),
  ROBOTS_HEADER_FILES: v.optional(choice(["_headers", "netlify.toml", "vercel.json"]), []),
  ROBOTS_HEADER: v.optional(directives, []),
  ROBOTS_EDGE_FUNCTIONS: v.optional(choice(["netlify", "cloudflare"]), []),
});

export type RobotsSettings = v.InferOutput<typeof settingsSchema>;
