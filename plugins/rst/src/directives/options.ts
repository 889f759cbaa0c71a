import type { Call } from "../parse/directive.ts";

/** An option's value. One that does not fit the pattern is a warning, and counts as absent. */
export function option(call: Call, name: string, pattern: RegExp, expected: string): string | undefined {
  const value = call.options[name];
  if (value === undefined || pattern.test(value)) return value;
  call.warn(`":${name}: ${value}" of "${call.name}" is ignored`, `Give ${expected}.`);
  return undefined;
}

export function integerOption(call: Call, name: string): number | undefined {
  const value = option(call, name, /^-?\d{1,9}$/, "a whole number");
  return value === undefined ? undefined : Number(value);
}

export function choiceOption(call: Call, name: string, choices: string[]): string | undefined {
  return option(
    call,
    name,
    new RegExp(`^(?:${choices.join("|")})$`, "i"),
    `one of ${choices.join(", ")}`,
  )?.toLowerCase();
}

const LENGTH = /^(?:\d+(?:\.\d*)?|\.\d+) *(?:r?em|ex|ch|px|in|cm|mm|pt|pc|vw|vh|%)?$/;

/** A CSS length. A bare number is pixels. */
export function lengthOption(call: Call, name: string): string | undefined {
  const length = option(call, name, LENGTH, "a length such as 300px or 50%");
  return length?.replaceAll(" ", "").replace(/[\d.]$/, "$&px");
}

export function alignClasses(call: Call, choices = ["left", "center", "right"]): string[] {
  const align = choiceOption(call, "align", choices);
  return align ? [`align-${align}`] : [];
}
