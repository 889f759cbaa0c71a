/**
 * Guesses at how to set one field in a source's header, whatever its format. A guess may be wrong,
 * so whoever asks must read the result.
 */
import { capitalised, escapeRegex } from "@site/text";

type Value = string | boolean;

/** Further matches are in the body. */
const MOST_MATCHES = 4;
const META_TAG = /<meta\s(?:"[^"]*"|'[^']*'|[^"'>])*>/gi;

/** The start of `Key:`, `:key:`, `"key":` or `key =`, on a line of its own or within braces. */
const keyPattern = (key: string): string =>
  String.raw`(?<=^[ \t]*|[{,][ \t]*)(?<open>:|["']?)(?<name>${escapeRegex(key)})(?<sign>["']?[ \t]*[:=])`;
/** A value may start on the next line, after YAML's `>-` or without it. */
const GAP = String.raw`(?<gap>[ \t]*(?:[>|][+-]?[ \t]*)?[\r\n]+[ \t]+|[ \t]*)`;
/** Up to the end of the line or a comment; or, within braces, up to a comma. */
const VALUES = [String.raw`"[^"\r\n]*"|'[^'\r\n]*'|.*?(?=[ \t]+#|[ \t]*$)`, String.raw`.*?(?=[ \t]*[,}])`];

function matches(text: string, pattern: string): RegExpExecArray[] {
  return [...text.matchAll(new RegExp(pattern, "gim"))].slice(0, MOST_MATCHES);
}

function metaTags(text: string, key: string): RegExpExecArray[] {
  const name = new RegExp(`\\sname\\s*=\\s*["']?${escapeRegex(key)}["'\\s/>]`, "i");
  return [...text.matchAll(META_TAG)].filter(([tag]) => name.test(tag)).slice(0, MOST_MATCHES);
}

/** Text keeps its quotes, and TOML needs them. */
function spelled(value: Value, old: string, sign: string): string {
  const quote = /^["']/.exec(old)?.[0] ?? (sign.endsWith("=") && typeof value === "string" ? '"' : "");
  return `${quote}${value}${quote}`;
}

/** The text with the field's value replaced, in each place where it may stand. */
export function replacements(text: string, key: string, value: Value): string[] {
  const put = ({ index, 0: old }: RegExpExecArray, part: string): string =>
    text.slice(0, index) + part + text.slice(index + old.length);
  const inTags = metaTags(text, key).map((tag) =>
    put(
      tag,
      tag[0].replace(
        /(\scontents?\s*=\s*)("[^"]*"|'[^']*'|[^\s>]*)/i,
        (_, start, old) => start + spelled(value, old, "="),
      ),
    ),
  );
  const onLines = VALUES.flatMap((form) => matches(text, `${keyPattern(key)}${GAP}(?<old>${form})`)).map((match) => {
    const { open, name, sign = "", gap, old = "" } = match.groups ?? {};
    return put(
      match,
      `${open}${name}${sign}${gap || (old && !sign.startsWith(":") ? "" : " ")}${spelled(value, old, sign)}`,
    );
  });
  return [...inTags, ...onLines];
}

/** The text with a new field, before the field `neighbour` and in its style. */
export function insertions(text: string, key: string, value: Value, neighbour: string): string[] {
  const put = (index: number, field: string, comma = ""): string => {
    const indent = /(?<=^|[\r\n])[ \t]*$/.exec(text.slice(0, index))?.[0];
    const space = indent === undefined ? " " : (/\r\n|\r|\n/.exec(text)?.[0] ?? "\n") + indent;
    return text.slice(0, index) + field + comma + space + text.slice(index);
  };
  const tags = /<meta\s[^>]*name/i.test(text) ? metaTags(text, neighbour) : matches(text, "<title[ >]");
  const onLines = matches(text, keyPattern(neighbour)).flatMap(
    ({ index, groups: { open = "", name = "", sign = "" } = {} }) => {
      const field = `${open}${/^[A-Z]/.test(name) ? capitalised(key) : key}${sign} ${spelled(value, open, sign)}`;
      return [put(index, field), put(index, field, ",")];
    },
  );
  return [...onLines, ...tags.map(({ index }) => put(index, `<meta name="${key}" content="${value}">`))];
}
