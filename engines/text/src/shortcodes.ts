/** The syntax of shortcodes: Liquid's `{% name … %}` and Hugo's `{{< name … >}}`. */
import { codeRanges, type Syntax } from "./code-ranges.ts";

export interface FoundShortcode {
  name: string;
  /** Its place in the text, with the body and the closing tag. */
  start: number;
  end: number;
  /** The arguments as they are written. */
  raw: string;
  args: string[];
  named: Record<string, string>;
  body: string | undefined;
  bodyStart: number;
}

interface Tag {
  name: string;
  kind: "opening" | "closing" | "whole";
  start: number;
  end: number;
  raw: string;
}

const OPENING = /(\{\{[<%]|\{%-?)\s*(\/\s*)?([\w.-]*\w(?:\/[\w.-]*\w)*)/g;
/** A quoted value may hold what would end the tag. */
const UP_TO_END = /(?<=[\s=])"(?:[^"\\\n]|\\.)*"(?=[\s/>%-])|(\/\s*)?(>\}\}|%\}\}|-?%\})|(\{%|\{\{<|\n[ \t]*\n)/g;
const ARGUMENT = /(?:([a-z_][\w-]*)=)?(?:"((?:[^"\\]|\\.)*)"(?!\S)|'([^']*)'(?!\S)|(\S+))/gis;

export function mayHoldShortcodes(text: string): boolean {
  return text.includes("{%") || text.includes("{{<");
}

function tagAt(text: string, opening: RegExpExecArray, isKnown: (name: string) => boolean): Tag | undefined {
  const [head, mark = "", slash, word = ""] = opening;
  const isHugo = mark.startsWith("{{");
  const isEnd = isHugo ? Boolean(slash) : word.startsWith("end") && !isKnown(word);
  const name = isEnd && !isHugo ? word.slice(3) : word;
  if (!isKnown(name)) return undefined;
  const from = opening.index + head.length;
  UP_TO_END.lastIndex = from;
  for (let match = UP_TO_END.exec(text); match && !match[3]; match = UP_TO_END.exec(text)) {
    const [, finalSlash = "", ending] = match;
    if (!ending) continue;
    // In Liquid's form a final slash is the end of an address.
    const isWhole = isHugo && finalSlash !== "" && (finalSlash === "/" || /\s/.test(text.charAt(match.index - 1)));
    const raw = text.slice(from, match.index + (isWhole ? 0 : finalSlash.length)).trim();
    const end = UP_TO_END.lastIndex - (!isHugo && ending === "%}}" ? 1 : 0);
    return { name, kind: isEnd ? "closing" : isWhole ? "whole" : "opening", start: opening.index, end, raw };
  }
  return undefined;
}

function tagsOutsideCode(text: string, syntax: Syntax, isKnown: (name: string) => boolean): Tag[] {
  const code = codeRanges(text, syntax).reverse();
  const tags: Tag[] = [];
  for (const opening of text.matchAll(OPENING)) {
    while ((code.at(-1)?.[1] ?? Infinity) <= opening.index) code.pop();
    const isTaken = (code.at(-1)?.[0] ?? Infinity) <= opening.index || opening.index < (tags.at(-1)?.end ?? 0);
    const tag = isTaken ? undefined : tagAt(text, opening, isKnown);
    if (tag) tags.push(tag);
  }
  return tags;
}

function parseArguments(raw: string): Pick<FoundShortcode, "args" | "named"> {
  const args: string[] = [];
  const named: [string, string][] = [];
  for (const [, key, double, single, bare] of raw.matchAll(ARGUMENT)) {
    const value = double?.replace(/\\(["\\])/g, "$1") ?? single ?? (bare as string);
    if (key) named.push([key, value]);
    else args.push(value);
  }
  return { args, named: Object.fromEntries(named) };
}

/** The outermost shortcodes of known names. A closing tag counts if it comes before the name's next use. */
export function findShortcodes(text: string, syntax: Syntax, isKnown: (name: string) => boolean): FoundShortcode[] {
  const tags = tagsOutsideCode(text, syntax, isKnown);
  const closings = new Map<Tag, Tag>();
  const latest = new Map<string, Tag>();
  for (const tag of tags) {
    const before = latest.get(tag.name);
    if (tag.kind === "closing" && before?.kind === "opening") closings.set(before, tag);
    latest.set(tag.name, tag);
  }
  const found: FoundShortcode[] = [];
  for (const tag of tags) {
    if (tag.kind === "closing" || tag.start < (found.at(-1)?.end ?? 0)) continue;
    const { name, start, raw } = tag;
    const closing = closings.get(tag);
    const body = closing && text.slice(tag.end, closing.start);
    found.push({ name, start, end: (closing ?? tag).end, raw, ...parseArguments(raw), body, bodyStart: tag.end });
  }
  return found;
}
