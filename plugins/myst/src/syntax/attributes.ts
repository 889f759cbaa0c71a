import { highlight } from "@site/core";
import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { type Attributes, classes, setAttributes } from "../tokens.ts";
import { type BlockRule, opening, pushLines } from "./lines.ts";

const PART = /\s*(?:([.#])([\p{L}\p{N}_:-]+)|([a-z][\w:-]*)=(?:"((?:\\.|[^"\\])*)"|([^\s"{}]+))|%[^%{}]*%?)/iuy;
const CLOSING = /\s*\}/y;
const MAX_ATTRIBUTES = 100;

/** Reads one or more `{#id .class key="value"}` that start at `start`. */
function readAttributes(source: string, start: number, max: number): { found: Attributes; end: number } | undefined {
  const pairs: [name: string, value: string][] = [];
  let end = start;
  let closed = 0;
  while (source[end] === "{") {
    let at = end + 1;
    PART.lastIndex = at;
    for (let part = PART.exec(source); part && pairs.length < MAX_ATTRIBUTES; part = PART.exec(source)) {
      const [, sign, word = "", name, quoted, bare = ""] = part;
      if (sign) pairs.push([sign === "#" ? "id" : "class", word]);
      else if (name) pairs.push([name, quoted?.replace(/\\(["\\])/g, "$1") ?? bare]);
      at = PART.lastIndex;
    }
    CLOSING.lastIndex = at;
    // A comment alone is more likely a template's `{% tag %}`, and stays text.
    if (pairs.length === closed || !CLOSING.test(source) || CLOSING.lastIndex > max) break;
    end = CLOSING.lastIndex;
    closed = pairs.length;
  }
  if (end === start) return undefined;
  const kept = pairs.slice(0, closed);
  const names = kept.filter(([name]) => name === "class").map(([, value]) => value);
  return { found: { ...Object.fromEntries(kept), class: classes(...names) }, end };
}

function applyTo(element: Token, found: Attributes): void {
  if (element.type === "image") {
    const { w, h, a, align = a, width = w, height = h, ...rest } = found;
    setAttributes(setAttributes(element, { ...rest, width, height }), { class: align && `align-${align}` });
  } else if (element.type === "code_inline") {
    const { l, lexer = l, language = lexer, ...rest } = found;
    element.info = String(language ?? "");
    setAttributes(setAttributes(element, rest), { class: language && `highlight language-${language}` });
  } else setAttributes(element, found);
}

function trailingAttributes(state: StateInline, silent: boolean): boolean {
  if (silent || state.pending || state.src[state.pos] !== "{") return false;
  const last = state.tokens.at(-1);
  if (last?.type !== "image" && last?.type !== "code_inline" && last?.type !== "link_close") return false;
  const read = readAttributes(state.src, state.pos, state.posMax);
  if (!read) return false;
  const element = last.nesting < 0 ? state.tokens.findLast(({ type }) => type === "link_open") : last;
  applyTo(element as Token, read.found);
  state.pos = read.end;
  return true;
}

function bracketedSpan(state: StateInline, silent: boolean): boolean {
  // While the end of a link's text is sought, these are ordinary brackets.
  if (silent || state.src[state.pos] !== "[") return false;
  const { posMax } = state;
  const close = state.md.helpers.parseLinkLabel(state, state.pos, false);
  const read = close < 0 ? undefined : readAttributes(state.src, close + 1, posMax);
  if (!read) return false;
  setAttributes(state.push("span_open", "span", 1), read.found);
  Object.assign(state, { pos: state.pos + 1, posMax: close });
  state.md.inline.tokenize(state);
  Object.assign(state, { pos: read.end, posMax });
  state.push("span_close", "span", -1);
  return true;
}

/** Attributes after an image, a link, a code span or `[any text]`. */
export function inlineAttributes(md: MarkdownIt): void {
  md.inline.ruler.after("image", "myst_attributes", trailingAttributes);
  md.inline.ruler.after("link", "myst_span", bracketedSpan);
  md.renderer.rules.code_inline = (tokens, index, _options, _env, renderer) => {
    const token = tokens[index] as Token;
    const markup = token.info ? highlight(token.content, token.info) : md.utils.escapeHtml(token.content);
    return `<code${renderer.renderAttrs(token)}>${markup}</code>`;
  };
}

const attributeLine: BlockRule = (state, start, _end, silent) => {
  const line = opening(state, start, /^\{.*/s)?.[0].trimEnd();
  const read = line ? readAttributes(line, 0, line.length) : undefined;
  if (!read || read.end !== line?.length) return false;
  if (!silent) setAttributes(pushLines(state, "myst_attributes", start, start + 1), read.found);
  return true;
};

/** A line of attributes, for the block below it. */
export function blockAttributes(md: MarkdownIt): void {
  md.block.ruler.before("fence", "myst_attributes", attributeLine);
}
