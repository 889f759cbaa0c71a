import { fail } from "../errors.ts";
import { joinMarkup, like, partOf, seenWith, withCase } from "../escaping.ts";
import { Markup } from "../values.ts";
import type { Definitions } from "./calls.ts";
import { pad } from "./number-format.ts";
import { toText } from "./printing.ts";
import { allowedLength, isText, isTrue, kindOf, lengthOf, type Text, toInteger, toList } from "./values.ts";

function textArgument(value: unknown): string {
  return isText(value) ? value.toString() : fail(`Expected a string, but got ${kindOf(value)}`);
}

function separatorArgument(value: unknown): string {
  return textArgument(value) || fail("The separator is empty");
}

/** A count, where none or a negative one means no limit. */
function limitOf(count: unknown): number {
  const limit = toInteger(count ?? -1);
  return limit < 0 ? Number.POSITIVE_INFINITY : limit;
}

/** U+FFFF stands for a tag while `withCase` is at work. */
export function capitalize(text: string): string {
  return text.toLowerCase().replace(/[^\uffff]/u, (first) => first.toUpperCase());
}

function titleCase(text: string): string {
  return text.replace(/\p{Cased}+/gu, capitalize);
}

export function strip(value: unknown, characters: unknown, sides: "both" | "start" | "end" = "both"): Text {
  const text = toText(value);
  if (characters === undefined || characters === null) {
    return like(value, sides === "both" ? text.trim() : sides === "start" ? text.trimStart() : text.trimEnd());
  }
  const unwanted = new Set(textArgument(characters));
  const points = [...text];
  const wanted = (point: string): boolean => !unwanted.has(point);
  const start = sides === "end" ? 0 : points.findIndex(wanted);
  const end = sides === "start" ? points.length : points.findLastIndex(wanted) + 1;
  return like(value, start < 0 ? "" : points.slice(start, end).join(""));
}

export function replace(value: unknown, old: string, replacement: unknown, count: unknown): Text {
  const text = toText(value);
  const added = partOf(value, replacement);
  if (count === undefined && !text.includes(old)) return like(value, text);
  const pieces = old ? text.split(old) : ["", ...text, ""];
  const untouched = pieces.splice(limitOf(count) + 1);
  return like(value, [pieces.join(added), ...untouched].join(old));
}

export function center(value: unknown, width: unknown, fill: unknown = " "): Text {
  const text = toText(value);
  const room = allowedLength(toInteger(width) - lengthOf(text));
  // Python gives the odd character to the left when the width is odd.
  const before = Math.floor(room / 2) + (room & toInteger(width) & 1);
  const filler = partOf(value, fill);
  return like(value, filler.repeat(before) + text + filler.repeat(room - before));
}

export function splitLines(text: string, keepEnds = false): string[] {
  const pieces = text.split(/(\r\n|[\n\r\v\f\x85\u2028\u2029])/);
  if (pieces.at(-1) === "") pieces.pop();
  return pieces.flatMap((line, at) => (at % 2 ? [] : [keepEnds ? line + (pieces[at + 1] ?? "") : line]));
}

function split(value: unknown, separator: unknown, maxsplit: unknown, fromEnd: boolean): Text[] {
  const text = toText(value);
  const limit = limitOf(maxsplit);
  const atSpaces = separator === undefined || separator === null;
  const glue = atSpaces ? "" : separatorArgument(separator);
  const pieces = atSpaces ? (text.match(fromEnd ? /(?<!\s)\s*\S+/g : /\S+\s*/g) ?? []) : text.split(glue);
  const rest = fromEnd ? pieces.splice(0, Math.max(0, pieces.length - limit)) : pieces.splice(limit);
  const parts = atSpaces ? pieces.map((piece) => piece.trim()) : pieces;
  if (rest.length > 0) parts.splice(fromEnd ? 0 : parts.length, 0, rest.join(glue));
  return parts.map((part) => like(value, part));
}

function partition(value: unknown, separator: unknown, fromEnd: boolean): Text[] {
  const text = toText(value);
  const glue = separatorArgument(separator);
  const at = fromEnd ? text.lastIndexOf(glue) : text.indexOf(glue);
  const whole = fromEnd ? ["", "", text] : [text, "", ""];
  return (at < 0 ? whole : [text.slice(0, at), glue, text.slice(at + glue.length)]).map((part) => like(value, part));
}

/** The part of a text that `start` and `end` arguments select. */
function within(value: unknown, start: unknown, end: unknown): string {
  if (start === undefined && end === undefined) return toText(value);
  const points = toList(value);
  return points.slice(toInteger(start ?? 0), toInteger(end ?? points.length)).join("");
}

function finder(method: "indexOf" | "lastIndexOf", mustFind: boolean): Definitions[string] {
  return (self, wanted, start, end) => {
    const text = within(self, start, end);
    const at = text[method](textArgument(wanted));
    if (at < 0) return mustFind ? fail(`"${wanted}" is not in the string`) : -1;
    return lengthOf(within(self, 0, start ?? 0)) + lengthOf(text.slice(0, at));
  };
}

function affixTest(method: "startsWith" | "endsWith"): Definitions[string] {
  return (self, affix, start, end) => [affix].flat().some((one) => within(self, start, end)[method](textArgument(one)));
}

function justifier(align: string): Definitions[string] {
  return (self, width, fill = " ") =>
    like(self, pad(toText(self), { align, width: toInteger(width), fill: partOf(self, fill) }));
}

function matches(pattern: RegExp): (value: unknown) => boolean {
  return (value) => pattern.test(toText(value));
}

export const isLower = (value: unknown): boolean =>
  /\p{Ll}/u.test(toText(value)) && !/[\p{Lu}\p{Lt}]/u.test(toText(value));
export const isUpper = (value: unknown): boolean =>
  /\p{Lu}/u.test(toText(value)) && !/[\p{Ll}\p{Lt}]/u.test(toText(value));

function swapCase(text: string): string {
  return text.replace(/\p{Cased}/gu, (letter) => (isLower(letter) ? letter.toUpperCase() : letter.toLowerCase()));
}

function expandTabs(line: string, size: number): string {
  return line
    .split("\t")
    .reduce((done, piece) => done + " ".repeat(size > 0 ? size - (done.length % size) : 0) + piece);
}

export const STRING_METHODS: Definitions = {
  "lower(self)": (self) => withCase(self, (text) => text.toLowerCase()),
  "upper(self)": (self) => withCase(self, (text) => text.toUpperCase()),
  "casefold(self)": (self) => withCase(self, (text) => text.toUpperCase().toLowerCase()),
  "capitalize(self)": (self) => withCase(self, capitalize),
  "title(self)": (self) => withCase(self, titleCase),
  "swapcase(self)": (self) => withCase(self, swapCase),

  "strip(self, chars?)": (self, characters) => strip(self, characters),
  "lstrip(self, chars?)": (self, characters) => strip(self, characters, "start"),
  "rstrip(self, chars?)": (self, characters) => strip(self, characters, "end"),
  "removeprefix(self, prefix)": (self, prefix) =>
    toText(self).startsWith(textArgument(prefix)) ? replace(self, toText(prefix), "", 1) : self,
  "removesuffix(self, suffix)": (self, suffix) =>
    textArgument(suffix) && toText(self).endsWith(toText(suffix)) ? partition(self, suffix, true)[0] : self,
  "replace(self, old, new, count?)": (self, old, added, count) => replace(self, textArgument(old), added, count),

  "center(self, width, fillchar?)": center,
  "ljust(self, width, fillchar?)": justifier("<"),
  "rjust(self, width, fillchar?)": justifier(">"),
  "zfill(self, width)": (self, width) =>
    like(self, toText(self).replace(/^[-+]?/, `$&${"0".repeat(allowedLength(toInteger(width) - lengthOf(self)))}`)),
  "expandtabs(self, tabsize?)": (self, size = 8) =>
    like(
      self,
      toText(self).replace(/.+/g, (line) => expandTabs(line, toInteger(size))),
    ),

  "split(self, sep?, maxsplit?)": (self, separator, limit) => split(self, separator, limit, false),
  "rsplit(self, sep?, maxsplit?)": (self, separator, limit) => split(self, separator, limit, true),
  "splitlines(self, keepends?)": (self, keep) => splitLines(toText(self), isTrue(keep)).map((line) => like(self, line)),
  "partition(self, sep)": (self, separator) => partition(self, separator, false),
  "rpartition(self, sep)": (self, separator) => partition(self, separator, true),
  "join(self, iterable)"(self, items) {
    const values = toList(items).map((value) => seenWith(this.autoescape, value));
    return this.autoescape || self instanceof Markup ? joinMarkup(values, self) : values.map(toText).join(toText(self));
  },
  // Themes written for Python 2 call these, and every string here is already text.
  "encode(self, encoding?, errors?)": (self) => self,
  "decode(self, encoding?, errors?)": (self) => self,

  "startswith(self, prefix, start?, end?)": affixTest("startsWith"),
  "endswith(self, suffix, start?, end?)": affixTest("endsWith"),
  "find(self, sub, start?, end?)": finder("indexOf", false),
  "rfind(self, sub, start?, end?)": finder("lastIndexOf", false),
  "index(self, sub, start?, end?)": finder("indexOf", true),
  "rindex(self, sub, start?, end?)": finder("lastIndexOf", true),
  "count(self, sub, start?, end?)": (self, wanted, start, end) => {
    const text = within(self, start, end);
    return textArgument(wanted) ? text.split(toText(wanted)).length - 1 : lengthOf(text) + 1;
  },

  "islower(self)": isLower,
  "isupper(self)": isUpper,
  "istitle(self)": (self) => /\p{Cased}/u.test(toText(self)) && titleCase(toText(self)) === toText(self),
  "isalpha(self)": matches(/^\p{L}+$/u),
  "isalnum(self)": matches(/^[\p{L}\p{N}]+$/u),
  "isdecimal(self)": matches(/^\p{Nd}+$/u),
  "isdigit(self)": matches(/^[\p{Nd}²³¹⁰⁴-⁹₀-₉]+$/u),
  "isnumeric(self)": matches(/^\p{N}+$/u),
  "isspace(self)": matches(/^\s+$/),
  "isascii(self)": matches(/^\p{ASCII}*$/u),
  "isidentifier(self)": matches(/^[\p{ID_Start}_]\p{ID_Continue}*$/u),
  "isprintable(self)": matches(/^(?:[^\p{C}\p{Z}]| )*$/u),
};
