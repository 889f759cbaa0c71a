import { escapeRegex } from "@site/text";
import { USUAL_SLUG_RULES } from "./schema.ts";

type Values = Record<string, unknown>;

const RENAMED: Record<string, string> = {
  PLUGIN_PATH: "PLUGIN_PATHS",
  ARTICLE_DIR: "ARTICLE_PATHS",
  PAGE_DIR: "PAGE_PATHS",
  EXTRA_TEMPLATES_PATHS: "THEME_TEMPLATES_OVERRIDES",
};

/** Settings that Pelican itself no longer reads, with what took their place. */
export const RETIRED: Record<string, string> = {
  MD_EXTENSIONS: "MARKDOWN",
  JINJA_EXTENSIONS: "JINJA_ENVIRONMENT",
  FILES_TO_COPY: "STATIC_PATHS and EXTRA_PATH_METADATA",
};

/** Old substitutions are plain text, and a third item of `true` keeps punctuation in the slug. */
function toRegexSubstitutions(old: unknown[][], lead: unknown[][]): unknown[] {
  const all = [...lead, ...old];
  const plain = all.map(([from, to]) => [escapeRegex(String(from)), String(to).replaceAll("\\", "\\\\")]);
  const usual = all.some((rule) => rule[2])
    ? [
        ["^\\s+|\\s+$", ""],
        ["\\s+", "-"],
      ]
    : USUAL_SLUG_RULES;
  return [...plain, ...usual];
}

/** Rewrites the old names and forms that Pelican still accepts. */
export function modernise(given: Values): Values {
  const values = { ...given };
  const take = (key: string): unknown => {
    delete values[key];
    return given[key];
  };
  for (const [old, current] of Object.entries(RENAMED)) {
    if (old in values) values[current] = take(old);
  }
  if (Array.isArray(values.PAGINATED_DIRECT_TEMPLATES)) {
    const names = [...(take("PAGINATED_DIRECT_TEMPLATES") as string[]), "tag", "category", "author"];
    values.PAGINATED_TEMPLATES = {
      ...Object.fromEntries(names.map((name) => [name, null])),
      ...(values.PAGINATED_TEMPLATES as Values),
    };
  }
  for (const kind of ["SLUG", "AUTHOR", "CATEGORY", "TAG"]) {
    const old = take(`${kind}_SUBSTITUTIONS`);
    const lead = kind === "CATEGORY" || kind === "TAG" ? given.SLUG_SUBSTITUTIONS : [];
    if (Array.isArray(old))
      values[`${kind}_REGEX_SUBSTITUTIONS`] ??= toRegexSubstitutions(old, Array.isArray(lead) ? lead : []);
  }
  for (const [key, value] of Object.entries(values)) {
    const kind = /^(CATEGORY|AUTHOR|TAG|TRANSLATION)_FEED_(?:ATOM|RSS)(?:_URL)?$/.exec(key)?.[1];
    if (kind && typeof value === "string")
      values[key] = value.replace("%s", kind === "TRANSLATION" ? "{lang}" : "{slug}");
  }
  if (values.CLEAN_URLS) {
    Object.assign(values, {
      ARTICLE_URL: "{slug}/",
      ARTICLE_LANG_URL: "{slug}-{lang}/",
      PAGE_URL: "pages/{slug}/",
      PAGE_LANG_URL: "pages/{slug}-{lang}/",
    });
  }
  return values;
}
