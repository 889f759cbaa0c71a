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

const TEXT = /[^\t*_`[\]<>&\\{}@%=~]*/y;
const WORDS = String.raw`[a-zA-Z\d][a-zA-Z\d ,'-]*(?<![ ,'-])`;
const EMPHASIS = String.raw`(?<![^ \n(])(?:\*\*${WORDS}\*\*|\*${WORDS}\*)(?![^ \n.,;:?!)])`;
const CODE = /`(?! )[\w .,()=/-]+(?<! )`(?!`)/.source;
const LINK = String.raw`(?<!!)\[${WORDS}\]\(https?://[a-z\d.-]{1,63}(?:/[\w/.?#=+,-]*)?\)`;
const SPAN = new RegExp(`${EMPHASIS}|${CODE}|${LINK}`, "y");
const BARE_ADDRESS = /:\/\/(?<!\]\(https?:\/\/)|www\.(?<!:\/\/www\.)/i;

function spanHtml(span: string): string {
  if (span[0] === "`") return `<code>${span.slice(1, -1)}</code>`;
  if (span[1] === "*") return `<strong>${span.slice(2, -2)}</strong>`;
  if (span[0] === "*") return `<em>${span.slice(1, -1)}</em>`;
  const labelEnd = span.indexOf("]");
  return `<a href="${span.slice(labelEnd + 2, -1)}">${span.slice(1, labelEnd)}</a>`;
}

function htmlOf(text: string, escapesQuotes: boolean): string | undefined {
  if (BARE_ADDRESS.test(text) || (text.includes("\n") && / \n|\n /.test(text))) return undefined;
  const escapes = escapesQuotes && text.includes('"');
  let html = "";
  for (let at = 0; ; at = SPAN.lastIndex) {
    TEXT.lastIndex = at;
    TEXT.test(text);
    const words = text.slice(at, TEXT.lastIndex);
    html += escapes ? words.replaceAll('"', "&quot;") : words;
    if (TEXT.lastIndex === text.length) return html;
    SPAN.lastIndex = TEXT.lastIndex;
    if (!SPAN.test(text)) return undefined;
    html += spanHtml(text.slice(TEXT.lastIndex, SPAN.lastIndex));
  }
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
