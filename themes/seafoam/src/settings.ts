import type { Settings } from "@site/core";
import * as v from "valibot";
import { ENGLISH, type Labels } from "./labels.ts";
import { baseLanguage, languageTag } from "./languages.ts";

const COLOR_NAMES = ["accent", "background", "text", "sidebar", "sidebar_text"];

// Nothing that passes can end a CSS declaration or fetch a file.
const COLOR =
  /^(?:#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([\w .,%/+-]+\))$/i;
const NOT_A_COLOR = 'Expected a CSS colour such as "#0b7261", "teal" or "rgb(11 114 97)"';
const color = v.pipe(v.string(NOT_A_COLOR), v.regex(COLOR, NOT_A_COLOR));

type Table = Record<string, string>;

/** An optional table with some of the given keys, in any letter case. */
function table(keys: string[], value: v.GenericSchema<string>): v.GenericSchema<Table | undefined, Table> {
  const key = v.pipe(v.string(), v.toLowerCase(), v.picklist(keys, `Expected one of: ${keys.join(", ")}`));
  return v.optional(v.record(key, value), {});
}

const labels = table(Object.keys(ENGLISH.labels), v.string());

/** `repo_id`, `repoId` and `data-repo-id` are all `repo-id`. */
const giscusKey = v.pipe(
  v.string(),
  v.transform((key) =>
    key
      .replace(/(?<=[a-z])(?=[A-Z])|_/g, "-")
      .toLowerCase()
      .replace(/^data-/, ""),
  ),
  v.regex(/^[a-z-]+$/, "Expected a name that giscus.app shows, such as repo_id"),
);
const giscusValue = v.pipe(
  v.union([v.string(), v.number(), v.boolean()]),
  v.transform((value) => String(typeof value === "boolean" ? Number(value) : value)),
);
const giscus = v.pipe(
  v.record(giscusKey, giscusValue),
  v.check(
    (given) => ["repo", "repo-id", "category-id"].every((key) => given[key]),
    "Expected repo, repo_id and category_id, as giscus.app shows them",
  ),
);

const off = [v.literal(false), v.null()] as const;
const NOT_AN_ADDRESS = 'Expected a mail address such as "comments@example.org"';
const NOT_A_PATTERN = 'Expected folders within the content folder, as in "comments/{slug}", or false';
const commentsPath = v.pipe(v.string(), v.regex(/^$|^(?:[^./][^/]*\/)+\{slug\}\/?$/, NOT_A_PATTERN));

export const settingsSchema = v.object({
  SEAFOAM_COLOR_SCHEME: v.optional(v.picklist(["auto", "light", "dark"]), "auto"),
  SEAFOAM_COLORS: table(COLOR_NAMES, color),
  SEAFOAM_DARK_COLORS: table(COLOR_NAMES, color),
  SEAFOAM_IMAGE_FIT: v.optional(v.picklist(["cover", "contain"]), "cover"),
  SEAFOAM_LABELS: labels,
  SEAFOAM_TRANSLATIONS: v.optional(v.record(v.pipe(v.string(), v.transform(languageTag)), labels), {}),
  SEAFOAM_TOC: v.optional(v.boolean(), true),
  SEAFOAM_ANCHORS: v.optional(v.boolean(), true),
  SEAFOAM_COMMENTS_PATH: v.optional(v.union([commentsPath, ...off], NOT_A_PATTERN)),
  SEAFOAM_COMMENTS_ADDRESS: v.nullish(v.pipe(v.string(), v.regex(/^$|^[^\s@?&]+@[^\s@?&]+$/, NOT_AN_ADDRESS))),
  SEAFOAM_GISCUS: v.nullish(giscus),
  SEAFOAM_FOOTER: v.optional(v.string(), ""),
  SEAFOAM_STYLESHEETS: v.optional(v.array(v.string()), []),
  SEAFOAM_SIDEBAR_LIMIT: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)), 20),
  SEAFOAM_404_SAVE_AS: v.optional(v.union([v.string(), ...off]), "404.html"),
});

export type ThemeSettings = v.InferOutput<typeof settingsSchema>;

/** The declarations for the root element that put the settings into effect. */
export function rootStyle(settings: ThemeSettings): string {
  const variables = (scheme: string, colors: Table): string[] =>
    Object.entries(colors).map(([name, value]) => `--${scheme}-${name.replace("_", "-")}:${value}`);
  return [
    ...variables("light", settings.SEAFOAM_COLORS),
    ...variables("dark", settings.SEAFOAM_DARK_COLORS),
    ...(settings.SEAFOAM_COLOR_SCHEME === "auto" ? [] : [`--scheme:${settings.SEAFOAM_COLOR_SCHEME}`]),
    ...(settings.SEAFOAM_IMAGE_FIT === "cover" ? [] : [`--fit:${settings.SEAFOAM_IMAGE_FIT}`]),
  ].join(";");
}

/** The words that the user chose for pages in a language. The later ones win. */
export function ownLabels(lang: string, settings: Settings & ThemeSettings): Labels {
  const { LINKS_WIDGET_NAME: links, SOCIAL_WIDGET_NAME: social, SEAFOAM_TRANSLATIONS: translations } = settings;
  return {
    ...(links ? { links: String(links) } : {}),
    ...(social ? { social: String(social) } : {}),
    ...settings.SEAFOAM_LABELS,
    ...translations[baseLanguage(lang)],
    ...translations[languageTag(lang)],
  };
}
