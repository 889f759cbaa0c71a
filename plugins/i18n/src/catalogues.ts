/** Gettext catalogues, for `{% trans %}` and `_()`. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { type Host, type Message, SiteError } from "@site/core";
import { parsePlural } from "./plurals.ts";
import { followsPelican, type I18nSettings } from "./settings.ts";

type Translate = (message: Message) => string | undefined;

/** Codes that Python takes for a locale of another name. */
const LOCALES: Record<string, string> = { cz: "cs_cz", pt: "pt_pt", no: "no_no" };

const keyOf = (code: string): string => code.toLowerCase().replaceAll("-", "_");

/** The names that a language's folder may have, the most exact first: `de` gives `de_de` and `de`. */
function folderNames(lang: string): string[] {
  const key = keyOf(lang);
  const region = /^[a-z]{2,3}$/.test(key) ? new Intl.Locale(key).maximize().region : undefined;
  const full = LOCALES[key] ?? (region ? keyOf(`${key}_${region}`) : key);
  return [...new Set([full, key, full.replace(/_.*/, "")])];
}

function filesIn(folder: string, lang: string, names: string[]): string[] {
  const present = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }).map(({ name }) => name) : [];
  return folderNames(lang)
    .flatMap((wanted) => present.filter((name) => keyOf(name) === wanted))
    .flatMap((found) => names.map((name) => path.join(folder, found, "LC_MESSAGES", name)).find(existsSync) ?? []);
}

async function readCatalogue(file: string): Promise<Translate> {
  const { mo, po } = await import("gettext-parser");
  try {
    const bytes = readFileSync(file);
    const catalogue = file.endsWith(".mo") ? mo.parse(bytes, "utf-8") : po.parse(bytes, { defaultCharset: "utf-8" });
    if (!catalogue) throw new Error("it is no .mo file");
    const formula = /\bplural\s*=([^;]*)/.exec(catalogue.headers?.["Plural-Forms"] ?? "")?.[1];
    // A catalogue that was just made from its template has a word in the formula's place.
    const formOf = parsePlural(formula && formula.trim() !== "EXPRESSION" ? formula : "n != 1");
    return ({ text, context = "", count }) => {
      const entry = text ? catalogue.translations[context]?.[text] : undefined;
      if (!entry?.msgstr || entry.comments?.flag?.includes("fuzzy")) return undefined;
      if (count !== undefined && !entry.msgid_plural) return undefined;
      return entry.msgstr[entry.msgid_plural ? formOf(count ?? 1) : 0] || undefined;
    };
  } catch (error) {
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    throw new SiteError(`the catalogue cannot be read: ${message}`, {
      file,
      line: lineNumber,
      fix: file.endsWith(".mo") ? "Compile it again, or delete it and keep the .po file." : "Check it with msgfmt -c.",
    });
  }
}

/** Has templates speak the site's language. `mainLang` is that of the main site. */
export function translateTemplates(settings: I18nSettings, host: Host, mainLang: string): void {
  const { DEFAULT_LANG: lang, I18N_GETTEXT_LOCALEDIR: given, I18N_GETTEXT_DOMAIN: domain } = settings;
  const asPelican = followsPelican(settings, host);
  if (keyOf(lang) === keyOf(settings.I18N_TEMPLATES_LANG ?? (asPelican ? mainLang : ""))) return;
  const owners = [...(host.isPelican ? [] : [host.root]), ...host.themes.flatMap(({ folder }) => folder ?? [])];
  const folders = given ? [path.resolve(host.root, given)] : owners.map((owner) => path.join(owner, "translations"));
  // Pelican reads only compiled catalogues. Elsewhere, the file that the user edits counts.
  const names = (asPelican ? ["mo", "po"] : ["po", "mo"]).map((ending) => `${domain ?? "messages"}.${ending}`);

  host.hooks.templates_init.tap("i18n", async (templates) => {
    for (const folder of folders) host.watch(folder);
    const files = folders.flatMap((folder) => filesIn(folder, lang, names));
    for (const translate of await Promise.all(files.map(readCatalogue))) templates.addTranslations(translate);
    const searched = given ? folders[0] : folders.find(existsSync);
    if (files.length > 0 || !searched || (!asPelican && lang === mainLang)) return;
    const wanted = path.relative(host.root, path.join(searched, lang, "LC_MESSAGES", `${domain ?? "messages"}.po`));
    host.warn(`the templates have no translations into ${lang}`, {
      fix: `Add ${wanted}. If the templates are written in that language, set I18N_TEMPLATES_LANG = "${lang}".`,
    });
  });
}
