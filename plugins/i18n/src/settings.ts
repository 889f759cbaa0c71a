import type { Host, Settings } from "@site/core";
import * as v from "valibot";

const policy = v.nullish(v.picklist(["hide", "remove", "keep"], 'must be "hide", "remove" or "keep"'));
const TABLE = 'must be a table of settings for each language, as in { "fr": { "SITENAME": "Carnet" } }';
const table = v.custom<Record<string, unknown>>((value) => value?.constructor === Object, TABLE);
const language = v.pipe(v.string(), v.regex(/^\w[\w@.-]*$/, 'must be the code of a language, such as "fr" or "pt-br"'));

export const settingsSchema = v.object({
  I18N_SUBSITES: v.nullish(v.pipe(table, v.record(language, table))),
  I18N_UNTRANSLATED_ARTICLES: policy,
  I18N_UNTRANSLATED_PAGES: policy,
  I18N_TEMPLATES_LANG: v.nullish(v.string()),
  I18N_GETTEXT_LOCALEDIR: v.nullish(v.string()),
  I18N_GETTEXT_DOMAIN: v.nullish(v.string()),
});

export type I18nSettings = Settings & v.InferOutput<typeof settingsSchema>;

/** True for a Pelican configuration, and for one that `site migrate` made. Both must give Pelican's pages. */
export function followsPelican(settings: Settings, host: Host): boolean {
  return host.isPelican || settings.MARKDOWN_DIALECT === "pelican";
}
