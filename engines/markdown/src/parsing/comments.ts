// The comments of Obsidian and Jekyll. They hold private notes, but the same marks stand in prose about code.
import type { StateCore } from "markdown-it";
import { oncePer } from "./rules.ts";
import { matchAt, searchIn } from "./search.ts";
import { noter } from "./surroundings.ts";

interface Syntax {
  opener: RegExp;
  closer: RegExp;
}

const SYNTAXES: Syntax[] = [
  // Not `100%%`, printf's `%d%%` or Mermaid's `%%{init}%%`.
  { opener: /(?<![\d%}]|%\w)%%(?![%{])/y, closer: /%%/g },
  { opener: /\{%-?\s*comment\s*-?%\}/y, closer: /\{%-?\s*endcomment\s*-?%\}/g },
  { opener: /\{::comment\}/y, closer: /\{:\/(?:comment)?\}/g },
];
export const MAY_HAVE_COMMENT: RegExp = /%%|\{(?:%-?\s*|::)comment/;
const ANY_OPENER = new RegExp(MAY_HAVE_COMMENT.source, "g");
const AT_LINE_START = /(?<=^[ \t>]*)/my;
const AT_LINE_END = /[ \t]*$/my;
/** Several words, unlike the placeholder `%%NAME%%`. */
const WORDS = /[\s\p{Lo}]/u;
const NOTEBOOK_MAGIC = /^(?:time|timeit|bash|sh|capture|writefile|script|html|sql)\s/;

const searchOf = oncePer((text: { src: string }) => searchIn(text.src));

/** What may be a comment at `start`. It `isPlain` if it can hardly be anything else. */
export function commentAt(text: { src: string }, start: number): { end: number; isPlain: boolean } | undefined {
  const { src } = text;
  const syntax = SYNTAXES.find(({ opener }) => matchAt(opener, src, start));
  if (!syntax) return undefined;
  const from = syntax.opener.lastIndex;
  const startsLine = matchAt(AT_LINE_START, src, start) !== null;
  const isAlone = startsLine && matchAt(AT_LINE_END, src, from) !== null;
  const to = searchOf(text)(syntax.closer, from);
  const end = to === Infinity ? to : to + (matchAt(syntax.closer, src, to)?.[0].length ?? 0);
  const isPercent = src[start] === "%";
  // `%%time` and `%%bash` are no pair.
  if (end === Infinity || (isPercent && /[\w%]/.test(src.charAt(end))))
    return isAlone ? { end: from, isPlain: false } : undefined;
  const inside = src.slice(from, to);
  const endsLine = matchAt(AT_LINE_END, src, end) !== null;
  if (!isPercent || isAlone) return { end, isPlain: startsLine || endsLine };
  if (!WORDS.test(inside) || NOTEBOOK_MAGIC.test(inside)) return { end, isPlain: false };
  const isWholeLine = startsLine && endsLine && !inside.includes("\n");
  // An operator has a space after it, and a percentage has a number before it.
  const hugsWords =
    !/\w/.test(src.charAt(start - 1)) && /^\p{L}/u.test(inside) && /[\p{L}.!?。]/u.test(inside.slice(-1));
  const isAside = endsLine && /^\s/.test(inside) && (startsLine ? /\s$/ : /\D\s$/).test(inside.slice(-2));
  return { end, isPlain: isWholeLine || hugsWords || isAside };
}

/** What may be comments in a text, in order. */
export function commentsIn(src: string): { index: number; mark: string; end: number; isPlain: boolean }[] {
  const text = { src };
  let done = 0;
  return [...src.matchAll(ANY_OPENER)].flatMap(({ index, 0: mark }) => {
    const comment = index < done ? undefined : commentAt(text, index);
    if (comment?.isPlain) done = comment.end;
    return comment ? { index, mark, ...comment } : [];
  });
}

export const COMMENT_IS_SHOWN = "This may be meant as a comment, but it is published.";

/** Notes the first comment that has stayed in the text. */
export function noteShownComment(state: StateCore, onlyPlain: boolean, fix: string): void {
  const text = { src: "" };
  const starts: number[] = [];
  for (const { children } of state.tokens) {
    starts.push(text.src.length);
    for (const { type, content } of children ?? [])
      text.src += type === "text" ? content : type.endsWith("break") ? "\n" : "x";
    if (children) text.src += "\n\n";
  }
  const found = commentsIn(text.src).find(({ isPlain }) => isPlain || !onlyPlain);
  const block = starts.findLastIndex((start) => start <= (found?.index ?? 0));
  if (found) noter(state)(block, found.mark, COMMENT_IS_SHOWN, fix);
}
