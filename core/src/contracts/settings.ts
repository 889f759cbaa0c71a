/** A pattern such as `posts/{date:%Y}/{slug}.html`. An empty one turns the output off. */
export type PathPattern = string;
export type Substitutions = [pattern: string, replacement: string][];
// biome-ignore lint/suspicious/noExplicitAny: templates call these with any values
export type TemplateFunction = (...args: any[]) => unknown;

type Routed =
  | "ARTICLE"
  | "ARTICLE_LANG"
  | "DRAFT"
  | "DRAFT_LANG"
  | "PAGE"
  | "PAGE_LANG"
  | "DRAFT_PAGE"
  | "DRAFT_PAGE_LANG"
  | "AUTHOR"
  | "CATEGORY"
  | "TAG"
  | "YEAR_ARCHIVE"
  | "MONTH_ARCHIVE"
  | "DAY_ARCHIVE";
type RouteSettings = Record<`${Routed}_${"URL" | "SAVE_AS"}`, PathPattern>;

type FeedName = "FEED" | "FEED_ALL" | `${"CATEGORY" | "AUTHOR" | "TAG" | "TRANSLATION"}_FEED`;
type FeedSettings = Partial<Record<`${FeedName}_${"ATOM" | "RSS"}${"" | "_URL"}`, PathPattern | null>>;

/**
 * The settings of a site, under Pelican's names. Folders are absolute. Any other key is kept and
 * reaches templates; a package types its own keys by declaration merging.
 */
export interface Settings extends RouteSettings, FeedSettings {
  [key: string]: unknown;

  SITENAME: string;
  /** Without a final slash; empty when not set. */
  SITEURL: string;
  AUTHOR?: string | null;
  RELATIVE_URLS: boolean;

  PATH: string;
  ARTICLE_PATHS: string[];
  ARTICLE_EXCLUDES: string[];
  PAGE_PATHS: string[];
  PAGE_EXCLUDES: string[];
  STATIC_PATHS: string[];
  STATIC_EXCLUDES: string[];
  STATIC_EXCLUDE_SOURCES: boolean;
  INDEX_SAVE_AS: PathPattern;
  STATIC_URL: PathPattern;
  STATIC_SAVE_AS: PathPattern;
  IGNORE_FILES: string[];
  /** The encoding of content and templates that are neither Unicode nor declare their own. */
  FALLBACK_ENCODING: string | null;
  /** By extension: the name of the reader to use, or null to read no such file. */
  READERS: Record<string, unknown>;

  OUTPUT_PATH: string;
  DELETE_OUTPUT_DIRECTORY: boolean;
  OUTPUT_RETENTION: string[];
  OUTPUT_SOURCES: boolean;
  OUTPUT_SOURCES_EXTENSION: string;
  WRITE_SELECTED: string[];
  CACHE_PATH: string;
  CACHE_CONTENT: boolean;
  LOAD_CONTENT_CACHE: boolean;
  /** Threads that read sources, the main one included. Null decides by the size of the site. */
  THREADS: number | null;
  LOG_FILTER: unknown[];

  MARKDOWN: Record<string, unknown>;
  MARKDOWN_DIALECT: "pelican" | "commonmark";
  /** Whether a Markdown header between `---` lines is YAML. Off by default in the `pelican` dialect. */
  YAML_FRONT_MATTER: boolean;
  FORMATTED_FIELDS: string[];
  TYPOGRIFY: boolean;
  TYPOGRIFY_IGNORE_TAGS: string[];
  TYPOGRIFY_OMIT_FILTERS: string[];
  TYPOGRIFY_DASHES: "default" | "oldschool" | "oldschool_inverted";
  IGNORE_LINKS: string[];
  INTRASITE_LINK_REGEX: string;

  DEFAULT_METADATA: Record<string, unknown>;
  FILENAME_METADATA: string;
  PATH_METADATA: string;
  EXTRA_PATH_METADATA: Record<string, Record<string, unknown>>;
  DEFAULT_CATEGORY: string;
  USE_FOLDER_AS_CATEGORY: boolean;
  DEFAULT_LANG: string;
  ARTICLE_TRANSLATION_ID: string | string[] | false | null;
  PAGE_TRANSLATION_ID: string | string[] | false | null;
  SUMMARY_MAX_LENGTH: number | null;
  SUMMARY_MAX_PARAGRAPHS: number | null;
  SUMMARY_END_SUFFIX: string;

  TIMEZONE: string;
  LOCALE: string[];
  DEFAULT_DATE?: string | number[] | null;
  DEFAULT_DATE_FORMAT: string | [locale: string, format: string];
  DATE_FORMATS: Record<string, string | [locale: string, format: string]>;
  /** How to read a date such as 01/02/2024. Null reads the month first, with a warning. */
  DATE_ORDER: "DMY" | "MDY" | "YMD" | null;
  WITH_FUTURE_DATES: boolean;

  SLUGIFY_SOURCE: "title" | "basename";
  SLUGIFY_USE_UNICODE: boolean;
  SLUGIFY_PRESERVE_CASE: boolean;
  SLUG_REGEX_SUBSTITUTIONS: Substitutions;
  AUTHOR_REGEX_SUBSTITUTIONS?: Substitutions;
  CATEGORY_REGEX_SUBSTITUTIONS?: Substitutions;
  TAG_REGEX_SUBSTITUTIONS?: Substitutions;

  ARTICLE_ORDER_BY: string | TemplateFunction;
  PAGE_ORDER_BY: string | TemplateFunction;
  NEWEST_FIRST_ARCHIVES: boolean;
  REVERSE_CATEGORY_ORDER: boolean;
  DEFAULT_PAGINATION: number | false;
  DEFAULT_ORPHANS: number;
  PAGINATED_TEMPLATES: Record<string, number | null>;
  PAGINATION_PATTERNS: [firstPage: number, url: PathPattern, saveAs: PathPattern][];

  FEED_DOMAIN: string;
  FEED_MAX_ITEMS: number | null;
  FEED_APPEND_REF: boolean;
  RSS_FEED_SUMMARY_ONLY: boolean;

  THEME?: string | null;
  THEMES?: (string | [prefix: string, theme: string])[] | null;
  THEME_STATIC_DIR: string;
  THEME_STATIC_PATHS: string[];
  THEME_TEMPLATES_OVERRIDES: string[];
  THEME_STATIC_OVERRIDES: string[];
  TEMPLATE_EXTENSIONS: string[];
  DIRECT_TEMPLATES: string[];
  TEMPLATE_PAGES: Record<string, string>;
  DISPLAY_PAGES_ON_MENU: boolean;
  DISPLAY_CATEGORIES_ON_MENU: boolean;
  CSS_FILE: string;
  JINJA_ENVIRONMENT: Record<string, unknown>;
  JINJA_FILTERS: Record<string, TemplateFunction>;
  JINJA_GLOBALS: Record<string, unknown>;
  JINJA_TESTS: Record<string, TemplateFunction>;

  PLUGINS: string[] | null;
  PLUGINS_DISABLED: string[];
  PLUGIN_PATHS: string[];

  PORT: number;
  BIND: string;
}
