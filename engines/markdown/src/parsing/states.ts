// markdown-it's constructors set each field through a helper, which takes more time than parsing does.
// These classes keep its methods and make the same objects directly.
import type { Delimiter, Env, MarkdownIt, Token } from "markdown-it";
import MarkdownItParser from "markdown-it";

const SPACE = 32;
const EAST_ASIAN = /[\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef]/;
const isAsciiLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

function methodsOf<Class extends { prototype: object }>(original: Class): new () => Class["prototype"] {
  function Base(): void {}
  Base.prototype = original.prototype;
  return Base as unknown as new () => Class["prototype"];
}

class DirectToken extends methodsOf(MarkdownItParser.Token) {
  constructor(type: string, tag: string, nesting: Token["nesting"]) {
    super();
    this.type = type;
    this.tag = tag;
    this.nesting = nesting;
    this.attrs = null;
    this.map = null;
    this.level = 0;
    this.children = null;
    this.content = "";
    this.markup = "";
    this.info = "";
    this.meta = null;
    this.block = false;
    this.hidden = false;
  }
}

export function createToken(type: string, content = "", tag = "", nesting: Token["nesting"] = 0): Token {
  const token = new DirectToken(type, tag, nesting);
  token.content = content;
  return token;
}

export class BlockState extends methodsOf(MarkdownItParser.StateBlock) {
  constructor(src: string, md: MarkdownIt, env: Env, tokens: Token[]) {
    super();
    this.src = src;
    this.md = md;
    this.env = env;
    this.tokens = tokens;
    this.Token = DirectToken;
    this.bMarks = [];
    this.eMarks = [];
    this.tShift = [];
    this.sCount = [];
    this.bsCount = [];
    this.blkIndent = 0;
    this.line = 0;
    this.tight = false;
    this.listIndent = -1;
    this.parentType = "root";
    this.level = 0;

    for (let start = 0; start < src.length; ) {
      let at = start;
      let column = 0;
      for (; at < src.length && (src[at] === " " || src[at] === "\t"); at++) {
        column += src[at] === "\t" ? 4 - (column % 4) : 1;
      }
      if (at === src.length) break;
      const newline = src.indexOf("\n", at);
      const end = newline < 0 ? src.length : newline;
      this.addLine(start, end, at - start, column);
      start = end + 1;
    }
    this.lineMax = this.bMarks.length;
    this.addLine(src.length, src.length, 0, 0);
  }

  private addLine(start: number, end: number, indentLength: number, indentWidth: number): void {
    this.bMarks.push(start);
    this.eMarks.push(end);
    this.tShift.push(indentLength);
    this.sCount.push(indentWidth);
    this.bsCount.push(0);
  }

  override push(type: string, tag: string, nesting: Token["nesting"]): Token {
    const token = new DirectToken(type, tag, nesting);
    token.block = true;
    token.level = nesting < 0 ? this.level - 1 : this.level;
    this.level += nesting;
    this.tokens.push(token);
    return token;
  }
}

export class InlineState extends methodsOf(MarkdownItParser.StateInline) {
  constructor(src: string, md: MarkdownIt, env: Env, tokens: Token[]) {
    super();
    this.src = src;
    this.md = md;
    this.env = env;
    this.tokens = tokens;
    this.Token = DirectToken;
    this.tokens_meta = Array(tokens.length);
    this.pos = 0;
    this.posMax = src.length;
    this.level = 0;
    this.pending = "";
    this.pendingLevel = 0;
    this.cache = {};
    this.backticks = {};
    this.backticksScanned = false;
    this.skipHtmlSpecial = false;
    this.linkLevel = 0;
    this.delimiters = [];
    this._prev_delimiters = [];
  }

  /** Between letters and spaces, as most markers are, there is no need to ask what is punctuation. */
  override scanDelims(start: number, canSplitWord: boolean): { can_open: boolean; can_close: boolean; length: number } {
    let end = start;
    while (end < this.posMax && this.src[end] === this.src[start]) end++;
    const before = start > 0 ? this.src.charCodeAt(start - 1) : SPACE;
    const after = end < this.posMax ? this.src.charCodeAt(end) : SPACE;
    const [opens, closes] = [before === SPACE && isAsciiLetter(after), isAsciiLetter(before) && after === SPACE];
    if (opens || closes) return { can_open: opens, can_close: closes, length: end - start };
    // Chinese, Japanese and Korean put no space beside punctuation, so there only a space keeps a marker from working.
    const neighbours = String.fromCharCode(before, after);
    if (!canSplitWord || !EAST_ASIAN.test(neighbours)) return super.scanDelims(start, canSplitWord);
    return { can_open: !/\s$/.test(neighbours), can_close: !/^\s/.test(neighbours), length: end - start };
  }

  override pushPending(): Token {
    const token = createToken("text", this.pending);
    token.level = this.pendingLevel;
    this.tokens.push(token);
    this.pending = "";
    return token;
  }

  override push(type: string, tag: string, nesting: Token["nesting"]): Token {
    if (this.pending) this.pushPending();
    const token = new DirectToken(type, tag, nesting);
    token.level = nesting < 0 ? this.level - 1 : this.level;
    this.level += nesting;
    this.pendingLevel = this.level;
    if (nesting < 0) this.delimiters = this._prev_delimiters.pop() as Delimiter[];
    if (nesting > 0) {
      this._prev_delimiters.push(this.delimiters);
      this.delimiters = [];
    }
    this.tokens.push(token);
    this.tokens_meta.push(nesting > 0 ? { delimiters: this.delimiters } : undefined);
    return token;
  }
}
