import { ARITHMETIC, COMPARE, EQUALS } from "@site/jinja/values";
import type { Locale } from "./locale.ts";
import { strftime } from "./strftime.ts";
import { formatOffset, TimeZone } from "./time-zone.ts";

const DAY = 86_400_000;

const pad = (number: number, width: number = 2): string => String(number).padStart(width, "0");

export type ClockFields = Partial<
  Record<"year" | "month" | "day" | "hour" | "minute" | "second" | "microsecond", number>
>;

/** The difference between two dates, as Python's `timedelta`. */
class Duration {
  readonly days: number;
  readonly seconds: number;

  constructor(readonly milliseconds: number) {
    this.days = Math.floor(milliseconds / DAY);
    this.seconds = Math.floor((milliseconds - this.days * DAY) / 1000);
  }

  total_seconds(): number {
    return this.milliseconds / 1000;
  }

  toString(): string {
    const time = new Date(this.seconds * 1000).toISOString().slice(11, 19).replace(/^0/, "");
    return this.days === 0 ? time : `${this.days} day${Math.abs(this.days) === 1 ? "" : "s"}, ${time}`;
  }

  [COMPARE](other: unknown): number | undefined {
    return other instanceof Duration ? this.milliseconds - other.milliseconds : undefined;
  }

  [EQUALS](other: unknown): boolean {
    return this[COMPARE](other) === 0;
  }
}

/** A moment in a time zone, with the fields and methods of Python's `datetime`. */
export class DateTime {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
  /** Minutes east of Greenwich. */
  readonly offset: number;
  readonly #instant: number;
  readonly #weekday: number;
  readonly #locale: Locale;
  readonly #dayOnly: boolean;
  #format = "";
  #printed = "";

  constructor(
    instant: number,
    readonly tzinfo: TimeZone,
    locale: Locale,
    { offset = tzinfo.offsetAt(instant), dayOnly = false }: { offset?: number; dayOnly?: boolean } = {},
  ) {
    const clock = new Date(Math.floor(instant) + offset * 60_000);
    this.year = clock.getUTCFullYear();
    this.month = clock.getUTCMonth() + 1;
    this.day = clock.getUTCDate();
    this.hour = clock.getUTCHours();
    this.minute = clock.getUTCMinutes();
    this.second = clock.getUTCSeconds();
    this.microsecond =
      clock.getUTCMilliseconds() * 1000 + Math.min(Math.round((instant - Math.floor(instant)) * 1000), 999);
    this.offset = offset;
    this.#instant = instant;
    this.#weekday = (clock.getUTCDay() + 6) % 7;
    this.#locale = locale;
    this.#dayOnly = dayOnly;
  }

  static fromClock(fields: ClockFields, zone: TimeZone, locale: Locale, dayOnly: boolean = false): DateTime {
    const { year = 1, month = 1, day = 1, hour = 0, minute = 0, second = 0, microsecond = 0 } = fields;
    const clock =
      new Date(0).setUTCFullYear(year, month - 1, day) +
      ((hour * 60 + minute) * 60 + second) * 1000 +
      microsecond / 1000;
    const offset = zone.offsetForClock(clock);
    return new DateTime(clock - offset * 60_000, zone, locale, { offset, dayOnly });
  }

  /** Seconds since 1970. */
  timestamp(): number {
    return this.#instant / 1000;
  }

  toDate(): Date {
    return new Date(this.#instant);
  }

  strftime(format: string): string {
    // A post's date is printed on every list that has the post.
    if (format !== this.#format) {
      this.#printed = strftime(this, format, this.#locale);
      this.#format = format;
    }
    return this.#printed;
  }

  /** `2024-03-01T09:30:00+01:00` */
  isoformat(separator: string | { sep?: string; timespec?: string } = "T"): string {
    const { sep = "T", timespec } = typeof separator === "string" ? { sep: separator } : separator;
    const day = `${pad(this.year, 4)}-${pad(this.month)}-${pad(this.day)}`;
    if (this.#dayOnly) return day;
    const fraction = timespec || this.microsecond === 0 ? "" : `.${pad(this.microsecond, 6)}`;
    const seconds = timespec === "minutes" ? "" : `:${pad(this.second)}${fraction}`;
    return `${day}${sep}${pad(this.hour)}:${pad(this.minute)}${seconds}${formatOffset(this.offset, ":")}`;
  }

  /** Monday is 0. */
  weekday(): number {
    return this.#weekday;
  }

  /** Monday is 1. */
  isoweekday(): number {
    return this.#weekday + 1;
  }

  isocalendar(): number[] {
    return this.strftime("%G %V %u").split(" ").map(Number);
  }

  timetuple(): number[] {
    const { year, month, day, hour, minute, second } = this;
    const clock = { tm_year: year, tm_mon: month, tm_mday: day, tm_hour: hour, tm_min: minute, tm_sec: second };
    const fields = { ...clock, tm_wday: this.#weekday, tm_yday: Number(this.strftime("%j")), tm_isdst: -1 };
    return Object.assign(Object.values(fields), fields);
  }

  toordinal(): number {
    return Date.UTC(this.year, this.month - 1, this.day) / DAY + 719_163;
  }

  tzname(): string {
    return this.tzinfo.abbreviationAt(this.#instant);
  }

  utcoffset(): unknown {
    return new Duration(this.offset * 60_000);
  }

  date(): DateTime {
    return DateTime.fromClock(
      { year: this.year, month: this.month, day: this.day },
      new TimeZone(0),
      this.#locale,
      true,
    );
  }

  time(): string {
    return this.strftime("%T");
  }

  ctime(): string {
    return this.strftime("%a %b %e %T %Y");
  }

  now(): DateTime {
    return new DateTime(Date.now(), this.tzinfo, this.#locale);
  }

  today(): DateTime {
    return this.#dayOnly ? this.now().date() : this.now();
  }

  replace(fields: ClockFields): DateTime {
    return DateTime.fromClock({ ...this, ...fields }, this.tzinfo, this.#locale, this.#dayOnly);
  }

  astimezone(zone: TimeZone | string = "UTC"): DateTime {
    return new DateTime(this.#instant, zone instanceof TimeZone ? zone : new TimeZone(zone), this.#locale);
  }

  toString(): string {
    return this.isoformat(" ");
  }

  toJSON(): string {
    return this.isoformat();
  }

  [COMPARE](other: unknown): number | undefined {
    return other instanceof DateTime ? this.#instant - other.#instant : undefined;
  }

  [EQUALS](other: unknown): boolean {
    return this[COMPARE](other) === 0;
  }

  [ARITHMETIC](operator: "+" | "-", other: unknown): unknown {
    if (other instanceof DateTime) return operator === "-" ? new Duration(this.#instant - other.#instant) : undefined;
    if (!(other instanceof Duration)) return undefined;
    const instant = this.#instant + (operator === "+" ? other.milliseconds : -other.milliseconds);
    return new DateTime(instant, this.tzinfo, this.#locale, { dayOnly: this.#dayOnly });
  }
}
