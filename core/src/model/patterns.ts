import { DateTime } from "../common/date-time.ts";
import { SiteError } from "../common/faults.ts";

const FIELD = /\{\{|\}\}|\{([^{}:!]*)(?:![rs])?(?::([^{}]*))?\}/g;
const SPECIFICATION = /^(?:(.)?([<>^]))?(0)?(\d*)(?:\.(\d+))?[ds]?$/;

function format(value: unknown, specification: string | undefined): string {
  if (!specification) return value === null ? "None" : String(value);
  if (value instanceof DateTime) return value.strftime(specification);
  const [, fill, align, zero, width = 0, precision] = SPECIFICATION.exec(specification) ?? [];
  const text = String(value).slice(0, precision ? Number(precision) : undefined);
  const padding = fill ?? zero ?? " ";
  return align === ">" || (!align && typeof value === "number")
    ? text.padStart(Number(width), padding)
    : text.padEnd(Number(width), padding);
}

/** Fills a pattern such as `{date:%Y}/{slug}.html`, as Python's `format` does. `setting` names it in errors. */
export function fillPattern(pattern: string, setting: string, lookUp: (name: string) => unknown): string {
  return pattern.replace(FIELD, (written, field: string | undefined, specification: string | undefined) => {
    if (field === undefined) return written.charAt(0);
    const [name = "", ...steps] = /^\w+$/.test(field) ? [field] : (field.match(/[^.[\]]+/g) ?? []);
    const value = steps.reduce((outer, step) => (outer as Record<string, unknown> | undefined)?.[step], lookUp(name));
    if (value !== undefined && typeof value !== "function") return format(value, specification);
    throw new SiteError(`${setting} uses {${field}}, which has no value here`, {
      fix: `Give it a value, in the header or in DEFAULT_METADATA, or take it out of ${setting}.`,
    });
  });
}
