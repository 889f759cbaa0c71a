/**
 * A short way for paragraphs of words, emphasis, code and web links, which both dialects read alike.
 * Most paragraphs are such, and a few patterns do them in a fraction of the time that tokens take.
 */
import type { MarkdownIt, Token } from "markdown-it";
import type { Configuration, ExtensionName } from "../configuration.ts";
import { createToken } from "./states.ts";

/** These leave such a paragraph as it is. */
const HARMLESS: ExtensionName[] = [
  ...(["abbr", "admonition", "attr_list", "codehilite", "def_list", "details", "fenced_code", "footnotes"] as const),
  ...(["highlight", "md_in_html", "meta", "sane_lists", "superfences", "tables", "tasklist", "toc"] as const),
];

const TEXT = String.raw`[^\0-\t\v-\x1f*_${"`"}[\]<>&\\{}@%=~]`;
const WORDS = String.raw`[a-zA-Z\d](?:[a-zA-Z\d ,'-]*[a-zA-Z\d])?`;
const EMPHASIS = String.raw`(?<![^ \n(])(?:\*\*${WORDS}\*\*|\*${WORDS}\*)(?![^ \n.,;:?!)])`;
const CODE = String.raw`${"`"}[\w.-](?:[\w .,()=/-]*[\w.)/-])?${"`"}(?!${"`"})`;
const LINK = String.raw`(?<!!)\[${WORDS}\]\(https?://[a-z\d.-]{1,63}(?:/[\w/.?#=+,-]*)?\)`;
const PLAIN = new RegExp(`^${TEXT}*(?:(?:${EMPHASIS}|${CODE}|${LINK})${TEXT}*)*$`);
/** A bare address, or a space at a line's edge. */
const NOT_PLAIN = /:\/\/(?<!\]\(https?:\/\/)|www\.(?<!:\/\/www\.)|\n(?: |(?<= \n))/i;
/** Keeps the patterns well within their stack. */
const LONGEST = 10_000;

function htmlOf(text: string, escapesQuotes: boolean): string | undefined {
  if (text.length > LONGEST || !PLAIN.test(text) || NOT_PLAIN.test(text)) return undefined;
  let html = escapesQuotes ? text.replaceAll('"', "&quot;") : text;
  if (text.includes("*"))
    html = html.replace(/\*\*([^*]+)\*\*/g, "<strong>$1</strong>").replace(/\*([^*]+)\*/g, "<em>$1</em>");
  if (text.includes("`")) html = html.replace(/`([^`]+)`/g, "<code>$1</code>");
  return text.includes("[") ? html.replace(/\[([^\]]+)\]\(([^)]+)\)/g, '<a href="$2">$1</a>') : html;
}

/** Only for a parser that no plugin has changed, as a plugin's rules must see every token. */
export function usePlainParagraphs(markdown: MarkdownIt, { dialect, extensions }: Configuration): void {
  if (![...extensions.keys()].every((name) => HARMLESS.includes(name))) return;
  markdown.renderer.rules.finished_html = (tokens, index) => (tokens[index] as Token).content;
  markdown.core.ruler.at("inline", ({ src, tokens, md, env }) => {
    // An abbreviation may be any word.
    const mayBePlain = !src.includes("*[");
    for (let index = 0; index < tokens.length; index++) {
      const { type, content, children } = tokens[index] as Token;
      if (type !== "inline" || !children) continue;
      const isParagraph = mayBePlain && tokens[index - 1]?.type === "paragraph_open";
      const html = isParagraph && htmlOf(content, dialect !== "pelican");
      if (html) children.push(createToken("finished_html", html));
      else md.inline.parse(content, md, env, children);
    }
  });
}
