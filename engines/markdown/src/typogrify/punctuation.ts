export type Dashes = "default" | "oldschool" | "oldschool_inverted";

const EN_DASH = "&#8211;";
const EM_DASH = "&#8212;";
const DASHES: Record<Dashes, Record<string, string>> = {
  default: { "--": EM_DASH },
  oldschool: { "--": EN_DASH, "---": EM_DASH },
  oldschool_inverted: { "--": EM_DASH, "---": EN_DASH },
};
const SIGNS: Record<string, string> = { "...": "&#8230;", ". . .": "&#8230;", "``": "&#8220;", "''": "&#8221;" };
const QUOTES = { "'": ["&#8216;", "&#8217;"], '"': ["&#8220;", "&#8221;"] } as const;
type Quote = keyof typeof QUOTES;

const WORTH_A_LOOK = /["'\\`]|--|\. ?\.|&quot;/;
const SIGN = /\\[\\"'.`-]|&quot;|\.\.\.|\. \. \.|``|''|--/g;
const SIGN_OR_LONG_DASH = new RegExp(`${SIGN.source}-?`, "g");

const STARTS_WORD = /^[\p{L}\p{N}_]/u;
const STARTS_WITH_LONE_SIGN = /^[!#-%(-/:-@[-`{-~](?![\p{L}\p{N}_])/u;
const ENDS_WORD = /[\p{L}\p{N}_]$/u;
const ENDS_IN_GAP = /(?:\s|&nbsp;|&[mn]dash;)$/;
const MAY_BE_QUOTED = /[^ \t\r\n[{(-]$/;

/** Whether a quotation mark closes, by the few characters on each side of it. */
function closes(quote: Quote, before: string, after: string): boolean {
  const other = quote === '"' ? "'" : '"';
  if (after[0] === other && STARTS_WORD.test(after.slice(1))) return false;
  if (STARTS_WORD.test(after) && (before.endsWith(other) || ENDS_IN_GAP.test(before))) return false;
  // As in `"<a>Title</a>", and`.
  if (quote === '"' && !before && STARTS_WITH_LONE_SIGN.test(after)) return true;
  if (quote === '"') return /^\s/.test(after) || MAY_BE_QUOTED.test(before);
  if (/^\d/.test(after)) return /^\d\ds/.test(after) && ENDS_WORD.test(before);
  return MAY_BE_QUOTED.test(before);
}

/**
 * Curls the quotes of one run of text, and sets its dashes and ellipses. A backslash keeps a sign
 * as it is. `previous` is the run before, which decides about a quote that stands alone between tags.
 */
export function smartenPunctuation(text: string, previous: string, dashes: Dashes): string {
  if (!WORTH_A_LOOK.test(text)) return text;
  const signed = text.replace(dashes === "default" ? SIGN : SIGN_OR_LONG_DASH, (sign) => {
    if (sign === "&quot;") return '"';
    return SIGNS[sign] ?? DASHES[dashes][sign] ?? `&#${sign.charCodeAt(1)};`;
  });
  let closedAt = -2;
  return signed.replace(/["']/g, (mark, at: number) => {
    const quote = mark as Quote;
    const before = signed.slice(Math.max(0, at - "&mdash;".length), at);
    const after = signed.slice(at + 1, at + 4);
    const reopens = closedAt === at - 1 && before.endsWith(quote) && !/^\s/.test(after);
    const closing = signed === quote ? /\S/.test(previous.slice(-1)) : !reopens && closes(quote, before, after);
    if (closing) closedAt = at;
    return QUOTES[quote][closing ? 1 : 0];
  });
}
