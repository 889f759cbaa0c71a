/** The part of the templates' `seafoam` variable that depends on the page's language. */
import type { Content, DateTime, Settings } from "@site/core";
import { Dates, type Day } from "./dates.ts";
import { searchWords, wording } from "./labels.ts";
import { outline } from "./outline.ts";
import { giscusAttributes, mailLink } from "./replies.ts";
import { ownLabels, type ThemeSettings } from "./settings.ts";

type Variables = Record<string, unknown>;

function inLanguage(lang: string, settings: Settings & ThemeSettings, isSubsite: boolean): Variables {
  const { labels, count } = wording(lang, ownLabels(lang, settings));
  const dates = new Dates(lang, settings, isSubsite);
  const { SEAFOAM_ANCHORS: hasAnchors, SEAFOAM_TOC: hasContents, SEAFOAM_COMMENTS_ADDRESS: address } = settings;
  const outlineOptions = { label: labels.section_link ?? "", hasAnchors, hasContents };
  return {
    lang,
    labels,
    count,
    search_words: searchWords(labels),
    date: (entry: Content) => dates.ofEntry(entry, "date"),
    modified: (entry: Content) => dates.ofEntry(entry, "modified"),
    long_date: (day: Day) => dates.long(day),
    short_date: (date: DateTime) => dates.short(date),
    period: (words: unknown[], numbers: number[]) => dates.period(words, numbers),
    duration: (text: unknown) => dates.duration(text),
    outline: (entry: Content, content: unknown) => outline(entry, content, outlineOptions),
    mail_link: (entry: Content) => address && mailLink(address, entry, labels),
    giscus: giscusAttributes(lang, settings),
  };
}

/** `seafoam` in the site's language. Its `in_language(code)` gives the same in another. */
export function withLanguages(shared: Variables, settings: Settings & ThemeSettings, isSubsite: boolean): Variables {
  const known = new Map<string, Variables>();
  const get = (lang: string): Variables => {
    const variables = known.get(lang) ?? { ...shared, ...inLanguage(lang, settings, isSubsite), in_language: get };
    known.set(lang, variables);
    return variables;
  };
  return get(settings.DEFAULT_LANG);
}
