const DAY = 86_400_000;
const SPAN = 7 * DAY;
// No one locale knows every zone's abbreviation.
const NAMING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-HK", "en-NZ", "en-CA", "ja"];

/** `+05:30`, from minutes east of Greenwich. */
export function formatOffset(minutes: number, separator: string): string {
  const hours = Math.floor(Math.abs(minutes) / 60);
  const rest = Math.abs(minutes) % 60;
  return `${minutes < 0 ? "-" : "+"}${String(hours).padStart(2, "0")}${separator}${String(rest).padStart(2, "0")}`;
}

/** An IANA time zone, or a fixed offset in minutes. */
export class TimeZone {
  readonly #fixed: number | undefined;
  readonly #offsets: Intl.DateTimeFormat | undefined;
  // Asking Intl is slow, and offsets hardly change, so it is asked once a week.
  readonly #weekly = new Map<number, number>();
  readonly #abbreviations = new Map<number, string>();

  /** Throws a `RangeError` for an unknown name. */
  constructor(readonly name: string | number) {
    if (typeof name === "number") this.#fixed = name;
    else if (name.toUpperCase() === "UTC") this.#fixed = 0;
    else this.#offsets = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  }

  offsetAt(instant: number): number {
    if (this.#fixed !== undefined) return this.#fixed;
    const week = Math.floor(instant / SPAN);
    const offset = this.#offsetAtStartOf(week);
    return offset === this.#offsetAtStartOf(week + 1) ? offset : this.#ask(instant);
  }

  /** The offset for a time on the clock. For one that is repeated or skipped, it is the offset before the change. */
  offsetForClock(clock: number): number {
    if (this.#fixed !== undefined) return this.#fixed;
    const near = [this.offsetAt(clock - DAY), this.offsetAt(clock + DAY)];
    const fitting = near.filter((offset) => this.offsetAt(clock - offset * 60_000) === offset);
    return (fitting[0] ?? near[0]) as number;
  }

  abbreviationAt(instant: number): string {
    if (this.#fixed !== undefined) return this.#fixed === 0 ? "UTC" : "";
    const offset = this.offsetAt(instant);
    if (!this.#abbreviations.has(offset)) {
      const options = { timeZone: String(this.name), timeZoneName: "short" } as const;
      const known = NAMING_LOCALES.map((locale) => new Intl.DateTimeFormat(locale, options).formatToParts(instant))
        .map((parts) => parts.find((part) => part.type === "timeZoneName")?.value ?? "")
        .find((name) => /^[A-Z]+$/.test(name));
      this.#abbreviations.set(offset, known ?? formatOffset(offset, "").replace(/00$/, ""));
    }
    return this.#abbreviations.get(offset) as string;
  }

  toString(): string {
    return typeof this.name === "string" ? this.name : `UTC${formatOffset(this.name, ":")}`;
  }

  #offsetAtStartOf(week: number): number {
    if (!this.#weekly.has(week)) this.#weekly.set(week, this.#ask(week * SPAN));
    return this.#weekly.get(week) as number;
  }

  #ask(instant: number): number {
    const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(this.#offsets?.format(instant) ?? "") ?? [];
    return sign ? (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : 0;
  }
}
