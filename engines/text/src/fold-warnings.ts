import type { Fault } from "./faults.ts";
import { groupBy } from "./group-by.ts";

/** Up to this many warnings that differ in their details are each worth reading. */
const MOST_ALIKE = 10;
const MOST_PLACES = 3;

const withoutDetails = (message: string): string => message.replace(/"[^"]*"|`[^`]*`|\S*[\d./]\S*/g, "");

function asOne([first, ...others]: Fault[]): Fault {
  const places = others.flatMap(({ file, line }) => (file ? `${file}${line ? `:${line}` : ""}` : []));
  const named = places.slice(0, MOST_PLACES).join(", ") + (others.length > MOST_PLACES ? "; --verbose lists all" : "");
  const more = `and ${others.length} more like it${places.length > 0 ? `: ${named}` : ""}`;
  return { ...first, message: `${first?.message} (${more})` };
}

const byCause = (warnings: Fault[], causeOf: (warning: Fault) => string): Fault[][] => [
  ...groupBy(warnings, (warning) => `${warning.origin}\n${causeOf(warning)}`).values(),
];

/** Makes one warning of those with the same message, and of many that have the same fix or differ only in a value. */
export function foldWarnings(warnings: Fault[]): Fault[] {
  return byCause(warnings, ({ message, fix }) => fix ?? withoutDetails(message))
    .flatMap((alike) => (alike.length > MOST_ALIKE ? [alike] : byCause(alike, ({ message }) => message)))
    .map((alike) => (alike.length > 1 ? asOne(alike) : (alike[0] as Fault)));
}
