import * as v from "valibot";

const TAKEN =
  /^(?:tags?|category|categories|authors?|title|slug|date|modified|status|lang|url|save_as|template|summary|content)$/;

/** False turns the file off. */
const path = v.optional(v.union([v.string(), v.literal(false), v.null()], "must be a path in the output, or false"));

const pattern = v.pipe(
  path,
  v.check(
    (text) => !text || (/\{(?:slug|name)\}/.test(text) && !/\{(?!(?:slug|name)\})/.test(text)),
    "must have {slug} or {name}, and nothing else in braces",
  ),
);

const RULES = {
  title: v.optional(v.string()),
  url: pattern,
  save_as: pattern,
  overview_url: path,
  overview_save_as: path,
  feeds: v.optional(v.boolean(), false),
  feed_atom: pattern,
  feed_rss: pattern,
};

const rulesSchema = v.strictObject(RULES, `a taxonomy is a table of these keys: ${Object.keys(RULES).join(", ")}`);

const fieldName = v.pipe(
  v.string(),
  v.toLowerCase(),
  v.regex(/^[\p{L}\p{N}_-]+$/u, "must be the name of a field, such as cuisine"),
  v.check((name) => !TAKEN.test(name), "is a field that has a meaning already"),
);

export const settingsSchema = v.object({
  TAXONOMIES: v.nullish(
    v.pipe(
      v.unknown(),
      v.transform((given) => (Array.isArray(given) ? Object.fromEntries(given.map((name) => [name, {}])) : given)),
      v.record(fieldName, rulesSchema, "must be a table such as { cuisine = {} }"),
    ),
    {},
  ),
});

export type Rules = v.InferOutput<typeof rulesSchema>;
export type TaxonomySettings = v.InferOutput<typeof settingsSchema>;

export interface Route {
  url: string;
  save_as: string;
}

/** Where only one half of a route is given, the other follows it. */
export function routeOf(url: Rules["url"], saveAs: Rules["save_as"], usual: string): Route {
  const fromUrl = url ? url.replace(/^\/+/, "").replace(/\/$|(?<!\.html?|\/)$/, "/index.html") : usual;
  const save_as = saveAs === undefined ? fromUrl : saveAs || "";
  return { save_as, url: save_as && (url ? url.replace(/^\/+/, "") : save_as.replace(/(^|\/)index\.html$/, "$1")) };
}
