import path from "node:path";
import { isFile } from "@site/files";
import type { Report } from "../faults/report.ts";
import { readTextFile } from "../files/text-file.ts";

/** A `#` with no space before it, in a value with no quotes. A shell keeps it, and dotenv takes it for a comment. */
const CUT_AT_HASH = /^\s*(?:export\s+)?([\w.-]+)\s*=(?!\s*["'`])[^#]*(?<!\s)#/;

/** The variables in the `.env` of a folder. */
export async function readDotEnv(folder: string, report: Report): Promise<Record<string, string>> {
  const file = path.join(folder, ".env");
  if (!isFile(file)) return {};
  const text = readTextFile(file);
  const variables = (await import("dotenv")).parse(text);
  for (const [index, line] of text.split("\n").entries()) {
    const name = CUT_AT_HASH.exec(line)?.[1];
    if (!name || !(name in variables)) continue;
    report.warn(`the value of ${name} ends at its #, and the rest is taken for a comment`, {
      file,
      line: index + 1,
      fix: "Put the value in single quotes, or a space before the comment.",
    });
  }
  return variables;
}
