// Bare addresses become links, by GitHub's rules. markdown-it's own linkifier takes longer than the rest of parsing.
import type { MarkdownIt, StateInline, Token } from "markdown-it";
import type { CoreRule, InlineRule } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";
import { createToken } from "../parsing/states.ts";

/** An address ends at a space, or at the punctuation of Chinese and Japanese, which has no space after it. */
const REST = '[^\\s<>"`\\\\\\u2018-\\u201f\\u3000-\\u303f\\uff00-\\uff65]*';
const SCHEME = /(?<![a-z\d])https?$/i;
const AFTER_SCHEME = new RegExp(`://[\\p{L}\\p{N}]${REST}`, "uy");
const WWW_OR_MAIL = new RegExp(
  `(?<![\\w./@-])www\\.[\\w-]+\\.\\w${REST}|(?<![\\w.+/:@-])[\\w.+-]+@[\\w-]+(?:\\.[\\w-]+)*\\.[a-z]{2,}(?![\\w@-]|:\\S)`,
  "gi",
);
const SITE_AUTOLINK = /<(\{[a-z]+\}([^<>\s]+))>/y;

/** Punctuation at the end belongs to the sentence, and so does a bracket that the address did not open. */
function withoutSentence(address: string): string {
  const surplus = (open: string, close: string): number => address.split(close).length - address.split(open).length;
  const unopened: Record<string, number> = { ")": surplus("(", ")"), "]": surplus("[", "]") };
  let end = address.length;
  for (; end > 0; end--) {
    const last = address.charAt(end - 1);
    if ((unopened[last] ?? 0) > 0) (unopened[last] as number)--;
    else if (!"?!.,:;*_~'".includes(last)) break;
  }
  return address.slice(0, end);
}

function linkTokens(href: string, text: string): Token[] {
  const open = Object.assign(createToken("link_open", "", "a", 1), { markup: "linkify", info: "auto" });
  open.attrSet("href", href);
  return [open, createToken("text_special", text), createToken("link_close", "", "a", -1)];
}

function pushLink(state: StateInline, href: string, text: string): void {
  for (const { type, tag, nesting, attrs, content, markup, info } of linkTokens(state.md.normalizeLink(href), text))
    Object.assign(state.push(type, tag, nesting), { attrs, content, markup, info });
}

/** Found while parsing, so that `_` and `*` in an address are not taken for emphasis. */
const webAddress: InlineRule = (state, silent) => {
  const { src, pos } = state;
  if (silent || src[pos] !== ":" || src[pos + 1] !== "/" || state.linkLevel > 0) return false;
  const scheme = SCHEME.exec(state.pending.slice(-6))?.[0];
  const found = scheme && matchAt(AFTER_SCHEME, src, pos)?.[0];
  if (!found) return false;
  const rest = withoutSentence(found.slice(0, state.posMax - pos).split("[^", 1)[0] as string);
  const address = state.md.utils.unescapeAll(scheme + rest);
  state.pending = state.pending.slice(0, -scheme.length);
  pushLink(state, address, address);
  state.pos += rest.length;
  return true;
};

/** `<{filename}post.md>`. */
const siteAddress: InlineRule = (state, silent) => {
  const match = state.src[state.pos] === "<" && matchAt(SITE_AUTOLINK, state.src, state.pos);
  if (!match || state.pos + match[0].length > state.posMax) return false;
  if (!silent) pushLink(state, match[1] as string, match[2] as string);
  state.pos += match[0].length;
  return true;
};

function linkWithinText(text: string, markdown: MarkdownIt): Token[] {
  const tokens: Token[] = [];
  let done = 0;
  for (const { 0: found, index } of text.matchAll(WWW_OR_MAIL)) {
    // `logo@2x.png` is a file.
    if (/@\dx\./.test(found)) continue;
    const address = withoutSentence(found);
    const href = markdown.normalizeLink(
      /^www\.[^@/]*(?:\/|$)/i.test(address) ? `http://${address}` : `mailto:${address}`,
    );
    tokens.push(createToken("text", text.slice(done, index)), ...linkTokens(href, address));
    done = index + address.length;
  }
  return [...tokens, createToken("text", text.slice(done))];
}

const otherAddresses: CoreRule = ({ src, tokens, md }) => {
  const mayHoldOne = (text: string): boolean => text.includes("@") || text.includes("www.");
  for (const inline of mayHoldOne(src) ? tokens : []) {
    if (!inline.children || !mayHoldOne(inline.content)) continue;
    let openLinks = 0;
    inline.children = inline.children.flatMap((token) => {
      const { type, tag, nesting, content } = token;
      if (tag === "a") openLinks += nesting;
      if (type === "html_inline" && /^<\/?a[\s>]/i.test(content)) openLinks += content[1] === "/" ? -1 : 1;
      return type === "text" && openLinks <= 0 && mayHoldOne(content) ? linkWithinText(content, md) : token;
    });
  }
};

export function useAutolinks({ inline, core }: MarkdownIt): void {
  inline.ruler.after("linkify", "web_address", webAddress);
  inline.ruler.after("autolink", "site_address", siteAddress);
  core.ruler.after("linkify", "other_addresses", otherAddresses);
}
