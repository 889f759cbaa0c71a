import { memoised } from "@site/text";
import { type ClockFields, DateTime } from "./date-time.ts";
import { ENGLISH, findLocale, type Locale } from "./locale.ts";
import { type DateOrder, parseDate } from "./parse-date.ts";
import { strftime } from "./strftime.ts";
import { TimeZone } from "./time-zone.ts";

export interface CalendarOptions {
  /** An IANA name, such as `Europe/Paris`. */
  zone: string;
  /** Names such as `de_DE`. The first one that is known is used. */
  locales: string[];
  /** How to read a date such as 01/02/2024. */
  order: DateOrder | null;
}

/** Makes and prints dates in one time zone and locale. */
export class Calendar {
  readonly #zones = memoised((name) => new TimeZone(name));
  readonly locale: Locale;
  readonly now: DateTime;

  constructor(readonly options: CalendarOptions) {
    this.locale = findLocale(options.locales) ?? ENGLISH;
    const fixed = Number.parseInt(process.env.SOURCE_DATE_EPOCH ?? "", 10) * 1000;
    this.now = new DateTime(Number.isNaN(fixed) ? Date.now() : fixed, this.zone(), this.locale);
  }

  /** Throws a `RangeError` for an unknown name. */
  zone(name: string = this.options.zone): TimeZone {
    return this.#zones(name);
  }

  at(fields: ClockFields, zone: TimeZone = this.zone()): DateTime {
    return DateTime.fromClock(fields, zone, this.locale);
  }

  /** What this machine's clock showed, taken as a time in the calendar's zone, as Pelican does. */
  fromFileTime(milliseconds: number): DateTime {
    const clock = new DateTime(milliseconds, new TimeZone(-new Date(milliseconds).getTimezoneOffset()), this.locale);
    return this.at(clock);
  }

  /** Takes text, a date of any kind, or a list of year, month, day and so on. */
  read(
    value: unknown,
    zone: TimeZone = this.zone(),
  ): { date: DateTime; ambiguous?: boolean; ignoredZone?: string } | undefined {
    if (value instanceof DateTime) return { date: this.at(value, value.offset === 0 ? zone : value.tzinfo) };
    if (Array.isArray(value) && value.every((part) => typeof part === "number")) {
      const [year, month, day, hour, minute, second] = value;
      return { date: this.at({ year, month, day, hour, minute, second }, zone) };
    }
    const parsed = parseDate(
      value instanceof Date ? value.toISOString() : String(value),
      this.locale,
      this.options.order,
    );
    if (!parsed) return undefined;
    const date = this.at(parsed.fields, parsed.offset === undefined ? zone : new TimeZone(parsed.offset));
    // People write their zone's winter name in summer too.
    const isOwn = (name: string): boolean =>
      [1, 7].some((month) => zone.abbreviationAt(Date.UTC(date.year, month - 1, 15)) === name);
    const ignoredZone = parsed.zoneName && !isOwn(parsed.zoneName) ? parsed.zoneName : undefined;
    return { date, ambiguous: parsed.ambiguous, ignoredZone };
  }

  /** A format may bring its own locale. */
  print(date: DateTime, format: string | [locale: string, format: string]): string {
    return typeof format === "string"
      ? date.strftime(format)
      : strftime(date, format[1], findLocale([format[0]]) ?? this.locale);
  }
}
