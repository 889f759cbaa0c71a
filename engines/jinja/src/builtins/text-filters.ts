import { fail } from "../errors.ts";
import { like, partOf, seenWith, toHtml, withCase } from "../escaping.ts";
import type { Definitions, Invocation } from "../python/calls.ts";
import { dictOf, sortedBy } from "../python/comparing.ts";
import { percentFormat } from "../python/formatting.ts";
import { represent, toText } from "../python/printing.ts";
import { capitalize, center, replace, splitLines, strip } from "../python/string-methods.ts";
import {
  allowedLength,
  entriesOf,
  isDict,
  isText,
  isTrue,
  lengthOf,
  type Text,
  toInteger,
  toSequence,
} from "../python/values.ts";
import { titleText } from "../titles.ts";
import { Markup } from "../values.ts";

/** A title is cut and wrapped by what a reader sees, so that no tag or entity is broken. */
function readable(value: unknown): unknown {
  return value instanceof Markup && value.kind === "inline" ? titleText(value.html) : value;
}

export function indentation(width: unknown): string {
  return isText(width) ? width.toString() : " ".repeat(allowedLength(toInteger(width)));
}

function format(this: Invocation, value: unknown, ...args: unknown[]): Text {
  const { keywords, autoescape } = this;
  if (keywords.size > 0) {
    if (args.length > 0) fail('"format" takes values with names or without, not both');
    return percentFormat(value, dictOf([...keywords].map(([name, one]) => [name, seenWith(autoescape, one)])));
  }
  // Old themes write CATEGORY_FEED_ATOM|format(category.slug), from when that setting held "%s" and not "{slug}".
  const text = toText(value);
  const field = /\{(?:slug|lang|name)\}/g;
  if (args.length === 1 && !text.includes("%s") && text.search(field) >= 0) {
    return like(
      value,
      text.replace(field, () => partOf(value, args[0])),
    );
  }
  return percentFormat(value, args);
}

function truncate(
  value: unknown,
  length: unknown = 255,
  killwords: unknown,
  end: unknown = "...",
  leeway?: unknown,
): unknown {
  const source = readable(value);
  const room = toInteger(length) - lengthOf(end);
  if (room < 0) fail(`"truncate" cannot fit "${end}" into ${length} characters`);
  if (lengthOf(source) <= toInteger(length) + toInteger(leeway ?? 5)) return value;
  // A character is at most two code units, so the rest of a long text need not be looked at.
  const start = toSequence(toText(source).slice(0, 2 * room)).slice(0, room);
  const kept = typeof start === "string" ? start : start.join("");
  const space = isTrue(killwords) ? -1 : kept.lastIndexOf(" ");
  return like(source, (space < 0 ? kept : kept.slice(0, space)) + partOf(source, end));
}

function indent(value: unknown, width: unknown = 4, first: unknown, blank: unknown): Text {
  const prefix = partOf(value, indentation(width));
  const lines = splitLines(`${toText(value)}\n`).map((line, index) => {
    const indented = index === 0 ? isTrue(first) : line !== "" || isTrue(blank);
    return indented ? prefix + line : line;
  });
  return like(value, lines.join("\n"));
}

function wrapLine(line: string, width: number, breakWords: boolean, breakAtHyphens: boolean): string[] {
  const chunks = line.split(breakAtHyphens ? /([ \t]+)|(?<=\p{L}{2}-|\p{L}-\p{L}-)(?=\p{L}-?\p{L})/u : /([ \t]+)/);
  const lines: string[] = [];
  let current = "";
  const endLine = (): void => {
    if (current.trim()) lines.push(current.trimEnd());
    current = "";
  };
  for (let chunk of chunks.filter(Boolean)) {
    while (breakWords && chunk.length > width && chunk.trim()) {
      const room = Math.max(0, width - current.length);
      const hyphen = breakAtHyphens ? chunk.slice(0, room).lastIndexOf("-") : -1;
      const cut = hyphen > 0 ? hyphen + 1 : room;
      current += chunk.slice(0, cut);
      chunk = chunk.slice(cut);
      endLine();
    }
    if (current.length + chunk.length > width) endLine();
    if (current || chunk.trim() || lines.length === 0) current += chunk;
  }
  endLine();
  return lines;
}

function wordwrap(
  value: unknown,
  width: unknown = 79,
  breakWords: unknown = true,
  glue?: unknown,
  hyphens: unknown = true,
): Text {
  if (toInteger(width) < 1) fail('The width of "wordwrap" must be above zero');
  const source = readable(value);
  const newline = partOf(source, glue ?? "\n");
  const paragraphs = splitLines(toText(source)).map((line) =>
    wrapLine(line, toInteger(width), isTrue(breakWords), isTrue(hyphens)),
  );
  return like(source, paragraphs.map((lines) => lines.join(newline)).join(newline));
}

function prettyPrint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(prettyPrint).join(", ")}]`;
  if (!isDict(value)) return represent(value);
  const pairs = sortedBy(entriesOf(value), ([key]) => key, false);
  return `{${pairs.map(([key, item]) => `${represent(key)}: ${prettyPrint(item)}`).join(", ")}}`;
}

export const TEXT_FILTERS: Definitions = {
  "string(value)": (value) => like(value, toText(value)),
  "lower(s)": (value) => withCase(value, (text) => text.toLowerCase()),
  "upper(s)": (value) => withCase(value, (text) => text.toUpperCase()),
  "capitalize(s)": (value) => withCase(value, capitalize),
  "title(s)": (value) => withCase(value, (text) => text.replace(/[^-\s({[<]+/g, capitalize)),
  "trim(value, chars?)": (value, characters) => strip(value, characters),
  "center(value, width?)": (value, width = 80) => center(value, width),
  "replace(s, old, new, count?)"(value, old, added, count) {
    if (!this.autoescape) return replace(toText(value), toText(old), added, count);
    const source = added instanceof Markup ? new Markup(toHtml(value)) : value;
    return replace(source, toText(old), added, count);
  },
  "format(value, *, **)": format,
  "truncate(s, length?, killwords?, end?, leeway?)": truncate,
  "indent(s, width?, first?, blank?)": indent,
  "wordwrap(s, width?, break_long_words?, wrapstring?, break_on_hyphens?)": wordwrap,
  "wordcount(s)": (value) => toText(readable(value)).match(/[\p{L}\p{N}_]+/gu)?.length ?? 0,
  "pprint(value)": prettyPrint,
};
