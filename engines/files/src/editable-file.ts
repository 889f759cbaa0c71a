import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { TextError } from "@site/text";

/** A text file that can be changed in part, keeping its encoding, byte order mark and line ends. */
export class EditableFile {
  /** With the line ends that it has. */
  readonly text: string;
  readonly newline: string;
  readonly #mark: string;
  readonly #encoding: "utf8" | "utf16le" | "latin1";
  readonly #isBigEndian: boolean;

  constructor(readonly file: string) {
    const bytes = readFileSync(file);
    this.#isBigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
    // Latin-1 keeps every byte of a code page as it is.
    this.#encoding =
      this.#isBigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe) ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
    const text = (this.#isBigEndian ? bytes.swap16() : bytes).toString(this.#encoding);
    if (text.includes("\0"))
      throw new TextError("the file's encoding cannot be written", { file, fix: "Save it as UTF-8." });
    this.#mark = text.startsWith("\ufeff") ? "\ufeff" : "";
    this.text = text.slice(this.#mark.length);
    this.newline = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  }

  /** Each line with its end. */
  get lines(): string[] {
    return this.text.split(/(?<=\n|\r(?!\n))/);
  }

  encode(text: string): Buffer {
    const bytes = Buffer.from(this.#mark + text, this.#encoding);
    return this.#isBigEndian ? bytes.swap16() : bytes;
  }
}
