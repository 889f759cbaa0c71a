import { Calendar } from "@site/dates";
import type { DateTime } from "../contracts/dates.ts";
import type { Settings } from "../contracts/settings.ts";

export function calendarOf(settings: Settings): Calendar {
  return new Calendar({ zone: settings.TIMEZONE, locales: settings.LOCALE, order: settings.DATE_ORDER });
}

/** Reads a date as a header's is read: in the site's time zone, unless it names one. */
export function readDate(text: string, settings: Settings): DateTime | undefined {
  return calendarOf(settings).read(text)?.date;
}

/** The present, as a header gives it. */
export function headerDate(settings: Settings): string {
  return calendarOf(settings).now.strftime("%F %R");
}
