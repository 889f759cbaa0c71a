/** A moment in a time zone, with the fields and methods of Python's `datetime`. */
export interface DateTime {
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
  /** Seconds since 1970. */
  timestamp(): number;
  toDate(): Date;
  /** Names of days and months are in the site's `LOCALE`. */
  strftime(format: string): string;
  /** `2024-03-01T09:30:00+01:00` */
  isoformat(separator?: string | { sep?: string; timespec?: string }): string;
  /** Monday is 0. */
  weekday(): number;
  /** Monday is 1. */
  isoweekday(): number;
  toString(): string;
  toJSON(): string;
}
