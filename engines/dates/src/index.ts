export { Calendar, type CalendarOptions } from "./calendar.ts";
export { DateTime } from "./date-time.ts";
export { ENGLISH, findLocale } from "./locale.ts";
export { parseDate } from "./parse-date.ts";
export { strftime } from "./strftime.ts";
export { TimeZone } from "./time-zone.ts";
