import { memoised } from "@site/text";
import type { DateTime } from "./date-time.ts";
import type { Locale } from "./locale.ts";
import { formatOffset } from "./time-zone.ts";

const DAY = 86_400_000;

function dayOfYear(date: DateTime): number {
  return (Date.UTC(date.year, date.month - 1, date.day) - Date.UTC(date.year, 0, 0)) / DAY;
}

function isoWeek(date: DateTime): { year: number; week: number } {
  const thursday = new Date(Date.UTC(date.year, date.month - 1, date.day + 3 - date.weekday()));
  const year = thursday.getUTCFullYear();
  return { year, week: Math.ceil((thursday.getTime() - Date.UTC(year, 0, 0)) / DAY / 7) };
}

/** Each number's value, width and padding. */
const NUMBERS: Record<string, [(date: DateTime) => number, number, string?]> = {
  C: [(date) => Math.floor(date.year / 100), 2],
  d: [(date) => date.day, 2],
  e: [(date) => date.day, 2, " "],
  f: [(date) => date.microsecond, 6],
  G: [(date) => isoWeek(date).year, 1],
  g: [(date) => isoWeek(date).year % 100, 2],
  H: [(date) => date.hour, 2],
  I: [(date) => date.hour % 12 || 12, 2],
  j: [dayOfYear, 3],
  k: [(date) => date.hour, 2, " "],
  l: [(date) => date.hour % 12 || 12, 2, " "],
  M: [(date) => date.minute, 2],
  m: [(date) => date.month, 2],
  S: [(date) => date.second, 2],
  s: [(date) => Math.floor(date.timestamp()), 1],
  U: [(date) => Math.floor((dayOfYear(date) + 6 - (date.isoweekday() % 7)) / 7), 2],
  u: [(date) => date.isoweekday(), 1],
  V: [(date) => isoWeek(date).week, 2],
  W: [(date) => Math.floor((dayOfYear(date) + 6 - date.weekday()) / 7), 2],
  w: [(date) => date.isoweekday() % 7, 1],
  Y: [(date) => date.year, 1],
  y: [(date) => date.year % 100, 2],
};

const WORDS: Record<string, (date: DateTime, locale: Locale) => string | undefined> = {
  A: (date, locale) => locale.days[date.weekday()],
  a: (date, locale) => locale.shortDays[date.weekday()],
  B: (date, locale) => locale.months[date.month - 1],
  b: (date, locale) => locale.shortMonths[date.month - 1],
  h: (date, locale) => locale.shortMonths[date.month - 1],
  p: (date, locale) => locale.dayHalves[date.hour < 12 ? 0 : 1],
  P: (date, locale) => locale.dayHalves[date.hour < 12 ? 0 : 1]?.toLowerCase(),
  Z: (date) => date.tzname(),
  z: (date) => formatOffset(date.offset, ""),
  c: (date, locale) => strftime(date, locale.dateTimeFormat, locale),
  x: (date, locale) => strftime(date, locale.dateFormat, locale),
  X: (date, locale) => strftime(date, locale.timeFormat, locale),
  D: (date, locale) => strftime(date, "%m/%d/%y", locale),
  F: (date, locale) => strftime(date, "%Y-%m-%d", locale),
  R: (date, locale) => strftime(date, "%H:%M", locale),
  r: (date, locale) => strftime(date, "%I:%M:%S %p", locale),
  T: (date, locale) => strftime(date, "%H:%M:%S", locale),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

const PADDING: Record<string, string> = { "-": "", "#": "", _: " ", "0": "0" };

type Printer = (date: DateTime, locale: Locale) => string;

function printerOf(piece: string): Printer {
  const [, flag = "", code = ""] = /^%([-_0^#]?)[EO]?([a-zA-Z%])$/.exec(piece) ?? [];
  const [number, word] = [NUMBERS[code], WORDS[code]];
  if (number) {
    const [numberOf, width, padding = "0"] = number;
    const fill = PADDING[flag] ?? padding;
    return (date) => `${numberOf(date)}`.padStart(width, fill);
  }
  if (!word) return () => piece;
  return flag === "^"
    ? (date, locale) => (word(date, locale) ?? "").toUpperCase()
    : (date, locale) => word(date, locale) ?? "";
}

const printersOf = memoised((format) =>
  format
    .split(/(%[-_0^#]?[EO]?[a-zA-Z%])/)
    .filter(Boolean)
    .map(printerOf),
);

/** C's `strftime`, with the GNU flags. An unknown code stays as it is written. */
export function strftime(date: DateTime, format: string, locale: Locale): string {
  let text = "";
  const printers = printersOf(format);
  for (let index = 0; index < printers.length; index++) text += (printers[index] as Printer)(date, locale);
  return text;
}
