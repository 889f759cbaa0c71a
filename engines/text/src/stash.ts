import { escapeHtml, plainText } from "./html.ts";

// Lower-case letters and digits, which no markup language or typographer changes.
const WORD = /sitestash(\d+)x/g;
const PARAGRAPH_OF_WORDS = /<p>\s*((?:sitestash\d+x(?:\s|&nbsp;|&#160;)*)+)<\/p>/g;
const ATTRIBUTE_WITH_WORDS = /(?<=\s)[\w-]+="(?=[^"<>]*?sitestash)[^"<>]*"(?=[^<>]*>)/g;
/** What is made from a heading's text: its id, and the links to that. */
const ANCHOR = /^(?:id="|href="#)/;
const INLINE = /^\s*(?:[^<\s]|<(?:a|abbr|audio|b|code|em|i|img|kbd|mark|span|strong)[\s>])/;

/** An attribute can hold no tags, and an anchor no spaces either. */
function fitInto(attribute: string, html: string): string {
  if (!ANCHOR.test(attribute) || /^[\w.:-]*$/.test(html))
    return html.includes("<") ? escapeHtml(plainText(html)) : html;
  const words = plainText(html).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.join("-").toLowerCase();
}

/** HTML that passes a parser untouched, as a word stands in for it. */
export class Stash {
  readonly #pieces: string[] = [];

  get isEmpty(): boolean {
    return this.#pieces.length === 0;
  }

  /** The word is at least `width` long, for text whose columns count. */
  add(html: string, width: number = 0): string {
    const number = String(this.#pieces.push(html) - 1);
    return `sitestash${number.padStart(width - "sitestashx".length, "0")}x`;
  }

  /** Changes what a word stands for. */
  set(word: string, html: string): void {
    this.#pieces[Number(word.replace(WORD, "$1"))] = html;
  }

  /** A piece may hold the words of others, but not of one that it is `within`. */
  restore(text: string, within: number[] = []): string {
    const isInline = ([, number]: string[]): boolean => INLINE.test(this.#pieces[Number(number)] ?? "");
    const pieceOf = (word: string, number: string): string => {
      const [index, piece] = [Number(number), this.#pieces[Number(number)]];
      return piece === undefined || within.includes(index) ? word : this.restore(piece, [...within, index]);
    };
    return text
      .replace(PARAGRAPH_OF_WORDS, (paragraph, words: string) =>
        [...words.matchAll(WORD)].every(isInline) ? paragraph : words.replace(/&nbsp;|&#160;/g, " ").trim(),
      )
      .replace(ATTRIBUTE_WITH_WORDS, (attribute) =>
        attribute.replace(WORD, (word, number: string) => fitInto(attribute, pieceOf(word, number))),
      )
      .replace(WORD, pieceOf);
  }
}
