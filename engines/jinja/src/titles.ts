/**
 * Titles under autoescape. Whether a title's tags are wanted depends on where it lands, which a block or macro
 * cannot know. So each tag travels as three Unicode noncharacters, and is settled when the page is whole.
 */
import { decodeEntities } from "@site/text";
import { escapeText } from "./escape-text.ts";

const MATHML = "math mrow mi mn mo mtext msup msub msubsup mfrac msqrt mroot mover munder munderover".split(" ");
const TAGS = [
  ..."em i strong b code kbd sub sup small abbr q cite s del ins mark var".split(" "),
  ...["caps", "amp", "dquo", "quo", "numbers", "math", "math inline"].map((name) => `span class="${name}"`),
  ...MATHML,
];
const OPEN = "\ufdd0";
const CLOSE = "\ufdd1";
/** A tag's number is written in two digits, as there are more tags than noncharacters. */
const ZERO = 0xfdd2;
const BASE = 16;
const MARKERS = /[\ufdd0-\ufdef]/g;
const TITLE_PART = /<(\/?)([a-z]+(?: class="[a-z ]+")?)>|&(?:[a-z][a-z\d]*|#\d+|#x[\da-f]+);|[&<>"']/gi;
/** A marked tag, or a stretch in which tags mean nothing: a comment, a text-only element, the inside of a tag. */
const PAGE_PART =
  /([\ufdd0\ufdd1])([\ufdd2-\ufde1]{2})|[\ufdd0-\ufdef]|<!--.*?(?:-->|$)|<(title|textarea|script|style)(?=[\s>]).*?(?:<\/\3|$)|<[a-z][^>=]*(?:=\s*(?:"[^"]*"|'[^']*')?[^>=]*)*/gis;

function elementOf(tag: string): string {
  return tag.split(" ")[0] as string;
}

function marker(side: string, tag: string): string {
  const number = TAGS.indexOf(tag);
  return side + String.fromCharCode(ZERO + Math.floor(number / BASE), ZERO + (number % BASE));
}

/** Leaves of each MathML formula only the allowed elements, without attributes. */
function withPlainMath(title: string): string {
  return title.replace(/<math[\s>].*?<\/math>/gs, (formula) =>
    formula
      .replace(/<annotation[\s>].*?<\/annotation>/gs, "")
      .replace(/<(\/?)([\w-]+)[^<>]*>/g, (_, slash: string, name: string) =>
        MATHML.includes(name) ? `<${slash}${name}>` : "",
      ),
  );
}

/** Keeps entities, marks the allowed tags and balances them, and escapes the rest. */
export function titleHtml(title: string): string {
  if (!/[&<>"']/.test(title)) return title;
  const open: string[] = [];
  const closeFrom = (depth: number): string =>
    open
      .splice(depth)
      .reverse()
      .map((tag) => marker(CLOSE, tag))
      .join("");
  const html = withPlainMath(title).replace(TITLE_PART, (part, slash?: string, name?: string) => {
    if (name === undefined) return part.length > 1 ? part : escapeText(part);
    const tag = name.toLowerCase();
    if (slash) {
      const depth = open.findLastIndex((other) => elementOf(other) === tag);
      if (depth >= 0) return closeFrom(depth);
    } else if (TAGS.includes(tag) && open.length < TAGS.length) {
      open.push(tag);
      return marker(OPEN, tag);
    }
    return escapeText(part);
  });
  return html + closeFrom(0);
}

export function withoutMarkers(text: string): string {
  return text.replace(MARKERS, "");
}

/** A title without its tags. What only looks like one, as in `Vec<T>`, is part of the text. */
export function titleText(title: string): string {
  const closed = new Set(title.toLowerCase().match(/(?<=<\/)\w+/g));
  const stripped = withPlainMath(title).replace(/<\/?([a-z]\w*)(?:\s[^<>]*)?\/?>/gi, (tag, name: string) =>
    closed.has(name.toLowerCase()) || /=|\/>/.test(tag) ? "" : tag,
  );
  return decodeEntities(withoutMarkers(titleHtml(stripped)));
}

/** Writes out the marked tags of a finished page, and drops those that stand where only text can. */
export function settleTitles(page: string): string {
  if (!page.includes(OPEN) && !page.includes(CLOSE)) return page;
  return page.replace(PAGE_PART, (part, side?: string, code?: string) => {
    if (!code) return withoutMarkers(part);
    const tag = TAGS[(code.charCodeAt(0) - ZERO) * BASE + code.charCodeAt(1) - ZERO] as string;
    return side === OPEN ? `<${tag}>` : `</${elementOf(tag)}>`;
  });
}
