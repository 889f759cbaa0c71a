import { escapeRegex } from "@site/text";
import { TemplateSyntaxError } from "../errors.ts";
import { type Delimiters, NunjucksTokenizer, type Token, type TokenType } from "./nunjucks.ts";

export interface Syntax {
  tags: Delimiters;
  trimBlocks: boolean;
  lstripBlocks: boolean;
  keepTrailingNewline: boolean;
  newline: string;
}

type TagKind = "block" | "variable" | "comment";

const SPACE = /\s*/y;
const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
// After a dot only a whole number is read, so that `links.1.0` is two lookups.
const NUMBER = /0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?<=\.)\d+|\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:e[+-]?\d+)?/iy;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/sy;
const OPERATOR = /\*\*|\/\/|[=!<>]=|[-+*/%~=<>.,:|()[\]{}]/y;
const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/gs;
const ESCAPED: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" };

function unquote(literal: string): string {
  return literal.slice(1, -1).replace(ESCAPE, (whole, octal?: string, hex?: string, other = "") => {
    if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
    if (hex) return String.fromCodePoint(Number.parseInt(hex.slice(1), 16));
    return ESCAPED[other] ?? (`\\'"`.includes(other) ? other : whole);
  });
}

/** Jinja's tokens. White space control, comments and `raw` are settled here, so the parser sees none of them. */
export class Tokenizer extends NunjucksTokenizer {
  private readonly stream = this.scan();

  constructor(
    text: string,
    private readonly syntax: Syntax,
  ) {
    const lines = text.replace(/\r\n?/g, "\n");
    super(syntax.keepTrailingNewline ? lines : lines.replace(/\n$/, ""), syntax);
  }

  override nextToken(): Token | null {
    return this.stream.next().value ?? null;
  }

  /** nunjucks goes a character at a time. */
  protected override forwardN(count: number): void {
    const passed = this.str.slice(this.index, this.index + count);
    for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", at + 1)) this.lineno++;
    this.index += count;
  }

  private *scan(): Generator<Token, undefined> {
    const { tags } = this.syntax;
    const kinds = (["block", "variable", "comment"] as const).toSorted(
      (a, b) => tags[`${b}Start`].length - tags[`${a}Start`].length,
    );
    const opening = new RegExp(`(${kinds.map((kind) => escapeRegex(tags[`${kind}Start`])).join("|")})([-+]?)`, "g");
    const rawStart = new RegExp(`\\s*raw\\s*(?:-${escapeRegex(tags.blockEnd)}\\s*|${escapeRegex(tags.blockEnd)})`, "y");
    for (let tag = this.find(opening); tag; tag = this.find(opening)) {
      const [whole, start, sign] = tag;
      const kind = kinds.find((candidate) => tags[`${candidate}Start`] === start) as TagKind;
      yield this.textUntil(tag.index, kind, sign);
      this.forwardN(whole.length);
      if (kind === "comment") this.skipComment();
      else if (kind === "block" && this.take(rawStart)) yield this.raw();
      else yield* this.tag(kind);
    }
    yield this.textUntil(this.str.length, "variable");
  }

  private find(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    return expression.exec(this.str);
  }

  private take(expression: RegExp): string | undefined {
    const text = this.find(expression)?.[0];
    if (text) this.forwardN(text.length);
    return text;
  }

  /** The text up to a tag, without the white space that the tag strips. */
  private textUntil(end: number, kind: TagKind, sign = ""): Token {
    const { lineno, index } = this;
    let text = this.str.slice(index, end);
    if (sign === "-") text = text.trimEnd();
    else if (!sign && kind !== "variable" && this.syntax.lstripBlocks) {
      const lastLine = text.lastIndexOf("\n") + 1;
      const startsLine = lastLine > 0 || index === 0 || this.str[index - 1] === "\n";
      if (startsLine && !text.slice(lastLine).trim()) text = text.slice(0, lastLine);
    }
    this.forwardN(end - index);
    return { type: "data", value: text.replaceAll("\n", this.syntax.newline), lineno };
  }

  /** Passes the end of a tag, if it comes next, and the white space that it strips. */
  private skipEnd(kind: TagKind): boolean {
    const end = this.syntax.tags[`${kind}End`];
    if (this._extractString(`-${end}`)) this.take(SPACE);
    else if (this._extractString(end)) {
      if (kind !== "variable" && this.syntax.trimBlocks) this._extractString("\n");
    } else return kind !== "variable" && this._extractString(`+${end}`) !== null;
    return true;
  }

  private skipComment(): void {
    const { commentEnd } = this.syntax.tags;
    const end = this.find(new RegExp(`[-+]?${escapeRegex(commentEnd)}`, "g"));
    if (!end) throw new TemplateSyntaxError("This comment is never closed", this.lineno, `End it with ${commentEnd}`);
    this.forwardN(end.index - this.index);
    this.skipEnd("comment");
  }

  private raw(): Token {
    const { blockStart, blockEnd } = this.syntax.tags;
    const end = this.find(
      new RegExp(`${escapeRegex(blockStart)}([-+]?)\\s*endraw\\s*(?=[-+]?${escapeRegex(blockEnd)})`, "g"),
    );
    if (!end) throw new TemplateSyntaxError('This "raw" is never closed', this.lineno, "End it with {% endraw %}");
    const text = this.textUntil(end.index, "block", end[1]);
    this.forwardN(end[0].length);
    this.skipEnd("block");
    return text;
  }

  private *tag(kind: "block" | "variable"): Generator<Token, undefined> {
    const start = this.lineno;
    const end = this.syntax.tags[`${kind}End`];
    yield { type: `${kind}-start`, value: "", lineno: start };
    // Inside brackets `}}` closes two dicts, not the tag.
    let brackets = 0;
    let lineno = start;
    for (;;) {
      this.take(SPACE);
      lineno = this.lineno;
      if (this.isFinished()) throw new TemplateSyntaxError("This tag is never closed", start, `End it with ${end}`);
      if (brackets <= 0 && this.skipEnd(kind)) break;
      const [type, value] = this.word();
      if (type === "operator") brackets += Number("([{".includes(value)) - Number(")]}".includes(value));
      yield { type, value, lineno };
    }
    yield { type: `${kind}-end`, value: "", lineno };
  }

  private word(): [TokenType, string] {
    const name = this.take(NAME);
    if (name) return ["symbol", name];
    const operator = this.take(OPERATOR);
    if (operator) return ["operator", operator];
    const string = this.take(STRING);
    if (string) return ["string", unquote(string)];
    const number = this.take(NUMBER);
    if (number) return ["number", number.replaceAll("_", "")];
    const character = String.fromCodePoint(this.str.codePointAt(this.index) ?? 0);
    if (`"'`.includes(character)) throw new TemplateSyntaxError("This string is never closed", this.lineno);
    const fix = "&!".includes(character) ? 'The logical operators are "and", "or" and "not"' : undefined;
    throw new TemplateSyntaxError(`Unexpected character "${character}"`, this.lineno, fix);
  }
}
