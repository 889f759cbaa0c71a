// Spans such as emphasis, found as Python-Markdown finds them: the leftmost opener takes the nearest
// closer, and one marker character is done with before the next is looked at.
import type { StateInline, Token } from "markdown-it";
import { type Search, searchIn } from "./search.ts";
import { createToken } from "./states.ts";

/** A run of marker characters. It opens (`em`) and closes (`/em`) tags. */
interface Delimiter {
  pattern: RegExp;
  length: number;
  tags: string[];
  /** The least number of characters between it and the delimiter before it. */
  gap: number;
}

/** One way to write a span: an opener, then one or two more delimiters. */
type Form = [opener: Delimiter, ...rest: Delimiter[]];

export interface SpanSyntax {
  marker: string;
  /** The first that fits is taken. */
  forms: Form[];
}

interface Mark {
  at: number;
  delimiter: Delimiter;
}

/** Stands for anything that is not plain text; it is neither a letter nor a space. */
const OPAQUE = "\u0002";
/** Up to three markers with space on both sides are text. */
const LONE_MARKERS = /([*_])(?<!\S.)\1{0,2}(?!\S)/g;

/** Each step is a pattern, the number of marker characters that it takes, its tags and its gap. */
export function form(...steps: [pattern: string, length: number, tags: string, gap?: number][]): Form {
  return steps.map(([pattern, length, tags, gap = 1], index) => {
    const flags = (index === 0 ? "y" : "g") + (pattern.includes("\\p") ? "u" : "");
    return { pattern: new RegExp(pattern, flags), length, tags: tags.split(" "), gap };
  }) as Form;
}

function matchForm(steps: Form, text: string, start: number, search: Search): Mark[] | undefined {
  const opener = steps[0];
  opener.pattern.lastIndex = start;
  if (!opener.pattern.test(text)) return undefined;
  const marks = [{ at: start, delimiter: opener }];
  let from = start + opener.length;
  for (let step = 1; step < steps.length; step++) {
    const delimiter = steps[step] as Delimiter;
    const at = search(delimiter.pattern, from + delimiter.gap);
    if (at === Infinity) return undefined;
    marks.push({ at, delimiter });
    from = at + delimiter.length;
  }
  return marks;
}

function hasMarker(text: string, syntaxes: SpanSyntax[]): boolean {
  for (const { marker } of syntaxes) if (text.includes(marker)) return true;
  return false;
}

function findMarks(source: string, offset: number, syntaxes: SpanSyntax[], found: Mark[]): void {
  let text = source;
  for (const { marker, forms } of syntaxes) {
    let start = text.indexOf(marker);
    if (start < 0) continue;
    const search = searchIn(text);
    let masked = "";
    while (start >= 0) {
      let marks: Mark[] | undefined;
      for (const steps of forms) marks ??= matchForm(steps, text, start, search);
      let end = start;
      for (const { at, delimiter } of marks ?? []) {
        if (at > end) findMarks(text.slice(end, at), offset + end, syntaxes, found);
        found.push({ at: offset + at, delimiter });
        end = at + delimiter.length;
      }
      if (marks) masked += text.slice(masked.length, start) + OPAQUE.repeat(end - start);
      start = text.indexOf(marker, Math.max(end, start + 1));
    }
    text = masked + text.slice(masked.length);
  }
}

function tagToken(tag: string): Token {
  const name = tag.replace("/", "");
  return name === tag ? createToken(`${name}_open`, "", name, 1) : createToken(`${name}_close`, "", name, -1);
}

/** Finds the spans among tokens that are siblings, and notes what each text token with a mark becomes. */
function resolve(siblings: Token[], syntaxes: SpanSyntax[], replacements: Map<Token, Token[]>): void {
  let text = "";
  for (const token of siblings) text += token.type === "text" ? token.content : OPAQUE;
  if (!hasMarker(text, syntaxes)) return;
  const marks: Mark[] = [];
  findMarks(
    text.replace(LONE_MARKERS, (run) => OPAQUE.repeat(run.length)),
    0,
    syntaxes,
    marks,
  );
  marks.sort((a, b) => b.at - a.at);

  let end = 0;
  for (const token of siblings) {
    let at = end;
    end += token.type === "text" ? token.content.length : 1;
    if ((marks.at(-1)?.at ?? end) >= end) continue;
    const parts: Token[] = [];
    while ((marks.at(-1)?.at ?? end) < end) {
      const mark = marks.pop() as Mark;
      if (mark.at > at) parts.push(createToken("text", text.slice(at, mark.at)));
      for (const tag of mark.delimiter.tags) parts.push(tagToken(tag));
      at = mark.at + mark.delimiter.length;
    }
    if (at < end) parts.push(createToken("text", text.slice(at, end)));
    replacements.set(token, parts);
  }
}

/** A rule for markdown-it's second inline pass, which must run after text fragments are joined. */
export function spansRule(syntaxes: SpanSyntax[]): (state: StateInline) => void {
  return ({ src, tokens }) => {
    if (!hasMarker(src, syntaxes)) return;
    const replacements = new Map<Token, Token[]>();
    const scopes: Token[][] = [[]];
    for (const token of tokens) {
      if (token.nesting < 0 && scopes.length > 1) resolve(scopes.pop() as Token[], syntaxes, replacements);
      else scopes.at(-1)?.push(token);
      if (token.nesting > 0) scopes.push([]);
    }
    for (const siblings of scopes) resolve(siblings, syntaxes, replacements);
    if (replacements.size === 0) return;

    let level = 0;
    for (const original of tokens.splice(0)) {
      for (const token of replacements.get(original) ?? [original]) {
        token.level = token.nesting < 0 ? level - 1 : level;
        level += token.nesting;
        tokens.push(token);
      }
    }
  };
}
