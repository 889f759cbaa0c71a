import { type Node, textNode } from "../nodes.ts";

/** Puts NUL, which no source holds, in place of each backslash that escapes something. */
export function markEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\([\s\S]?)/g, "\0$1") : text;
}

/** Escaped white space goes with its mark. */
export function removeMarks(marked: string): string {
  return marked.replace(/\0[ \n]?/g, "");
}

export function restoreBackslashes(marked: string): string {
  return marked.replaceAll("\0", "\\");
}

export function textOfMarked(marked: string): Node {
  return marked.includes("\0") ? { ...textNode(removeMarks(marked)), source: marked } : textNode(marked);
}

/** An address may be spread over lines; only escaped white space is part of it. */
export function toAddress(marked: string): string {
  return marked.replace(/(\0[ \n])|[\s\0]/g, (_, escaped?: string) => (escaped ? " " : ""));
}
