/** The site in each of its languages: where it goes, and with which settings. */
import path from "node:path";
import type { Host } from "@site/core";
import { followsPelican, type I18nSettings } from "./settings.ts";

export interface Edition {
  lang: string;
  siteurl: string;
}

export interface SubsiteEdition extends Edition {
  folder: string;
  settings: Record<string, unknown>;
}

/** With one of these, a subsite has theme files of its own. */
const THEME_SETTINGS = ["THEME", "THEMES", "THEME_STATIC_DIR", "THEME_STATIC_PATHS", "THEME_STATIC_OVERRIDES"];

const pathOf = (siteurl: string): string => siteurl.replace(/^(?:\w+:)?\/\/[^/]*/, "").replace(/^\/?/, "/");

/** The way from one site's root to another's, such as `../fr`. */
export function wayBetween(from: Edition, to: Edition): string {
  return path.posix.relative(pathOf(from.siteurl), pathOf(to.siteurl)) || ".";
}

function folderOf(lang: string, given: unknown, main: I18nSettings, host: Host): string {
  if (typeof given !== "string") return lang;
  // The command line may have moved the output folder, which the setting knows by its usual name.
  for (const output of [main.OUTPUT_PATH, path.join(host.root, "output")]) {
    const folder = path.relative(output, path.resolve(host.root, given));
    if (folder && !folder.startsWith("..") && !path.isAbsolute(folder)) return folder.replaceAll(path.sep, "/");
  }
  host.warn(`the OUTPUT_PATH of the subsite ${lang} is no folder within the main site's, so ${lang}/ is used`, {
    file: host.settingsFile,
    fix: "Remove it from I18N_SUBSITES, or name a folder within the main OUTPUT_PATH.",
  });
  return lang;
}

export function subsiteEditions(main: I18nSettings, host: Host): SubsiteEdition[] {
  const asPelican = followsPelican(main, host);
  return Object.entries(main.I18N_SUBSITES ?? {}).map(([code, written]) => {
    const { OUTPUT_PATH, ...given } = Object.fromEntries(
      Object.entries(written).map(([key, value]) => [host.isPelican ? key : key.toUpperCase(), value]),
    );
    const folder = folderOf(code, OUTPUT_PATH, main, host);
    const siteurl = String(given.SITEURL ?? `${main.SITEURL}/${asPelican ? code : folder}`).replace(/\/$/, "");
    const edition = { lang: code.toLowerCase(), siteurl };
    const toMain = wayBetween(edition, { lang: main.DEFAULT_LANG, siteurl: main.SITEURL });
    // A site at another host, or at an address that is not its folder's, cannot reach the main site's files.
    const isWithin = toMain === path.posix.relative(`/${folder}`, "/");
    const sharesTheme = isWithin && !THEME_SETTINGS.some((key) => key in given);
    const settings = {
      ...(isWithin && { STATIC_PATHS: [] }),
      ...(sharesTheme && { THEME_STATIC_DIR: `${toMain}/${main.THEME_STATIC_DIR}` }),
      ...(asPelican ? { FEED_DOMAIN: main.FEED_DOMAIN } : { LOCALE: [code.replace("-", "_")], FEED_DOMAIN: "" }),
      ...given,
      SITEURL: siteurl,
      DEFAULT_LANG: edition.lang,
    };
    return { ...edition, folder, settings };
  });
}
