import { Parser } from "htmlparser2";
import { BadMail } from "../bad-mail.ts";
import { CONTENT } from "./block.ts";

type Attributes = Record<string, string>;

const MAX_DEPTH = 200;
/** Quotation marks and image names can make the text longer than its HTML. */
const MAX_GROWTH = 10;
const HIDDEN = /^(style|script|title|template)$/;
const LINE = /^(div|p|pre|li|ul|ol|tr|table|blockquote|h[1-6]|hr)$/;
const HEADER_LINE = /^(title|date|modified|category|tags|keywords|slug|authors?|summary|status|lang|translation): /i;
/** Stands between the paragraphs of clients that leave it to the style sheet to set them apart. */
const GAP = Symbol("gap");

/** The text that the sender of an HTML mail typed. `images` has the file name for each Content-ID. */
export function htmlToText(html: string, images: ReadonlyMap<string, string>): string {
  const text = new TypedText(images, html.length * MAX_GROWTH);
  new Parser({
    onopentag: (name, attributes) => text.open(name, attributes),
    onclosetag: (name) => text.close(name),
    ontext: (words) => text.add(words),
  }).end(html);
  return text.finish();
}

class TypedText {
  readonly #images: ReadonlyMap<string, string>;
  readonly #lines: (string | typeof GAP)[] = [];
  /** The pieces of the line being written. */
  #line: string[] = [];
  #spacePending = false;
  /** What to do as each open element closes. */
  readonly #closers: ((() => void) | undefined)[] = [];
  readonly #inside = { hidden: 0, pre: 0, quote: 0, link: 0 };
  #room: number;

  constructor(images: ReadonlyMap<string, string>, room: number) {
    this.#images = images;
    this.#room = room;
  }

  open(name: string, attributes: Attributes): void {
    if (this.#closers.length >= MAX_DEPTH) throw new BadMail(`Its HTML nests more than ${MAX_DEPTH} elements deep.`);
    if (LINE.test(name)) this.#endLine();
    this.#closers.push(this.#start(name, attributes));
  }

  close(name: string): void {
    if (LINE.test(name)) this.#endLine();
    this.#closers.pop()?.();
  }

  add(words: string): void {
    if (this.#inside.hidden > 0) return;
    const pieces = words.split(this.#inside.pre > 0 ? "\n" : /[ \t\r\n]+/);
    for (const [index, piece] of pieces.entries()) {
      if (index > 0 && this.#inside.pre > 0) this.#breakLine();
      else if (index > 0) this.#spacePending = true;
      if (piece) this.#write(piece);
    }
  }

  finish(): string {
    this.#endLine();
    const lines: string[] = [];
    let gap = false;
    for (const line of this.#lines) {
      if (line !== GAP) {
        const previous = lines.at(-1);
        if (gap && line && previous && !belongTogether(previous, line)) lines.push("");
        lines.push(line);
      }
      gap = line === GAP;
    }
    return lines.join("\n");
  }

  #start(
    name: string,
    { href, src = "", alt = "", style = "", class: classes = "" }: Attributes,
  ): (() => void) | undefined {
    if (HIDDEN.test(name)) return this.#enter("hidden");
    if (name === "pre" || /white-space:\s*pre/.test(style)) return this.#enter("pre");
    if (name === "blockquote") return this.#enter("quote");
    if (name === "a" && href && this.#inside.link === 0) return this.#link(href);
    if (name === "br") this.#breakLine();
    else if (name === "li") this.add("- ");
    else if (name === "td" || name === "th") this.add(" ");
    else if (name === "img") this.#image(src, alt);
    // Outlook makes a paragraph without margins of every line.
    else if (
      /^(p|ul|ol|h\d)$/.test(name) &&
      !/Mso(Normal|PlainText)/.test(classes) &&
      !/margin(-bottom)?:\s*0/.test(style)
    ) {
      this.#lines.push(GAP);
      return () => this.#lines.push(GAP);
    }
    return undefined;
  }

  #enter(state: "hidden" | "pre" | "quote" | "link"): () => void {
    this.#inside[state]++;
    return () => this.#inside[state]--;
  }

  #link(href: string): () => void {
    const leave = this.#enter("link");
    const line = this.#line;
    const start = line.length;
    return () => {
      leave();
      if (line !== this.#line) return;
      const label = line.slice(start).join("");
      // Clients link whatever looks like an address, such as "notes.md", and that stays as it was typed.
      if (!/\s/.test(label.trim()) && /[.@]/.test(label)) return;
      if (label) line.splice(start, line.length, `${label.startsWith(" ") ? " " : ""}[${label.trim()}](${href})`);
    };
  }

  #image(src: string, alt: string): void {
    const file = this.#images.get(src.replace(/^cid:/i, ""));
    if (file || /^https?:/.test(src)) this.#write(`![${alt}](${file ? `{attach}${encodeURI(file)}` : src})`);
  }

  #write(piece: string): void {
    if (this.#spacePending && this.#line.length > 0) this.#line.push(" ");
    this.#spacePending = false;
    this.#line.push(this.#counted(piece));
  }

  #counted(text: string): string {
    this.#room -= text.length;
    if (this.#room < 0) throw new BadMail(`Its HTML would grow over ${MAX_GROWTH} times as long as text.`);
    return text;
  }

  #endLine(): void {
    if (this.#line.length > 0) this.#breakLine();
  }

  #breakLine(): void {
    // Clients keep indentation and empty lines with no-break spaces.
    const line = this.#line.join("").replaceAll("\u00a0", " ");
    this.#lines.push(`${this.#counted("> ".repeat(this.#inside.quote))}${line.trim() ? line : ""}`);
    this.#line = [];
  }
}

/** Some clients start a paragraph at each press of Enter, and a blank line would end the post's header. */
function belongTogether(previous: string, line: string): boolean {
  return CONTENT.test(previous) || (HEADER_LINE.test(previous) && HEADER_LINE.test(line));
}
