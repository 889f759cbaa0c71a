import { TimeZone } from "@site/dates";
import { toPosix } from "@site/files";
import { PELICAN_OPTIONS } from "@site/markdown";
import { messageOf, pythonRegex } from "@site/text";
import * as v from "valibot";
import type { Substitutions } from "../contracts/settings.ts";

type Schema = v.GenericSchema<unknown, unknown>;

/** Null is how Python and JSON say "off", and TOML has only `false`. */
function offAs(off: unknown, schema: v.GenericSchema): Schema {
  return v.pipe(
    v.unknown(),
    v.transform((value) => (value === null || value === false ? off : value)),
    schema,
  );
}

function accepted(attempt: (value: string) => unknown, expected: string): v.GenericSchema<string> {
  return v.pipe(
    v.string(),
    v.rawCheck(({ dataset, addIssue }) => {
      try {
        if (dataset.typed) attempt(dataset.value);
      } catch (error) {
        addIssue({ message: `expected ${expected}: ${messageOf(error)}` });
      }
    }),
  );
}

const text = offAs("", v.pipe(v.union([v.string(), v.number()], "expected text"), v.transform(String)));
const flag = v.pipe(
  v.unknown(),
  v.transform((value) => (typeof value === "string" ? value.toLowerCase() : value)),
  v.picklist([true, false, null, 0, 1, "true", "false", "yes", "no"] as never[], "expected true or false"),
  v.transform((value: unknown) => Boolean(value) && value !== "false" && value !== "no"),
);
const count = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.digits(), v.transform(Number))], "expected a whole number"),
  v.integer("expected a whole number"),
  v.minValue(0, "expected a number that is not negative"),
);
const limit = offAs(
  null,
  v.nullable(
    v.union(
      [
        count,
        v.pipe(
          v.literal(""),
          v.transform(() => null),
        ),
      ],
      "expected a whole number or null",
    ),
  ),
);
const listOf = (item: v.GenericSchema): Schema =>
  offAs(
    [],
    v.pipe(
      v.unknown(),
      v.transform((value) => (typeof value === "string" ? [value] : value)),
      v.array(item, "expected a list"),
    ),
  );
const dateFormat = v.union([text, v.tuple([v.string(), v.string()])], "expected a format, or a [locale, format] pair");
const names = listOf(v.string("expected text"));
const paths = listOf(v.pipe(v.string("expected a path"), v.transform(toPosix)));
// Python configurations often give a list of pairs where a dict is meant.
const tableOf = (item: v.GenericSchema): Schema =>
  offAs(
    {},
    v.pipe(
      v.unknown(),
      v.transform((value) => (Array.isArray(value) && value.every(Array.isArray) ? Object.fromEntries(value) : value)),
      v.record(v.string(), item, "expected a table of names and values"),
    ),
  );
const table = tableOf(v.unknown());
const callable = v.function("expected a function");
const regex = offAs("", accepted(pythonRegex, "a regular expression"));
const substitutions = listOf(v.tuple([regex, v.string()], "expected a [pattern, replacement] pair"));
const oneOf = (...choices: string[]): v.GenericSchema => v.picklist(choices, `expected one of ${choices.join(", ")}`);
const order = v.union([text, callable], "expected the name of a field, or a function");

export const USUAL_SLUG_RULES: Substitutions = [
  ["[^\\w\\s-]", ""],
  ["^\\s+|\\s+$", ""],
  ["[-\\s]+", "-"],
];

/** Every setting that the core reads: its shape, then its default, if it has one. */
const SETTINGS: Record<string, [v.GenericSchema, unknown?]> = {
  SITENAME: [text, "A Pelican Blog"],
  SITEURL: [text, ""],
  AUTHOR: [v.nullable(text)],
  RELATIVE_URLS: [flag, false],

  PATH: [text, "."],
  ARTICLE_PATHS: [paths, [""]],
  ARTICLE_EXCLUDES: [paths, []],
  PAGE_PATHS: [paths, ["pages"]],
  PAGE_EXCLUDES: [paths, []],
  STATIC_PATHS: [paths, ["images"]],
  STATIC_EXCLUDES: [paths, []],
  STATIC_EXCLUDE_SOURCES: [flag, true],
  IGNORE_FILES: [names, ["**/.*"]],
  FALLBACK_ENCODING: [
    v.nullable(accepted((name) => new TextDecoder(name), 'an encoding such as "windows-1252"')),
    null,
  ],
  READERS: [table, {}],

  OUTPUT_PATH: [text, "output"],
  DELETE_OUTPUT_DIRECTORY: [flag, false],
  OUTPUT_RETENTION: [paths, []],
  OUTPUT_SOURCES: [flag, false],
  OUTPUT_SOURCES_EXTENSION: [text, ".text"],
  WRITE_SELECTED: [paths, []],
  CACHE_PATH: [text, ".site-cache"],
  CACHE_CONTENT: [flag, true],
  LOAD_CONTENT_CACHE: [flag, true],
  THREADS: [limit, null],
  LOG_FILTER: [listOf(v.unknown()), []],

  MARKDOWN: [table, {}],
  MARKDOWN_DIALECT: [oneOf("pelican", "commonmark"), "commonmark"],
  YAML_FRONT_MATTER: [flag, true],
  FORMATTED_FIELDS: [names, ["summary"]],
  TYPOGRIFY: [flag, false],
  TYPOGRIFY_IGNORE_TAGS: [names, []],
  TYPOGRIFY_OMIT_FILTERS: [names, []],
  TYPOGRIFY_DASHES: [oneOf("default", "oldschool", "oldschool_inverted"), "default"],
  IGNORE_LINKS: [names, []],
  INTRASITE_LINK_REGEX: [regex, "[{|](?P<what>.*?)[|}]"],

  DEFAULT_METADATA: [table, {}],
  FILENAME_METADATA: [regex, "(?P<date>\\d{4}-\\d{2}-\\d{2}).*"],
  PATH_METADATA: [regex, ""],
  EXTRA_PATH_METADATA: [tableOf(table), {}],
  DEFAULT_CATEGORY: [text, "misc"],
  USE_FOLDER_AS_CATEGORY: [flag, true],
  DEFAULT_LANG: [text, "en"],
  ARTICLE_TRANSLATION_ID: [v.union([text, names]), "slug"],
  PAGE_TRANSLATION_ID: [v.union([text, names]), "slug"],
  SUMMARY_MAX_LENGTH: [limit, 50],
  SUMMARY_MAX_PARAGRAPHS: [limit, null],
  SUMMARY_END_SUFFIX: [text, "…"],

  TIMEZONE: [
    offAs(
      "UTC",
      accepted((name) => new TimeZone(name), 'a time zone such as "Europe/Paris"'),
    ),
    "UTC",
  ],
  LOCALE: [names, [""]],
  DEFAULT_DATE: [v.unknown()],
  DEFAULT_DATE_FORMAT: [dateFormat, "%a %d %B %Y"],
  DATE_FORMATS: [tableOf(dateFormat), {}],
  DATE_ORDER: [v.nullable(oneOf("DMY", "MDY", "YMD")), null],
  WITH_FUTURE_DATES: [flag, true],

  SLUGIFY_SOURCE: [oneOf("title", "basename"), "title"],
  SLUGIFY_USE_UNICODE: [flag, false],
  SLUGIFY_PRESERVE_CASE: [flag, false],
  SLUG_REGEX_SUBSTITUTIONS: [substitutions, USUAL_SLUG_RULES],
  AUTHOR_REGEX_SUBSTITUTIONS: [substitutions],
  CATEGORY_REGEX_SUBSTITUTIONS: [substitutions],
  TAG_REGEX_SUBSTITUTIONS: [substitutions],

  ARTICLE_ORDER_BY: [order, "reversed-date"],
  PAGE_ORDER_BY: [order, "basename"],
  NEWEST_FIRST_ARCHIVES: [flag, true],
  REVERSE_CATEGORY_ORDER: [flag, false],
  DEFAULT_PAGINATION: [
    v.union(
      [v.pipe(v.literal(true), v.transform(Number)), offAs(false, v.union([v.literal(false), count]))],
      "expected a whole number or false",
    ),
    false,
  ],
  DEFAULT_ORPHANS: [offAs(0, count), 0],
  PAGINATED_TEMPLATES: [tableOf(limit), { index: null, tag: null, category: null, author: null }],
  PAGINATION_PATTERNS: [
    listOf(v.tuple([v.number(), v.string(), v.string()], "expected [first page, URL pattern, path pattern]")),
    [
      [1, "{name}{extension}", "{name}{extension}"],
      [2, "{name}{number}{extension}", "{name}{number}{extension}"],
    ],
  ],

  FEED_DOMAIN: [text, ""],
  FEED_MAX_ITEMS: [limit, 100],
  FEED_APPEND_REF: [flag, false],
  RSS_FEED_SUMMARY_ONLY: [flag, true],

  THEME: [text],
  THEMES: [
    listOf(v.union([v.string(), v.tuple([v.string(), v.string()])], 'expected a theme, or a ["!prefix", theme] pair')),
  ],
  THEME_STATIC_DIR: [text, "theme"],
  THEME_STATIC_PATHS: [paths, ["static"]],
  THEME_TEMPLATES_OVERRIDES: [paths, ["overrides/templates"]],
  THEME_STATIC_OVERRIDES: [paths, ["overrides/static"]],
  TEMPLATE_EXTENSIONS: [names, [".html"]],
  DIRECT_TEMPLATES: [names, ["index", "tags", "categories", "authors", "archives"]],
  TEMPLATE_PAGES: [tableOf(text), {}],
  DISPLAY_PAGES_ON_MENU: [v.unknown(), true],
  DISPLAY_CATEGORIES_ON_MENU: [v.unknown(), true],
  CSS_FILE: [v.unknown(), "main.css"],
  JINJA_ENVIRONMENT: [table, { trim_blocks: true, lstrip_blocks: true, extensions: [] }],
  JINJA_FILTERS: [tableOf(callable), {}],
  JINJA_GLOBALS: [table, {}],
  JINJA_TESTS: [tableOf(callable), {}],

  PLUGINS: [v.nullable(names), null],
  PLUGINS_DISABLED: [names, []],
  PLUGIN_PATHS: [paths, []],

  PORT: [count, 8000],
  BIND: [text, "127.0.0.1"],
};

const ROUTES: Record<string, string> = {
  ARTICLE: "{slug}.html",
  ARTICLE_LANG: "{slug}-{lang}.html",
  DRAFT: "drafts/{slug}.html",
  DRAFT_LANG: "drafts/{slug}-{lang}.html",
  PAGE: "pages/{slug}.html",
  PAGE_LANG: "pages/{slug}-{lang}.html",
  DRAFT_PAGE: "drafts/pages/{slug}.html",
  DRAFT_PAGE_LANG: "drafts/pages/{slug}-{lang}.html",
  AUTHOR: "author/{slug}.html",
  CATEGORY: "category/{slug}.html",
  TAG: "tag/{slug}.html",
  STATIC: "{path}",
  YEAR_ARCHIVE: "",
  MONTH_ARCHIVE: "",
  DAY_ARCHIVE: "",
};
for (const [name, pattern] of Object.entries(ROUTES)) {
  SETTINGS[`${name}_URL`] = SETTINGS[`${name}_SAVE_AS`] = [text, pattern];
}
SETTINGS.INDEX_SAVE_AS = [text, "index.html"];

const FEEDS_ON_BY_DEFAULT: Record<string, string> = {
  FEED_ALL_ATOM: "feeds/all.atom.xml",
  CATEGORY_FEED_ATOM: "feeds/{slug}.atom.xml",
  AUTHOR_FEED_ATOM: "feeds/{slug}.atom.xml",
  AUTHOR_FEED_RSS: "feeds/{slug}.rss.xml",
  TRANSLATION_FEED_ATOM: "feeds/all-{lang}.atom.xml",
};
const feed = v.nullable(text);
for (const name of ["FEED", "FEED_ALL", "CATEGORY_FEED", "AUTHOR_FEED", "TAG_FEED", "TRANSLATION_FEED"]) {
  for (const key of [`${name}_ATOM`, `${name}_RSS`]) {
    SETTINGS[key] = [feed, FEEDS_ON_BY_DEFAULT[key]];
    SETTINGS[`${key}_URL`] = [feed];
  }
}

export const CORE_SETTING_NAMES: readonly string[] = Object.keys(SETTINGS);

export const coreSchema: Schema = v.object(
  Object.fromEntries(Object.entries(SETTINGS).map(([key, [schema]]) => [key, v.optional(schema)])),
);

export function defaultSettings(dialect: unknown): Record<string, unknown> {
  const entries = Object.entries(SETTINGS).flatMap(([key, [, value]]) => (value === undefined ? [] : [[key, value]]));
  const ofDialect = dialect === "pelican" && {
    MARKDOWN_DIALECT: dialect,
    MARKDOWN: PELICAN_OPTIONS,
    YAML_FRONT_MATTER: false,
  };
  return structuredClone({ ...Object.fromEntries(entries), ...ofDialect });
}
