import type { Metadata } from "@site/core";
import type { Document } from "../document.ts";

const ADORNMENT = /^([!-/:-@[-`{-~])\1+\s*$/;
/** A field, a comment, a directive or what is indented below one. */
const NO_PROSE = /^(?:$|[\s:]|\.\.(?: |$))/;
/** Not a field, as a space is missing or misplaced. A role is followed by a backquote. */
const ALMOST_A_FIELD = /^:([\w-]+)(?::[^\s`]| +:)/;
const STATUS = /^ ?:?status\s*[: ]\s*(draft|hidden|skip)\s*$/i;

/** The lines above the first paragraph, and those of that paragraph. */
function topLines(text: string): string[] {
  const lines = text.split("\n");
  const isTitle = (at: number): boolean => ADORNMENT.test(lines[at] ?? "") || ADORNMENT.test(lines[at + 1] ?? "");
  const prose = lines.findIndex((line, at) => !NO_PROSE.test(line) && !isTitle(at));
  const end = prose < 0 ? -1 : lines.findIndex((line, at) => at > prose && line.trim() === "");
  return end < 0 ? lines : lines.slice(0, end);
}

/** Warns of lines that were meant for the header and missed it. A status among them counts, lest a draft go out. */
export function mendHeaderSlips(text: string, metadata: Metadata, document: Document): void {
  for (const [at, line] of topLines(text).entries()) {
    const status = STATUS.exec(line)?.[1]?.toLowerCase();
    const key = ALMOST_A_FIELD.exec(line)?.[1];
    if (status && metadata.status === undefined) {
      metadata.status = status;
      const fix = `Write ":status: ${status}" among the fields below the title.`;
      document.warn(
        `This status is not part of the header, but the post is taken as "${status}"`,
        { line: at + 1 },
        fix,
      );
    } else if (key && !Object.hasOwn(metadata, key.toLowerCase())) {
      const fix = `Write ":${key}: value", with a space after the second colon only.`;
      document.warn(`"${key}" is not read as a field, and the header ends here`, { line: at + 1 }, fix);
    }
  }
}
