import { decodeEntities, TAG_REST } from "./html.ts";

// In Chinese, Japanese and Korean each character counts as a word.
const ONE_CHARACTER_WORD =
  "[\\u3040-\\u30ff\\u3400-\\u4dbf\\u4e00-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff\\u{20000}-\\u{2a6df}\\u{2f800}-\\u{2fa1f}]";
const TOKEN = new RegExp(
  [
    `<(/?)([a-zA-Z][^\\s/<>]*)(?=[\\s/>])${TAG_REST}`,
    "<!--[\\s\\S]*?(?:-->|$)",
    "(&#?[a-zA-Z0-9]+;)",
    `(${ONE_CHARACTER_WORD}|[\\p{L}\\p{N}_][\\p{L}\\p{N}_'-]*)`,
  ].join("|"),
  "gu",
);
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** Most words are plain and followed by a space, so several can be passed over at once. */
const PLAIN_WORDS = [8, 3, 1].map((count) => ({ count, pattern: new RegExp(`(?:[a-zA-Z]+[.,]? ){${count}}`, "y") }));

/** Cuts HTML after a number of words, and closes the tags that are open there. */
export function cutAfterWords(html: string, limit: number, suffix: string): string {
  if (limit === 0) return "";
  const open: string[] = [];
  let words = 0;
  // Where the word that is being read ends so far. An entity can carry it on.
  let wordEnd = -1;
  let afterEntity = false;
  const cut = (): string =>
    `${html.slice(0, wordEnd)}${suffix && ` ${suffix}`}${open
      .map((name) => `</${name}>`)
      .reverse()
      .join("")}`;

  for (let at = 0; ; ) {
    for (let size = 0; size < PLAIN_WORDS.length && wordEnd < at; ) {
      const { count, pattern } = PLAIN_WORDS[size] as (typeof PLAIN_WORDS)[number];
      const passed = words + count - (wordEnd < 0 ? 1 : 0);
      pattern.lastIndex = at;
      if (passed < limit && pattern.test(html)) {
        words = passed;
        at = pattern.lastIndex;
        wordEnd = at - (html[at - 2] === "." || html[at - 2] === "," ? 2 : 1);
      } else size++;
    }
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(html);
    if (!match) break;
    const [token, closing, tag, entity, word] = match;
    at = match.index + token.length;
    if (!entity && html[at] === " ") at++;
    const isLetter = word !== undefined || (entity !== undefined && /^[\p{L}\p{N}_]/u.test(decodeEntities(entity)));
    const carriesOn = isLetter && match.index === wordEnd && (afterEntity || entity !== undefined);
    if (wordEnd >= 0 && !carriesOn) {
      if (++words === limit) return cut();
      wordEnd = -1;
    }
    afterEntity = entity !== undefined;
    if (isLetter) wordEnd = match.index + token.length;
    else if (tag) {
      const name = tag.toLowerCase();
      if (closing) open.length = open.includes(name) ? open.lastIndexOf(name) : open.length;
      else if (!VOID_ELEMENT.test(name) && !token.endsWith("/>")) open.push(name);
    }
  }
  return wordEnd >= 0 && wordEnd < html.length && words + 1 === limit ? cut() : html;
}

/** The first `<p>` elements of some HTML, without what stands between them. */
export function firstParagraphs(html: string, limit: number): string {
  const paragraphs: string[] = [];
  for (let at = html.indexOf("<p>"); at >= 0 && paragraphs.length < limit; ) {
    const end = html.indexOf("</p>", at);
    if (end < 0) break;
    paragraphs.push(html.slice(at, end + 4));
    at = html.indexOf("<p>", end);
  }
  return paragraphs.join("");
}
