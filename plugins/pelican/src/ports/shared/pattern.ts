import type { DateTime } from "@site/core";

/** Fills an address such as `{date:%Y}/{slug}/`. A name without a value stays as it is. */
export function fillPattern(pattern: string, values: object): string {
  return pattern.replace(/\{(\w+)(?::([^{}]*))?\}/g, (whole, name: string, format?: string) => {
    const value = Reflect.get(values, name) as Partial<DateTime> | undefined;
    return String((format && value?.strftime?.(format)) ?? value ?? whole);
  });
}
