import { BadMail } from "../bad-mail.ts";

export interface Block {
  /** The `key: value` lines before the content, under lower-case keys. */
  fields: Map<string, string>;
  content: string;
  /** Whether the mail goes on with another block. */
  hasMore: boolean;
}

// Phones turn hyphens into dashes as one types.
const marker = (words: string): RegExp => new RegExp(`^[-–—]{2,} ?${words} ?[-–—]{2,}$`);
const BEGIN = marker("BEGIN IMPORT BLOCK");
export const CONTENT = marker("BEGIN CONTENT BLOCK");
const END = marker("END CONTENT/IMPORT BLOCK");

function findMarker(lines: string[], pattern: RegExp, after: number): number {
  return lines.findIndex((line, index) => index > after && pattern.test(line.trim().replaceAll("\u00a0", " ")));
}

/** The lines between the first block's outer markers; none if it lacks one. */
export function linesOfBlock(text: string): string[] {
  const lines = text.split("\n");
  const begin = findMarker(lines, BEGIN, -1);
  const end = findMarker(lines, END, begin);
  return begin < 0 || end < 0 ? [] : lines.slice(begin + 1, end);
}

/** The first block of a text, if it has one. A marker is a whole line, so a block quoted in a reply is none. */
export function findBlock(text: string): Block | undefined {
  const lines = text.split("\n");
  const find = (pattern: RegExp, after: number): number => findMarker(lines, pattern, after);

  const begin = find(BEGIN, -1);
  if (begin < 0) return undefined;
  const content = find(CONTENT, begin);
  if (content < 0) throw new BadMail("Its block lacks the line -----BEGIN CONTENT BLOCK-----.");
  const end = find(END, content);
  if (end < 0) throw new BadMail("Its block lacks the line -----END CONTENT/IMPORT BLOCK-----.");

  return {
    fields: readFields(lines.slice(begin + 1, content)),
    content: `${lines.slice(content + 1, end).join("\n")}\n`,
    hasMore: find(BEGIN, end) >= 0,
  };
}

function readFields(lines: string[]): Map<string, string> {
  const fields = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    const colon = line.indexOf(":");
    // The line itself is not shown: it may be a mistyped secret.
    if (colon < 0) throw new BadMail(`Line ${index + 1} of its import block is not of the form "key: value".`);
    fields.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  return fields;
}
