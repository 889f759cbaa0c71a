import type { ClockFields } from "./date-time.ts";
import { ENGLISH, type Locale } from "./locale.ts";

export type DateOrder = "DMY" | "MDY" | "YMD";

export interface ParsedDate {
  fields: ClockFields;
  /** Minutes east of Greenwich, if the text says. */
  offset?: number;
  /** The abbreviation of a zone, such as EST, if the text has that and no offset. */
  zoneName?: string;
  /** True if the numbers also make a date in another order. */
  ambiguous?: boolean;
}

const PLAIN_ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d))?)?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[t -]?(\d\d)(\d\d)(\d\d)?)?(?!\d)/;
const TIME = /(?<!\d)(\d{1,2})(?:[:h](\d{1,2})(?::(\d{1,2})(?:[.,](\d+))?)?|(?= ?[ap]\.?m\b))(?: ?([ap])\.?m\b\.?)?/;
// A zone's name other than UTC is ambiguous, so the site's zone stands in for it, as in Pelican.
const ZONE =
  /^ ?(?:(z|utc|gmt|ut)\b|(?![a-z]+\.? \d{1,2}\b)[a-z]{1,4}t\b|msk\b)? ?(?:([+\u2212-])(\d{1,2})(?::?(\d\d))?\b)?(?: ?\(?(?:[a-z]{1,4}t|utc)\b\)?)?/;
const FILLER = /^(?:t|st|nd|rd|th|er|of|at|on|the|de|del|г|года|年|月|日|년|월|일)$/;

function isValid({ year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0 }: ClockFields): boolean {
  const lastDay = day <= 28 ? 28 : new Date(Date.UTC(year, month, 0)).getUTCDate();
  return (
    year >= 1 &&
    year <= 9999 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    day <= lastDay &&
    hour < 24 &&
    minute < 60 &&
    second < 60
  );
}

function indexOfName(word: string, names: string[]): number {
  return names.findIndex((name) => word.length >= 3 && name.toLowerCase().startsWith(word));
}

/** Takes the time of day and the zone out of the text. */
function takeTime(text: string): { rest: string; time: ClockFields; offset?: number; zoneName?: string } {
  const match = TIME.exec(text);
  if (!match) return { rest: text, time: {} };
  const [written, hours, minute = 0, second = 0, fraction = 0, half] = match;
  const hour = half && Number(hours) <= 12 ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const after = text.slice(match.index + written.length);
  const [zone = "", utc, sign, zoneHours, zoneMinutes = 0] = ZONE.exec(after) ?? [];
  const offset = sign ? (sign === "+" ? 1 : -1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) : utc ? 0 : undefined;
  return {
    rest: `${text.slice(0, match.index)} ${after.slice(zone.length)}`,
    time: {
      hour,
      minute: Number(minute),
      second: Number(second),
      microsecond: Math.round(Number(`0.${fraction}`) * 1e6),
    },
    offset,
    zoneName: offset === undefined ? /[a-z]+/.exec(zone)?.[0].toUpperCase() : undefined,
  };
}

/** Every way to read the numbers as a day, the likeliest first. */
function readings(numbers: string[], month: number | undefined, order: DateOrder | null): ClockFields[] {
  const orders = month ? ["DY", "YD", "Y"] : [order ?? "", "MDY", "DMY", "YMD", "YM", "MY", "Y"];
  const found = orders
    .filter((letters) => letters.length === numbers.length)
    .flatMap((letters) => {
      const [year = "", monthNumber, day = "1"] = [..."YMD"].map((letter) => numbers[letters.indexOf(letter)]);
      const shortYear = year.length === 2 && letters.includes("D");
      if (year.length !== 4 && !shortYear) return [];
      const century = shortYear ? (Number(year) < 70 ? 2000 : 1900) : 0;
      return { year: century + Number(year), month: month ?? Number(monthNumber ?? 1), day: Number(day) };
    });
  return found.filter(isValid);
}

/** Reads a date as people write it; `undefined` if it is none. */
export function parseDate(written: string, locale: Locale, order: DateOrder | null): ParsedDate | undefined {
  const iso = PLAIN_ISO.exec(written);
  if (iso) {
    const at = (index: number): number => Number(iso[index] ?? 0);
    const fields = { year: at(1), month: at(2), day: at(3), hour: at(4), minute: at(5), second: at(6) };
    if (isValid(fields)) return { fields };
  }
  const text = written
    .normalize("NFKC")
    .toLowerCase()
    .replace(/["'“”‘’]/g, "")
    .replace(/[\s_]+/g, " ")
    .trim()
    .replace(
      COMPACT,
      (_, y, m, d, hour, minute, second = "00") => `${y}-${m}-${d} ${hour ? `${hour}:${minute}:${second}` : ""}`,
    )
    .replace(
      /^(\d+[-./]\d+[-./]\d+[ t-]\d\d?)[.-](\d\d)(?:[.-](\d\d))?(?![\d:])/,
      (_, start, minute, second = "00") => `${start}:${minute}:${second}`,
    )
    .replace(/^(\d{4}\D\d+\D\d+[ t]\d\d?)(\d\d)?$/, (_, start, minute = "00") => `${start}:${minute}`);
  const { rest, time, offset, zoneName } = takeTime(text);

  let month: number | undefined;
  for (const word of rest.match(/[\p{L}\p{M}]+/gu) ?? []) {
    const index = Math.max(indexOfName(word, ENGLISH.months), indexOfName(word, locale.months));
    if (index >= 0) month = index + 1;
    else if (!FILLER.test(word) && indexOfName(word, [...ENGLISH.days, ...locale.days]) < 0) return undefined;
  }
  const [first, ...others] = readings(rest.match(/\d+/g) ?? [], month, order);
  const fields = { ...first, ...time };
  if (!isValid(fields) || Math.abs(offset ?? 0) >= 24 * 60) return undefined;
  const differs = others.some((other) => other.year !== first?.year || other.month !== first?.month);
  return { fields, offset, zoneName, ambiguous: differs && !order && !month };
}
