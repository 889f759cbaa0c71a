// The syntax that links and images share: `[label](address "title")`, `[label][reference]` and `[reference]`.
import type { StateInline } from "markdown-it";
import { oncePer } from "../../parsing/rules.ts";
import { matchAt, searchIn } from "../../parsing/search.ts";
import { codeSpansOf } from "./backticks.ts";
import { withoutEscapes } from "./escape.ts";

interface Target {
  href: string;
  title: string | undefined;
  end: number;
}

const PLAIN_LINK = /\[([^[\]`\\]*)\]\(([^()<"'`\\\s]*)\)/y;
const ANGLED = /\(\s*<([^<>]*)>\s*(?:(?:"([^"]*)"|'([^']*)')\s*)?\)/y;
const REFERENCE = /\s?\[([^[\]]*)\]/y;
const QUOTES: [opening: RegExp, closing: RegExp][] = [
  [/"/g, /" *\)/g],
  [/'/g, /' *\)/g],
];
const MAX_LABEL_LENGTH = 1000;

const searchOf = oncePer((state: StateInline) => searchIn(state.src));

/** The position of the closing bracket or parenthesis for each opening one, outside code and escapes. */
const closersOf = oncePer((state: StateInline) => {
  const { src } = state;
  const closers = new Map<number | undefined, number>();
  const brackets: number[] = [];
  const parentheses: number[] = [];
  for (let at = 0; at < src.length; at++) {
    const character = src[at];
    if (character === "\\") at++;
    else if (character === "`") at = codeSpansOf(state)(at).end - 1;
    else if (character === "[") brackets.push(at);
    else if (character === "(") parentheses.push(at);
    else if (character === "]") closers.set(brackets.pop(), at);
    else if (character === ")") closers.set(parentheses.pop(), at);
  }
  return closers;
});

function toTarget(href: string, title: string | undefined, end: number): Target {
  return { href: withoutEscapes(href.trim()), title: title && withoutEscapes(title.trim()).replace(/\s/g, " "), end };
}

/** An address may hold spaces and balanced parentheses. A title may hold anything, even its own quotes. */
function inlineTarget(state: StateInline, open: number): Target | undefined {
  const { src } = state;
  if (src[open] !== "(") return undefined;
  const angled = matchAt(ANGLED, src, open);
  if (angled) return toTarget(angled[1] as string, angled[2] ?? angled[3], open + angled[0].length);

  const search = searchOf(state);
  const close = closersOf(state).get(open) ?? Infinity;
  const titles = QUOTES.map(([opening, closing]) => {
    const start = search(opening, open);
    return { start, end: start < close ? search(closing, start + 1) : Infinity };
  });
  const { start, end } = titles.reduce((a, b) => (b.end < a.end ? b : a));
  if (end < state.posMax)
    return toTarget(src.slice(open + 1, start), src.slice(start + 1, end), src.indexOf(")", end) + 1);
  return close < state.posMax ? toTarget(src.slice(open + 1, close), undefined, close + 1) : undefined;
}

function referenceTarget(state: StateInline, label: string, end: number): Target | undefined {
  if (label.length > MAX_LABEL_LENGTH || /`.+`/s.test(label)) return undefined;
  const found = state.env.references?.[state.md.utils.normalizeReference(label)];
  return found && end <= state.posMax ? { href: found.href, title: found.title || undefined, end } : undefined;
}

/** Reads a link whose label opens at `open`. */
export function linkAt(state: StateInline, open: number): (Target & { labelEnd: number }) | undefined {
  const { src } = state;
  const plain = matchAt(PLAIN_LINK, src, open);
  if (plain && open + plain[0].length <= state.posMax) {
    const labelEnd = open + 1 + (plain[1] as string).length;
    return { href: plain[2] as string, title: undefined, end: open + plain[0].length, labelEnd };
  }

  const labelEnd = closersOf(state).get(open);
  if (labelEnd === undefined || labelEnd >= state.posMax) return undefined;
  const label = src.slice(open + 1, labelEnd);
  const after = labelEnd + 1;
  const reference = matchAt(REFERENCE, src, after);
  const target =
    (reference && referenceTarget(state, reference[1] || label, after + reference[0].length)) ||
    inlineTarget(state, after) ||
    referenceTarget(state, label, after);
  return target && { ...target, labelEnd };
}
