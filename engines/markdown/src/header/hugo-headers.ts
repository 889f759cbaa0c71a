/** Hugo's two other kinds of header: TOML between `+++` lines, and a JSON object. */
import { createRequire } from "node:module";
import { messageOf, TextError } from "@site/text";

const require = createRequire(import.meta.url);
const TOML_OPENING = /\+{3,}[ \t]*\r?\n/y;
const TOML_CLOSING = /^\+{3,}[ \t]*\r?$\n?/m;
const JSON_OPENING = /\{\s*"[^"\n]*"\s*:/y;
const JSON_PART = /"(?:[^"\\\n]|\\.)*"|[{}]/g;

export interface HugoHeader {
  metadata: Record<string, unknown>;
  /** Where the body starts. */
  end: number;
  format: "toml" | "json";
}

const withLowerCaseKeys = (values: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key.toLowerCase(), value]));

function readToml(text: string, start: number, line: number): HugoHeader {
  const closing = TOML_CLOSING.exec(text.slice(start));
  if (!closing) throw new TextError("The TOML header has no end.", { line, fix: "Put a line of +++ below it." });
  const source = text.slice(start, start + closing.index);
  try {
    // Through JSON, which writes each date as it was given, with or without a zone.
    const values = JSON.parse(JSON.stringify((require("smol-toml") as typeof import("smol-toml")).parse(source)));
    return { metadata: withLowerCaseKeys(values), end: start + closing.index + closing[0].length, format: "toml" };
  } catch (error) {
    const within = (error as { line?: number }).line ?? 1;
    const reason = messageOf(error).replace(/^Invalid TOML document: |\n.*/gs, "");
    throw new TextError(`The header between the +++ lines is not valid TOML: ${reason}.`, {
      line: line + within,
      excerpt: source.split("\n")[within - 1],
      fix: 'Write each field as key = "value", with straight quotes around text.',
      cause: error,
    });
  }
}

/** An object without a title is taken for a part of the text. */
function readJson(text: string, start: number, line: number): HugoHeader | undefined {
  let depth = 0;
  JSON_PART.lastIndex = start;
  for (let part = JSON_PART.exec(text); part; part = JSON_PART.exec(text)) {
    depth += part[0] === "{" ? 1 : part[0] === "}" ? -1 : 0;
    if (depth === 0) break;
  }
  const source = text.slice(start, JSON_PART.lastIndex);
  if (!/"title"\s*:/i.test(source)) return undefined;
  const end = start + source.length + (/^[ \t]*\r?\n/.exec(text.slice(start + source.length))?.[0].length ?? 0);
  try {
    return { metadata: withLowerCaseKeys(JSON.parse(source)), end, format: "json" };
  } catch (error) {
    throw new TextError(`The header between the braces is not valid JSON: ${messageOf(error).split("\n")[0]}`, {
      line,
      fix: "Put double quotes around each key and text, and a comma after each field but the last.",
      cause: error,
    });
  }
}

/** Reads the header that starts at `top`, on the given line, if it is of one of these kinds. */
export function readHugoHeader(text: string, top: number, line: number): HugoHeader | undefined {
  TOML_OPENING.lastIndex = JSON_OPENING.lastIndex = top;
  if (TOML_OPENING.test(text)) return readToml(text, TOML_OPENING.lastIndex, line);
  return JSON_OPENING.test(text) ? readJson(text, top, line) : undefined;
}
