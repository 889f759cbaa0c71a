import { capitalised } from "@site/text";

/** The words and formats that `strftime` needs. Weeks start on Monday. */
export interface Locale {
  months: string[];
  shortMonths: string[];
  days: string[];
  shortDays: string[];
  dayHalves: string[];
  dateTimeFormat: string;
  dateFormat: string;
  timeFormat: string;
}

const list = (words: string): string[] => words.split(" ");
const cut = (names: string[], length: number): string[] => names.map((name) => name.slice(0, length));

const MONTHS = list("January February March April May June July August September October November December");
const DAYS = list("Monday Tuesday Wednesday Thursday Friday Saturday Sunday");

export const ENGLISH: Locale = {
  months: MONTHS,
  shortMonths: cut(MONTHS, 3),
  days: DAYS,
  shortDays: cut(DAYS, 3),
  dayHalves: ["AM", "PM"],
  dateTimeFormat: "%a %b %e %T %Y",
  dateFormat: "%m/%d/%y",
  timeFormat: "%T",
};

const threeLetterMonths = (locale: Locale): Partial<Locale> => ({ shortMonths: cut(locale.months, 3) });
const capitalDays = (locale: Locale): Partial<Locale> => ({
  days: locale.days.map(capitalised),
  shortDays: locale.shortDays.map(capitalised),
});

/** Pelican's dates come from the C library. This is where its names differ from those of `Intl`. */
const AS_THE_C_LIBRARY: Record<string, (locale: Locale) => Partial<Locale>> = {
  cs: capitalDays,
  da: (locale) => ({ shortDays: cut(locale.days, 3) }),
  de: threeLetterMonths,
  es: threeLetterMonths,
  fi: (locale) => ({ months: locale.months.map((name) => name.replace(/ta$/, "")) }),
  fr: (locale) => ({
    shortMonths: list("janv. févr. mars avril mai juin juil. août sept. oct. nov. déc."),
    shortDays: locale.shortDays.map((name) => `${name}.`),
  }),
  ja: () => ({ dateFormat: "%Y年%m月%d日" }),
  pl: (locale) => ({ shortDays: cut(locale.days, 3) }),
  pt: (locale) => ({ days: locale.days.map((name) => name.replace("-feira", "")), shortDays: cut(locale.days, 3) }),
  ro: (locale) => ({ ...threeLetterMonths(locale), shortDays: list("Lu Ma Mi Jo Vi Sb Du") }),
  ru: (locale) => ({ ...threeLetterMonths(locale), ...capitalDays(locale) }),
  sk: capitalDays,
  sv: (locale) => ({ ...threeLetterMonths(locale), shortDays: cut(locale.days, 3) }),
  tr: () => ({ shortDays: list("Pzt Sal Çrş Prş Cum Cts Paz") }),
  uk: threeLetterMonths,
  zh: (locale) => ({ shortDays: locale.days.map((name) => name.slice(-1)), dateFormat: "%Y年%m月%d日" }),
};

function localeFromIntl(tag: string): Locale {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(tag, { ...options, timeZone: "UTC", calendar: "gregory" });
  const part = (options: Intl.DateTimeFormatOptions, type: string, instant: number): string =>
    format(options)
      .formatToParts(instant)
      .find((candidate) => candidate.type === type)?.value ?? "";
  const months = (month: "long" | "short"): string[] =>
    MONTHS.map((_, index) => {
      // Beside a day, as many languages inflect the name there.
      const name = part({ month, day: "numeric" }, "month", Date.UTC(2024, index));
      return /^\d+$/.test(name) ? format({ month }).format(Date.UTC(2024, index)) : name;
    });
  const days = (weekday: "long" | "short"): string[] =>
    DAYS.map((_, index) => format({ weekday }).format(Date.UTC(2024, 0, index + 1)));
  const undotted = (names: string[]): string[] => names.map((name) => name.replace(/\.$/, ""));
  const codes: Record<string, string> = { year: "%Y", month: "%m", day: "%d" };
  const locale: Locale = {
    months: months("long"),
    shortMonths: undotted(months("short")),
    days: days("long"),
    shortDays: undotted(days("short")),
    dayHalves: [0, 13].map((hour) => part({ hour: "numeric", hour12: true }, "dayPeriod", hour * 3_600_000)),
    dateTimeFormat: "%a %d %b %Y %T",
    dateFormat: format({ year: "numeric", month: "2-digit", day: "2-digit" })
      .formatToParts(0)
      .map(({ type, value }) => codes[type] ?? value)
      .join(""),
    timeFormat: "%T",
  };
  return { ...locale, ...AS_THE_C_LIBRARY[tag.slice(0, 2)]?.(locale) };
}

function load(name: string): Locale | undefined {
  const tag = name.replace(/[.@].*/, "").replace("_", "-");
  if (/^(?:C|POSIX|usa)$/i.test(tag)) return ENGLISH;
  // Intl takes a while to start, and English needs none of it.
  if (/^en(?:-US)?$/i.test(tag))
    return { ...ENGLISH, dateTimeFormat: "%a %d %b %Y %r %Z", dateFormat: "%m/%d/%Y", timeFormat: "%r" };
  if (/^en-/i.test(tag)) return { ...ENGLISH, dateTimeFormat: "%a %d %b %Y %T %Z", dateFormat: "%d/%m/%y" };
  const [supported] = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(tag)
    ? Intl.DateTimeFormat.supportedLocalesOf(tag)
    : [];
  return supported ? localeFromIntl(supported) : undefined;
}

const loaded = new Map<string, Locale | undefined>();

/** The first known one of names such as `de_DE.UTF-8`. An empty name means the environment's. */
export function findLocale(names: string[]): Locale | undefined {
  for (const written of names) {
    const name = written || process.env.LC_ALL || process.env.LC_TIME || process.env.LANG || "C";
    if (!loaded.has(name)) loaded.set(name, load(name));
    if (loaded.get(name)) return loaded.get(name);
  }
  return undefined;
}
