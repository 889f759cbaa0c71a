import type { ReadResult } from "../contracts/readers.ts";
import { mapLeaves } from "../data/records.ts";

// Lower-case letters and digits, which no markup language or typographer changes.
const WORD = /<p>\s*sitestash(\d+)x\s*<\/p>|sitestash(\d+)x/g;

/** HTML that passes a reader untouched, as a word stands in for it. */
export class Stash {
  readonly #pieces: string[] = [];

  add(html: string): string {
    return `sitestash${this.#pieces.push(html) - 1}x`;
  }

  restore({ metadata, content }: ReadResult): ReadResult {
    if (this.#pieces.length === 0) return { metadata, content };
    const restoreValue = (value: unknown): unknown =>
      typeof value === "string" ? this.#restoreText(value, this.#pieces.length) : value;
    return {
      metadata: mapLeaves(metadata, restoreValue) as ReadResult["metadata"],
      content: restoreValue(content) as string,
    };
  }

  /** A piece may hold the words of earlier ones. */
  #restoreText(text: string, below: number): string {
    return text.replace(WORD, (word, alone?: string, within?: string) => {
      const index = Number(alone ?? within);
      return index < below ? this.#restoreText(this.#pieces[index] as string, index) : word;
    });
  }
}
