import { element, type Node, textOf, toName } from "../nodes.ts";
import { type Cursor, toColumns } from "./lines.ts";
import type { Parser } from "./parser.ts";

/** A shorter line of punctuation is text, unless it covers a title. */
const MIN_RULE_LENGTH = 4;

function isRule(line: string): boolean {
  return /^[!-/:-@[-`{-~]/.test(line) && line === line.charAt(0).repeat(line.length);
}

function covers(rule: string, title: string): boolean {
  return isRule(rule) && (rule.length >= MIN_RULE_LENGTH || rule.length >= toColumns(title).length);
}

export function transition(cursor: Cursor): Node[] | undefined {
  if (cursor.peek(1) || cursor.peek().length < MIN_RULE_LENGTH || !isRule(cursor.peek())) return undefined;
  cursor.take(1);
  return [element("transition")];
}

export function overlinedTitle(cursor: Cursor, parser: Parser): Node[] | undefined {
  const [over, text, under] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  if (!text || !covers(over, text) || under[0] !== over[0] || !isRule(under)) return undefined;
  if (over.length < MIN_RULE_LENGTH && under !== over) return undefined;
  return title(cursor, parser, text.trim(), 3);
}

export function underlinedTitle(cursor: Cursor, parser: Parser): Node[] | undefined {
  return covers(cursor.peek(1), cursor.peek()) ? title(cursor, parser, cursor.peek(), 2) : undefined;
}

function title(cursor: Cursor, parser: Parser, text: string, height: number): Node[] {
  const { at } = cursor;
  const marker = cursor.peek(height - 1).charAt(0) + height;
  if (parser.document.isStrict && cursor.peek(height - 1).length < toColumns(text).length)
    parser.document.refuse("This title is longer than its underline", at, "Lengthen the underline.");
  const heading = element("title", parser.inline(text, at));
  cursor.take(height);
  if (cursor.allowsTitles) return [element("section", [heading], { at, marker, name: toName(textOf(heading)) })];
  parser.document.refuse(
    "A section cannot start in an indented block",
    at,
    "Do not indent the title, or use a rubric.",
  );
  return [element("rubric", heading.children)];
}
