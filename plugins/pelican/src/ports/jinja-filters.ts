/** Adds a few filters for dates and titles. */
import { type DateTime, type Host, readDate, type Settings } from "@site/core";
import { fillPattern } from "./shared/pattern.ts";

const SMALL_WORD = /^(?:a|an|and|as|at|but|by|en|for|if|in|of|on|or|the|to|v|via|vs)$/i;
/** Tags and entities are matched only to be passed over. */
const WORD = /<[^<>]*>|&#?\w+;|[\p{L}\d][\p{L}\d'’]*(?:\.[\p{L}\d]+)*/gu;

function titlecase(given: string): string {
  const text = given === given.toUpperCase() ? given.toLowerCase() : given;
  return text.replace(WORD, (word, at: number) => {
    // Such as iPod and example.com.
    if (/^[<&]|.\p{Lu}|\./u.test(word)) return word;
    const isAtEdge = /(?:^|[:.;?!])\W*$/.test(text.slice(0, at)) || !/\w/.test(text.slice(at + word.length));
    return SMALL_WORD.test(word) && !isAtEdge ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1);
  });
}

export function initialize(settings: Settings, host: Host): void {
  const dateOf = (year: unknown, month: unknown, day: unknown): DateTime | undefined =>
    readDate([year, month, day].map((part) => String(part).padStart(2, "0")).join("-"), settings);

  /** A period names its month in the site's language. */
  function startOf([year, name, day = 1]: unknown[]): DateTime | undefined {
    const months = Array.from({ length: 12 }, (_, index) => dateOf(year, index + 1, 1)?.strftime("%B"));
    return dateOf(year, months.indexOf(String(name)) + 1 || 1, day);
  }

  host.hooks.templates_init.tap("jinja-filters", (templates) => {
    templates.addFilter("datetime", (date: DateTime, format = "%Y/%m/%d %H:%M") => date.strftime(format));
    templates.addFilter("article_date", (date: DateTime) => date.strftime("%A, %B %-d, %Y"));
    templates.addFilter("datetime_from_period", startOf);
    templates.addFilter("merge_date_url", (date: DateTime, url: string) => fillPattern(url, { date }));
    templates.addFilter("breaking_spaces", (text) => String(text).replaceAll("\u00a0", " "));
    templates.addFilter("titlecase", (text) => titlecase(String(text)));
  });
}
