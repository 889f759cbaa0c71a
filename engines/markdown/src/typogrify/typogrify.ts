import { attributesOf, type Piece, scanHtml } from "@site/text";
import { type Dashes, smartenPunctuation } from "./punctuation.ts";
import { LOOKS_INLINE, preventWidows, TEXT_BLOCK } from "./widows.ts";

/** Code and formulas would change their meaning, and SVG has no `span`. */
const ALWAYS_IGNORED = ["pre", "code", "math", ".math", "svg"];
const TYPED_TEXT = new Set(["kbd", "samp", "tt"]);
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

const AMPERSAND = /(\s|&nbsp;)&(?:amp;|#38;)?(\s|&nbsp;)/g;
const CAPITALS =
  /&#?\w+;|(?<![\p{L}\p{N}_])(?:(?=\d*[A-Z]\d*[A-Z])[A-Z\d]+(?![\p{L}\p{N}_])|[A-Z]+\.(?:\s?[A-Z]+\.)+(?=[\s\p{L}\p{N}_]|$))/gu;
const MAY_HOLD_CAPITALS = /[A-Z](?:\d*|\.\s?)[A-Z]/;
const INITIAL_QUOTE = /^(\s*)(?:("|&ldquo;|&#8220;)|('|&lsquo;|&#8216;))/;

function markCapitals(text: string): string {
  if (!MAY_HOLD_CAPITALS.test(text)) return text;
  return text.replace(CAPITALS, (word) => (word.startsWith("&") ? word : `<span class="caps">${word}</span>`));
}

function markInitialQuote(text: string): string {
  return text.replace(INITIAL_QUOTE, (_, space: string, double?: string, single?: string) => {
    return `${space}<span class="${double ? "dquo" : "quo"}">${double ?? single}</span>`;
  });
}

/** Tells the opening tags that match one of `tag`, `.class`, `#id`, `tag.class` and `tag#id`. */
function matcher(selectors: string[]): (tag: Piece) => boolean {
  const rules = selectors.map((selector) => selector.split(/([.#])/));
  return (tag) =>
    rules.some(([name, sign, value = ""]) => {
      if (name && name.toLowerCase() !== tag.name) return false;
      if (!sign) return Boolean(name);
      if (!tag.html.includes(value)) return false;
      const given = attributesOf(tag).get(sign === "." ? "class" : "id") ?? "";
      return given.split(/\s+/).includes(value);
    });
}

/** The index of the piece that ends the element opened at `start`. */
function elementEnd(pieces: Piece[], start: number): number {
  const tag = pieces[start] as Piece;
  if (VOID.test(tag.name)) return start;
  let depth = 0;
  for (let at = start; at < pieces.length; at++) {
    const { name, kind, html } = pieces[at] as Piece;
    if (name !== tag.name) continue;
    if (!html.endsWith("/>")) depth += kind === "open" ? 1 : -1;
    if (depth === 0) return at;
  }
  return pieces.length;
}

export interface TypogrifyOptions {
  /** Elements to leave alone, as names or simple selectors. */
  ignoreTags?: string[];
  /** Any of `amp`, `smartypants`, `caps`, `initial_quotes` and `widont`. */
  omitFilters?: string[];
  dashes?: Dashes;
}

/** Gives HTML curly quotes, dashes, no widows, and spans for a theme to style. */
export function typogrify(html: string, options: TypogrifyOptions = {}): string {
  const { ignoreTags = [], omitFilters = [], dashes = "default" } = options;
  const uses = (filter: string): boolean => !omitFilters.includes(filter);
  const isIgnored = matcher([...ALWAYS_IGNORED, ...ignoreTags]);
  const pieces = scanHtml(html);
  const typedTags: string[] = [];
  let previous = "";
  let startsBlock = true;

  const improve = (original: string): string => {
    const isSmart = uses("smartypants") && typedTags.length === 0;
    let text = isSmart ? smartenPunctuation(original, previous, dashes) : original;
    previous = original;
    if (uses("amp")) text = text.replace(AMPERSAND, '$1<span class="amp">&amp;</span>$2');
    if (uses("caps") && typedTags.at(-1) !== "kbd") text = markCapitals(text);
    return startsBlock && uses("initial_quotes") ? markInitialQuote(text) : text;
  };

  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at] as Piece;
    if (piece.kind === "text") {
      piece.html = improve(piece.html);
      startsBlock &&= !piece.html.trim();
    } else if (piece.kind !== "open") {
      if (piece.name === typedTags.at(-1)) typedTags.pop();
      startsBlock = false;
    } else if (isIgnored(piece)) {
      // As in Pelican, what follows is taken for the start of a text.
      at = elementEnd(pieces, at);
      previous = "";
      startsBlock = true;
    } else {
      if (TYPED_TEXT.has(piece.name)) typedTags.push(piece.name);
      startsBlock = TEXT_BLOCK.test(piece.name) || (startsBlock && LOOKS_INLINE.test(piece.name));
    }
  }
  const improved = pieces.map((piece) => piece.html).join("");
  return uses("widont") ? preventWidows(improved, matcher(ALWAYS_IGNORED)) : improved;
}
