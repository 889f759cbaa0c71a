// What a UTF-16 code unit does to the count. The first two are also the values of `inWord`.
const SPACE = 0;
const LETTER = 1;
/** Neither starts nor ends a word: `don't` is one, a lone dash none. */
const PUNCTUATION = 2;
const MARKUP = 3;
/** Chinese and Japanese. */
const IDEOGRAPH = 4;
/** Thai, Lao, Burmese and Khmer, which put no spaces between words either. */
const UNSPACED = 5;

const IDEOGRAPHS_PER_WORD = 2;
const UNSPACED_PER_WORD = 5;

/** Later ranges win. */
const RANGES: [first: string, last: string, kind: number][] = [
  ["\0", " ", SPACE],
  ["!", "\u00bf", PUNCTUATION],
  ["0", "9", LETTER],
  ["A", "Z", LETTER],
  ["a", "z", LETTER],
  ["<", "<", MARKUP],
  ["&", "&", MARKUP],
  ["\u00a0", "\u00a0", SPACE],
  ["\u0e00", "\u0eff", UNSPACED],
  ["\u1000", "\u109f", UNSPACED],
  ["\u1780", "\u17ff", UNSPACED],
  ["\u2000", "\u2bff", PUNCTUATION],
  ["\u2000", "\u200b", SPACE],
  ["\u2014", "\u2014", SPACE],
  ["\u3000", "\u303f", SPACE],
  ["\u3040", "\u312f", IDEOGRAPH],
  ["\u3400", "\u9fff", IDEOGRAPH],
  // Surrogates: emoji, but for the first halves of the rare ideographs.
  ["\ud800", "\udfff", PUNCTUATION],
  ["\ud840", "\ud8bf", IDEOGRAPH],
  ["\uf900", "\ufaff", IDEOGRAPH],
  ["\ufe00", "\ufe0f", PUNCTUATION],
  ["\uff01", "\uff0f", SPACE],
  ["\uff1a", "\uff20", SPACE],
  ["\uff66", "\uff9f", IDEOGRAPH],
];

const KINDS = new Uint8Array(0x10000).fill(LETTER);
for (const [first, last, kind] of RANGES) KINDS.fill(kind, first.charCodeAt(0), last.charCodeAt(0) + 1);

const WITHIN_WORD =
  /<\/?(?:a|abbr|b|code|del|em|i|ins|mark|s|small|span|strong|sub|sup|u|wbr)(?:>|\s(?:[^<>"]|"[^"]*")*>)|&(?!nbsp|e[mn]sp|mdash|#160;)#?\w+;/iy;
const BETWEEN_WORDS =
  /<!--[\s\S]*?(?:-->|$)|<(script|style|svg|template|annotation|rt)[\s>][\s\S]*?(?:<\/\1\s*>|$)|<\/?[a-z](?:[^<>"]|"[^"]*")*>|&#?\w+;/iy;

/** Where a match at `at` ends, or 0. */
function endOf(pattern: RegExp, html: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(html) ? pattern.lastIndex : 0;
}

/** `units` starts with the code units of `html`. */
function countWords(html: string, units: Uint16Array): number {
  const { length } = html;
  const kinds = KINDS;
  let words = 0;
  let ideographs = 0;
  let unspaced = 0;
  let inWord = SPACE;
  for (let at = 0; at < length; at++) {
    const kind = kinds[units[at] as number] as number;
    if (kind <= LETTER) {
      words += kind & ~inWord;
      inWord = kind;
    } else if (kind === MARKUP) {
      const within = endOf(WITHIN_WORD, html, at);
      if (!within) inWord = SPACE;
      at = Math.max(at, (within || endOf(BETWEEN_WORDS, html, at)) - 1);
    } else if (kind !== PUNCTUATION) {
      if (kind === IDEOGRAPH) ideographs++;
      else unspaced++;
      inWord = SPACE;
    }
  }
  return words + ideographs / IDEOGRAPHS_PER_WORD + unspaced / UNSPACED_PER_WORD;
}

/** Counts the words that a reader sees, in one pass: it runs over every byte of a site. */
export function wordCounter(): (html: string) => number {
  // An array is read faster than a string that was joined from pieces, and one serves every text.
  let units = new Uint16Array(0);
  return (html) => {
    if (units.length < html.length) units = new Uint16Array(html.length * 2);
    Buffer.from(units.buffer).write(html, "utf16le");
    return countWords(html, units);
  };
}
