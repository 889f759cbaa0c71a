import path from "node:path";
import { type Place, SiteError } from "@site/core";
import { parseDocument } from "yaml";

export const MISSING_CITATION = /citation (\S+) not found/;
const DEPRECATED_OPTION = /^Deprecated: --/;
const YAML_BLOCK = /(?<=\n\n)--- *\n(?= *\S)([\s\S]*?)\n(?:---|\.\.\.) *$/gm;

/** The first line of a text that has these words. */
export function lineWith(words: string, text: string): number | undefined {
  return text.split("\n").findIndex((line) => line.includes(words)) + 1 || undefined;
}

/** Pandoc 2 counts from the start of the YAML block, and does not say which block it is. */
function lineInYaml(offset: number, text: string): number | undefined {
  for (const { 1: yaml = "", index } of text.matchAll(YAML_BLOCK)) {
    if (parseDocument(yaml, { uniqueKeys: false }).errors.length > 0) {
      return text.slice(0, index).split("\n").length + offset;
    }
  }
  return offset + 1;
}

/** The line of the source that a message is about. Other files are named in quotes or by their path. */
function lineIn(message: string, text: string): number | undefined {
  const key = MISSING_CITATION.exec(message)?.[1];
  if (key) return lineWith(`@${key}`, text);
  if (/bibliography|filter|defaults/i.test(message)) return undefined;
  const line = Number(/\bline (\d+)/.exec(message)?.[1]) || undefined;
  return line && message.startsWith("YAML parse exception") ? lineInYaml(line, text) : line;
}

/** A message starts at the margin, and may go on in indented lines. */
export function warningsIn(log: string, text: string): [message: string, place: Place][] {
  const messages = log.split(/\n(?=\S)/).map((message) => message.replace(/^\[WARNING\]|\s+/g, " ").trim());
  return messages
    .filter((message) => message && !DEPRECATED_OPTION.test(message))
    .map((message) => [message, { line: lineIn(message, text) }]);
}

/** What pandoc says of options that still work, but that it has a new name for. */
export function deprecationsIn(log: string): string[] {
  const lines = log.split(/\r?\n/).map((line) => line.replace("[WARNING] ", ""));
  return lines.filter((line) => DEPRECATED_OPTION.test(line));
}

/** Why pandoc, run in `root`, could not convert `text`. */
export function faultIn(log: string, text: string, root: string): SiteError {
  const cause = log.trim().replace(/\s*\n\s*/g, " ") || "it gave no reason";
  const [, file, line] = /^Error reading bibliography file '?(.+?)'?:\s+\(line (\d+)/m.exec(log) ?? [];
  const place = file ? { file: path.resolve(root, file), line: Number(line) } : { line: lineIn(cause, text) };
  return new SiteError(`Pandoc failed: ${cause}`, place);
}
