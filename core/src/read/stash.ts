import type { ReadResult } from "../contracts/readers.ts";
import { mapLeaves } from "../data/records.ts";

// Lower-case letters and digits, which no markup language or typographer changes.
const WORD = /sitestash(\d+)x/g;
const PARAGRAPH_OF_WORDS = /<p>\s*((?:sitestash\d+x(?:\s|&nbsp;|&#160;)*)+)<\/p>/g;
const INLINE = /^\s*(?:[^<\s]|<(?:a|abbr|audio|b|code|em|i|img|kbd|mark|span|strong)[\s>])/;

/** HTML that passes a reader untouched, as a word stands in for it. */
export class Stash {
  readonly #pieces: string[] = [];

  add(html: string): string {
    return `sitestash${this.#pieces.push(html) - 1}x`;
  }

  /** Changes what a word stands for. */
  set(word: string, html: string): void {
    this.#pieces[Number(word.replace(WORD, "$1"))] = html;
  }

  restore({ metadata, content }: ReadResult): ReadResult {
    if (this.#pieces.length === 0) return { metadata, content };
    const restoreValue = (value: unknown): unknown =>
      typeof value === "string" ? this.#restoreText(value, []) : value;
    return {
      metadata: mapLeaves(metadata, restoreValue) as ReadResult["metadata"],
      content: restoreValue(content) as string,
    };
  }

  /** A piece may hold the words of others, but not of one that it is `within`. */
  #restoreText(text: string, within: number[]): string {
    const isInline = ([, number]: string[]): boolean => INLINE.test(this.#pieces[Number(number)] ?? "");
    return text
      .replace(PARAGRAPH_OF_WORDS, (paragraph, words: string) =>
        [...words.matchAll(WORD)].every(isInline) ? paragraph : words.replace(/&nbsp;|&#160;/g, " ").trim(),
      )
      .replace(WORD, (word, number: string) => {
        const [index, piece] = [Number(number), this.#pieces[Number(number)]];
        return piece === undefined || within.includes(index) ? word : this.#restoreText(piece, [...within, index]);
      });
  }
}
