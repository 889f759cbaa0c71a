import { escapeText } from "./escape-text.ts";
import { toText } from "./python/printing.ts";
import type { Text } from "./python/values.ts";
import { titleHtml } from "./titles.ts";
import { Markup } from "./values.ts";

/** From a copy of `safeHtml` that has a class of its own. Plain data has no `toJSON`, and so cannot pose as one. */
function isForeignMarkup(value: unknown): value is Markup {
  return (
    typeof value === "object" &&
    (value as Markup | null)?.kind === "safe" &&
    typeof (value as Markup).toJSON === "function"
  );
}

/** A value as autoescape prints it. */
export function toHtml(value: unknown): string {
  if (typeof value === "string") return escapeText(value);
  if (!(value instanceof Markup || isForeignMarkup(value))) return escapeText(toText(value));
  return value.kind === "inline" ? titleHtml(value.html) : value.html;
}

/** The output of a macro or block. Like a field, it is safe where autoescape is on and a string elsewhere. */
export function rendered(output: string): Markup {
  return new Markup(output, "field");
}

/**
 * A value as a filter, method or operator sees it. Fields and titles become strings only here, at the last
 * moment, so that they stay what they are on their way through a template without autoescape.
 */
export function seenWith(autoescape: boolean, value: unknown): unknown {
  return !autoescape && value instanceof Markup && value.kind !== "safe" ? value.html : value;
}

/** New text that is trusted as far as the value it was made from. */
export function like(original: unknown, text: string): Text {
  return original instanceof Markup ? new Markup(text, original.kind) : text;
}

/** The text of a value that is to become part of `whole`. */
export function partOf(whole: unknown, value: unknown): string {
  return whole instanceof Markup ? toHtml(value) : toText(value);
}

/** Joins values. If one is markup, the others are escaped and the result is markup. */
export function joinMarkup(values: unknown[], separator: unknown = ""): Text {
  if (separator instanceof Markup || values.some((value) => value instanceof Markup)) {
    return new Markup(values.map(toHtml).join(toHtml(separator)));
  }
  return values.map(toText).join(toText(separator));
}

/** Changes letter case, but not that of the tags and entities in a field or title. */
export function withCase(value: unknown, change: (text: string) => string): Text {
  const text = toText(value);
  if (!(value instanceof Markup) || value.kind === "safe") return like(value, change(text));
  const kept: string[] = [];
  const masked = text.replace(/<\/?[a-z][^<>]*>|&#?\w+;|\uffff/gi, (markup) => (kept.push(markup) > 0 ? "\uffff" : ""));
  let next = 0;
  return like(
    value,
    change(masked).replace(/\uffff/g, () => kept[next++] as string),
  );
}
