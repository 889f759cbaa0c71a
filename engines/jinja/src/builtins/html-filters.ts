/** Filters that move text into or out of HTML, URLs and JSON. */
import { decodeEntities } from "@site/text";
import { fail } from "../errors.ts";
import { escapeText } from "../escape-text.ts";
import { seenWith, toHtml } from "../escaping.ts";
import type { Definitions, Invocation } from "../python/calls.ts";
import { sortedBy } from "../python/comparing.ts";
import { toText } from "../python/printing.ts";
import { entriesOf, isDict, isIterable, isObject, isText, isTrue, kindOf, pairsOf } from "../python/values.ts";
import { titleText, withoutMarkers } from "../titles.ts";
import { Markup } from "../values.ts";
import { indentation } from "./text-filters.ts";
import { urlize } from "./urlize.ts";

/** Removes each stretch from `open` to `close`. A regular expression would be quadratic where none is closed. */
function without(text: string, open: string, close: string): string {
  let kept = "";
  let from = 0;
  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, from)) {
    const end = text.indexOf(close, start + open.length);
    if (end < 0) break;
    kept += text.slice(from, start);
    from = end + close.length;
  }
  return kept + text.slice(from);
}

function stripTags(value: unknown): string {
  const collapse = (text: string): string => text.replace(/\s{2,}|[^\S ]/g, " ").trim();
  if (value instanceof Markup && value.kind === "inline") return collapse(titleText(value.html));
  return decodeEntities(collapse(without(without(withoutMarkers(toText(value)), "<!--", "-->"), "<", ">")));
}

function percentEncode(value: unknown): string {
  // Going through bytes replaces half a surrogate pair, which could not be encoded.
  const text = Buffer.from(withoutMarkers(toText(value))).toString();
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function urlEncode(value: unknown): string {
  if (isText(value) || !isIterable(value)) return percentEncode(value).replaceAll("%2F", "/");
  const pairs = pairsOf(value).map((pair) => pair.map(percentEncode).join("="));
  return pairs.join("&").replaceAll("%20", "+");
}

function jsonString(text: string): string {
  const hex = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(withoutMarkers(text)).replace(/[<>&'\x7f-\uffff]/g, hex);
}

/** JSON as Python writes it, with sorted keys. It is safe in a script and in single quotes. */
function toJson(value: unknown, step: string | undefined, margin = "\n"): string {
  if (value === undefined) fail("An undefined value cannot be written as JSON", "Put |default(none) before |tojson");
  if (typeof value === "string") return jsonString(value);
  if (typeof value === "number" && Number.isFinite(value)) return toText(value);
  if (!isObject(value) && typeof value !== "function") return String(value);
  if ("toJSON" in value && typeof value.toJSON === "function") return toJson(value.toJSON(), step, margin);
  const inner = margin + (step ?? "");
  const enclose = (open: string, items: string[], close: string): string =>
    step === undefined || items.length === 0
      ? open + items.join(", ") + close
      : open + inner + items.join(`,${inner}`) + margin + close;
  if (Array.isArray(value))
    return enclose(
      "[",
      value.map((item) => toJson(item, step, inner)),
      "]",
    );
  if (!isDict(value)) fail(`Cannot write ${kindOf(value)} as JSON`, "Pick the fields that you need into a dict");
  const pairs = sortedBy(entriesOf(value), ([key]) => key, false);
  return enclose(
    "{",
    pairs.map(([key, item]) => `${jsonString(String(key))}: ${toJson(item, step, inner)}`),
    "}",
  );
}

function xmlAttributes(this: Invocation, dict: unknown, autospace: unknown = true): Markup {
  const attributes = entriesOf(dict)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => {
      if (/[\s/>=]/.test(toText(key))) fail(`"${key}" cannot be the name of an attribute`);
      return `${toHtml(key)}="${toHtml(seenWith(this.autoescape, value))}"`;
    });
  return new Markup((isTrue(autospace) && attributes.length > 0 ? " " : "") + attributes.join(" "), "field");
}

export const HTML_FILTERS: Definitions = {
  "safe(value)": (value) => new Markup(toText(value)),
  "escape(s)": (value) => new Markup(toHtml(value)),
  "e(s)": (value) => new Markup(toHtml(value)),
  "forceescape(value)": (value) => new Markup(escapeText(withoutMarkers(toText(value)))),
  "striptags(value)": stripTags,
  "urlencode(value)": urlEncode,
  "tojson(value, indent?)": (value, indent = null) =>
    new Markup(toJson(value, indent === null ? undefined : indentation(indent))),
  "xmlattr(d, autospace?)": xmlAttributes,
  "urlize(value, trim_url_limit?, nofollow?, target?, rel?, extra_schemes?)": urlize,
};
