/** Dates and reading times in a page's language. `Intl` is slow to start, so an English site never needs it. */
import type { Content, DateTime, Settings } from "@site/core";
import { baseLanguage, intlLocale } from "./languages.ts";

/** A comment's date has no time of day, and so no `strftime`. */
export type Day = Pick<DateTime, "year" | "month" | "day"> & Partial<Pick<DateTime, "strftime">>;

type Style = Intl.DateTimeFormatOptions;

const DEFAULT_FORMAT = "%a %d %B %Y";
const NAMES: Record<string, Style> = {
  "%a": { weekday: "short" },
  "%A": { weekday: "long" },
  // Beside a day, as many languages inflect the name there.
  "%b": { month: "short", day: "numeric" },
  "%B": { month: "long", day: "numeric" },
};

const instant = ({ year, month, day }: Day): number => Date.UTC(year, month - 1, day);

export class Dates {
  readonly #lang: string;
  /** Whether the core already names days and months in this language. */
  readonly #isSiteLocale: boolean;
  /** The format that the user chose for this language. */
  readonly #format: string | undefined;
  /** Whether that format came as `[locale, format]`. */
  readonly #hasOwnLocale: boolean;
  readonly #styles = new Map<string, Intl.DateTimeFormat>();
  #minutes: Intl.NumberFormat | undefined;

  constructor(lang: string, settings: Settings, isSubsite: boolean) {
    const { LOCALE, DEFAULT_LANG, DEFAULT_DATE_FORMAT, DATE_FORMATS } = settings;
    const locale = LOCALE.find(Boolean);
    const isMain = lang.toLowerCase() === DEFAULT_LANG.toLowerCase();
    const own = DATE_FORMATS[lang];
    const general = [DEFAULT_DATE_FORMAT].flat().at(-1) ?? DEFAULT_FORMAT;
    this.#lang = lang;
    this.#isSiteLocale = baseLanguage(locale ?? "en") === baseLanguage(lang) || Boolean(locale && isMain && !isSubsite);
    this.#hasOwnLocale = Array.isArray(own ?? (isMain && DEFAULT_DATE_FORMAT));
    // Another language orders the words otherwise, but a format of numbers alone suits it too.
    const suits = this.#isSiteLocale || (general !== DEFAULT_FORMAT && (isMain || !/%[aAbB]/.test(general)));
    this.#format = [own ?? (suits ? general : undefined)].flat().at(-1);
  }

  /** An article's `date` or `modified`. */
  ofEntry(entry: Content, field: "date" | "modified"): string {
    const printed = entry as Content & Record<`locale_${typeof field}`, string>;
    if (this.#isSiteLocale || (this.#hasOwnLocale && entry.lang === this.#lang)) return printed[`locale_${field}`];
    const date = entry[field];
    const own = entry.metadata.date_format;
    return date ? this.long(date, typeof own === "string" ? own : this.#format) : "";
  }

  long(day: Day, format = this.#format): string {
    const filled = format?.replace(/%-?./g, (code) => this.#field(code, day) ?? code);
    const printed = filled?.includes("%") ? day.strftime?.(filled) : filled;
    return printed ?? this.#style({ dateStyle: "long" }).format(instant(day));
  }

  /** Without the year. */
  short(date: DateTime): string {
    if (this.#isSiteLocale && baseLanguage(this.#lang) === "en") return date.strftime("%b %d");
    return this.#style({ month: "short", day: "numeric" }).format(instant(date));
  }

  /** The title of an archive. `words` are the core's: the year, the month's name and the day. */
  period(words: unknown[], [year = 1, month, day]: number[]): string {
    if (!month || this.#isSiteLocale) return words.toReversed().join(" ");
    const style: Style = day ? { dateStyle: "long" } : { year: "numeric", month: "long" };
    return this.#style(style).format(instant({ year, month, day: day ?? 1 }));
  }

  /** Translates "7 minutes". An author's own words stay. */
  duration(text: unknown): unknown {
    const minutes = baseLanguage(this.#lang) !== "en" && /^(\d+) minutes?$/.exec(String(text))?.[1];
    if (!minutes) return text;
    const style = { style: "unit", unit: "minute", unitDisplay: "long", numberingSystem: "latn" } as const;
    this.#minutes ??= new Intl.NumberFormat(intlLocale(this.#lang), style);
    return this.#minutes.format(Number(minutes));
  }

  #field(code: string, day: Day): string | undefined {
    const style = NAMES[code];
    if (style) {
      const parts = this.#style(style).formatToParts(instant(day));
      const name = parts.find(({ type }) => type === "month" || type === "weekday")?.value ?? "";
      // Japanese and Chinese number their months, and put a sign after the number.
      return /^\d+$/.test(name) ? this.#style({ month: style.month }).format(instant(day)) : name;
    }
    const number = { Y: day.year, m: day.month, d: day.day }[code.slice(-1)];
    return number?.toString().padStart(code.includes("-") ? 1 : 2, "0");
  }

  #style(style: Style): Intl.DateTimeFormat {
    const key = JSON.stringify(style);
    // The archives and the counts use these years and digits in every language.
    const fixed = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" };
    const format = this.#styles.get(key) ?? new Intl.DateTimeFormat(intlLocale(this.#lang), { ...style, ...fixed });
    this.#styles.set(key, format);
    return format;
  }
}
