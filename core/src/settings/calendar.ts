import { Calendar } from "@site/dates";
import type { Settings } from "../contracts/settings.ts";

export function calendarOf(settings: Settings): Calendar {
  return new Calendar({ zone: settings.TIMEZONE, locales: settings.LOCALE, order: settings.DATE_ORDER });
}
