import path from "node:path";
import { findLocale } from "@site/dates";
import { isFolder, toPosix } from "@site/files";
import { escapeRegex, type Fault, nearest, type Place } from "@site/text";
import type { SettingsSchema } from "../contracts/host.ts";
import type { Settings } from "../contracts/settings.ts";
import { deepCopy, isRecord, mapKeys } from "../data/records.ts";
import { BuildError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { findLine } from "../files/text-file.ts";
import { RETIRED } from "./old-names.ts";
import { pythonNameOf } from "./python-values.ts";
import { CORE_SETTING_NAMES, coreSchema, defaultSettings } from "./schema.ts";
import type { SettingsFile } from "./settings-file.ts";

type Values = Record<string, unknown>;

/** Read by themes or by Pelican alone, and close to a name of ours. */
const NO_MISTAKES = [
  "AUTHORS",
  "AUTHOR_URLS",
  "ARTICLES_URL",
  "ARTICLES_SAVE_AS",
  "PAGES_URL",
  "PAGES_SAVE_AS",
  "DRAFTS_URL",
  "DRAFTS_SAVE_AS",
  "TAGS_URL",
  "TAGS_SAVE_AS",
  "AUTHORS_URL",
  "AUTHORS_SAVE_AS",
  "CATEGORIES_URL",
  "CATEGORIES_SAVE_AS",
  "MATH",
  "SORT",
  "POST",
  "FIND",
  "DATE_FORMAT",
  "SITENAME_HTML",
];

/** Where the settings file sets a key; nowhere, if a flag has the last word. */
export function placeOfSetting({ file, overridden = [], isPublishing }: SettingsFile, key: string): Place {
  if (!file || overridden.includes(key)) return {};
  // In Python the last assignment holds, and a `publish` table usually comes last.
  const pattern = new RegExp(`(?<![\\w#]|# )${escapeRegex(key)}["']?\\s*[=:\\]]`, "i");
  return { file, ...findLine(file, pattern, isPublishing || file.endsWith(".py") ? "last" : "first") };
}

/** Checks settings against a schema, and gives the keys of its result. */
export async function validate(
  schema: SettingsSchema,
  values: Values,
  source: SettingsFile,
  origin?: string,
): Promise<Values> {
  const { value, issues } = await schema["~standard"].validate(values);
  if (!issues) return isRecord(value) ? value : {};
  const faults = issues.map((issue): Fault => {
    const keys = (issue.path ?? []).map((step) => String(typeof step === "object" ? step.key : step));
    const [key = ""] = keys;
    const python = pythonNameOf(values[key])?.split(".")[0];
    const fix =
      python &&
      `It comes from the Python module ${python}. Run \`pip install ${python}\`, or write its value out; for a theme, copy its folder.`;
    return {
      ...placeOfSetting(source, key),
      origin,
      message: `${keys.join(".") || "settings"}: ${issue.message}`,
      fix,
    };
  });
  throw new BuildError(faults);
}

/** Pelican's plugins use their default in the place of a wrong value. This takes those values out of the settings. */
export async function dropWrongValues(
  schema: SettingsSchema,
  values: Values,
  source: SettingsFile,
  report: Report,
): Promise<void> {
  for (const { path: steps = [], message } of (await schema["~standard"].validate(values)).issues ?? []) {
    const keys = steps.map((step) => String(typeof step === "object" ? step.key : step));
    const holder = keys.slice(0, -1).reduce<unknown>((table, key) => (isRecord(table) ? table[key] : null), values);
    if (!isRecord(holder) || !Object.hasOwn(holder, keys.at(-1) ?? "")) continue;
    report.warn(`${keys.join(".")} is ignored: ${message}`, placeOfSetting(source, keys[0] as string));
    delete holder[keys.at(-1) as string];
  }
}

/** Pelican takes any value for a flag, and ignores a string in the place of some lists. The site must stay the same. */
export function asPelicanReads(source: SettingsFile, report: Report): Values {
  const values = { ...source.values };
  if (!source.file?.endsWith(".py")) return values;
  for (const [key, usual] of Object.entries(defaultSettings(null))) {
    const isText = typeof values[key] === "string" || typeof values[key] === "number";
    if (typeof usual === "boolean" && key !== "DEFAULT_PAGINATION" && isText) values[key] = Boolean(values[key]);
  }
  if (values.SUMMARY_MAX_LENGTH === false || Number(values.SUMMARY_MAX_LENGTH) < 0) values.SUMMARY_MAX_LENGTH = 0;
  for (const key of ["DIRECT_TEMPLATES", "STATIC_PATHS", "ARTICLE_PATHS", "PAGE_PATHS", "IGNORE_FILES"]) {
    if (typeof values[key] !== "string") continue;
    const place = placeOfSetting(source, key);
    if (!place.line) continue;
    report.warn(`${key} is not a list, so its default is used, as in Pelican`, {
      ...place,
      fix: `${key} = [${JSON.stringify(values[key])}]`,
    });
    delete values[key];
  }
  return values;
}

/** The complete settings: defaults, then those of packages, then the user's. */
export async function resolveSettings(
  source: SettingsFile,
  packageDefaults: Values,
  report: Report,
): Promise<Settings> {
  const given = Object.entries({ ...packageDefaults, ...asPelicanReads(source, report) }).filter(
    ([, value]) => value !== undefined,
  );
  // A copy, as plugins may change settings and the dev server resolves them again.
  const chosen: Values = deepCopy(Object.fromEntries(given));
  if (Array.isArray(chosen.PLUGINS)) chosen.PLUGINS = chosen.PLUGINS.map((plugin) => pythonNameOf(plugin) ?? plugin);
  chosen.PATH ??= isFolder(path.join(source.root, "content")) ? "content" : ".";
  const values = { ...defaultSettings(chosen.MARKDOWN_DIALECT ?? (source.isPelican && "pelican")), ...chosen };
  const settings = { ...values, ...(await validate(coreSchema, values, source)) } as Settings;

  const absolute = (folder: string): string => path.resolve(source.root, toPosix(folder));
  for (const key of ["PATH", "OUTPUT_PATH", "CACHE_PATH"] as const) settings[key] = absolute(settings[key]);
  for (const key of ["PLUGIN_PATHS", "THEME_TEMPLATES_OVERRIDES", "THEME_STATIC_OVERRIDES"] as const) {
    settings[key] = settings[key].map(absolute);
  }
  settings.SITEURL = settings.SITEURL.replace(/\/$/, "");
  settings.FEED_DOMAIN ||= settings.SITEURL;
  settings.DEFAULT_LANG = settings.DEFAULT_LANG.toLowerCase();
  settings.FORMATTED_FIELDS = settings.FORMATTED_FIELDS.map((field) => field.toLowerCase());
  settings.EXTRA_PATH_METADATA = mapKeys(settings.EXTRA_PATH_METADATA, (key) =>
    path.posix.normalize(toPosix(key)).replace(/\/$/, ""),
  );
  settings.PAGINATION_PATTERNS.sort(([a], [b]) => a - b);
  return settings;
}

/** In TOML, a line that is added at the end belongs to the last `[table]`. Gives the paths of such settings. */
function settingsInTable(value: unknown, known: string[], way: string[]): string[][] {
  const table = Array.isArray(value) ? value.at(-1) : value;
  // Deeper in a plugin's table, there may be the settings of a whole site, such as a translation.
  if (!isRecord(table) || (way.length > 1 && !CORE_SETTING_NAMES.includes(way[0] as string))) return [];
  const isUpper = (key: string): boolean => key === key.toUpperCase();
  const standsOut = (key: string): boolean =>
    /^site|_/i.test(key) || (isUpper(key) && !Object.keys(table).every(isUpper));
  return Object.entries(table).flatMap(([key, item]) =>
    known.includes(key.toUpperCase()) && standsOut(key) ? [[...way, key]] : settingsInTable(item, known, [...way, key]),
  );
}

/** Warns of what is valid but most likely not meant. */
export function warnOfDoubtfulSettings(
  source: SettingsFile,
  settings: Settings,
  packageKeys: string[],
  report: Report,
): void {
  const known = [...CORE_SETTING_NAMES, ...packageKeys];
  for (const key of Object.keys(source.values)) {
    if (known.includes(key) || NO_MISTAKES.includes(key)) continue;
    const meant = nearest(key, known, key.length < 16 ? 1 : 2);
    if (RETIRED[key]) {
      report.warn(`${key} is ignored, as in Pelican`, { ...placeOfSetting(source, key), fix: `Use ${RETIRED[key]}.` });
    } else if (meant && !(meant in source.values)) {
      report.warn(`${key} is not a known setting. Did you mean ${meant}?`, placeOfSetting(source, key));
    }
  }
  for (const [name, value] of source.file?.endsWith(".toml") ? Object.entries(source.values) : []) {
    for (const way of settingsInTable(value, known, [name])) {
      const key = way.pop() as string;
      report.warn(`${key} stands below [${way.join(".")}], so it is part of that table and no setting`, {
        ...placeOfSetting({ ...source, isPublishing: true }, key),
        fix: "Move the line above the first [table] of the file.",
      });
    }
  }
  if (/^(?:localhost|[^\s/.:]+(?:\.[^\s/.:]+)+)(?::\d+)?(?:\/|$)/.test(settings.SITEURL)) {
    report.warn("SITEURL does not start with https://, so browsers take it for a folder and links lead nowhere", {
      ...placeOfSetting(source, "SITEURL"),
      fix: `Write "https://${settings.SITEURL}".`,
    });
  }
  if (source.isPublishing && !settings.SITEURL && (settings.FEED_ALL_ATOM || settings.FEED_ALL_RSS)) {
    report.warn("SITEURL is not set, so the links in feeds lead nowhere", {
      ...placeOfSetting(source, "SITEURL"),
      fix: "Set it to the site's address.",
    });
  }
  if (settings.LOCALE.some(Boolean) && !findLocale(settings.LOCALE)) {
    report.warn(`LOCALE ${settings.LOCALE.join(", ")} is not known, so dates are in English`, {
      ...placeOfSetting(source, "LOCALE"),
      fix: 'Use a name such as "de_DE".',
    });
  }
}
