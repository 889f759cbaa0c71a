/** Finds the formulas in the text of a paragraph. */

export interface Found {
  end: number;
  /** Without dollars or brackets. An environment keeps its `\begin` and `\end`. */
  tex: string;
  display: boolean;
}

/** The longest formula looked for, which keeps the search linear. */
const REACH = "{1,8000}?";
/** Stands for text that is taken. */
const BLANK = "\0";

const pattern = (...choices: string[]): RegExp => new RegExp(choices.join("|"), "gd");
const CODE = new RegExp(String.raw`(?<![\\\x60])(\x60+)(?!\x60)[^]${REACH}(?<!\x60)\1(?!\x60)`, "g");
const ENVIRONMENT = String.raw`(?<whole>\\begin\{(?<name>[a-zA-Z]+\*?)\}[^]${REACH}\\end\{\k<name>\})`;
const PRICE = String.raw`\d[\d.,]*\s+(?:[a-zA-Z]{3,}|or|to|US)[\s$]`;
const ADDRESS = String.raw`://|\]\(/`;

/**
 * A dollar opens before a character that is no space, and closes at the next dollar, if no space is before that
 * and no digit after it. So "$5 or $6" and "$5-$6" are prices. An escape, a tag or a link's address is passed over.
 */
const STRICT = pattern(
  String.raw`\$\$(?<display>(?:\\[^]|[^\\\0])${REACH})\$\$`,
  String.raw`\$(?![\s$]|${PRICE})(?<inline>(?:\\[^]|(?!${ADDRESS})[^\\$\0])${REACH})(?<!\s)\$(?!\d)`,
  String.raw`\\\((?<parens>[^\0]${REACH})\\\)`,
  // Within a line, these are brackets that were escaped so as not to make a link.
  String.raw`(?<=^|\n)\\\[(?<brackets>[^\0]${REACH})\\\](?=\n|$)`,
  ENVIRONMENT,
  String.raw`(?<reference>\\(?:eq)?ref\{[^{}\s]+\})`,
  String.raw`\\[^]|\$\$+|\]\([^\s)]*|https?://[^\s<>]*|</?[a-zA-Z][^<>]*>`,
);

/** Pelican's plugin finds the displayed formulas first, and lets a formula hold dollars. */
const DISPLAYED = pattern(String.raw`\$\$(?<display>[^]${REACH})\$\$`, ENVIRONMENT);
const INLINE = String.raw`\$(?<inline>[^]${REACH})(?<!\s)\$`;

const NOTATIONS = {
  strict: [STRICT],
  pelican: [DISPLAYED, pattern(INLINE)],
  escapable: [DISPLAYED, pattern(String.raw`(?<!\\)${INLINE}`)],
};
export type Notation = keyof typeof NOTATIONS;

/** By where each starts. Of two that overlap, the parser meets the outer one first. */
export function findFormulas(text: string, notation: Notation): Map<number, Found> {
  const found = new Map<number, Found>();
  let rest = text.replace(CODE, (code) => BLANK.repeat(code.length));
  for (const pass of NOTATIONS[notation]) {
    const searched = rest;
    rest = "";
    for (const { 0: written, index, indices } of searched.matchAll(pass)) {
      const { display, brackets, whole, inline, parens, reference } = indices?.groups ?? {};
      const inside = display ?? brackets ?? whole ?? inline ?? parens ?? reference;
      if (!inside) continue;
      const end = index + written.length;
      found.set(index, { end, tex: text.slice(...inside), display: Boolean(display ?? brackets ?? whole) });
      rest += searched.slice(rest.length, index) + BLANK.repeat(written.length);
    }
    rest += searched.slice(rest.length);
  }
  return found;
}
