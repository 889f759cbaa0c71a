/** JSON, YAML and TOML, with errors that have a line. */
import { messageOf, TextError } from "@site/text";

const USUAL_FIXES: Record<string, string> = {
  JSON: "Put double quotes around names and text. JSON has no comments, and no comma before a ] or a }.",
  YAML: "Indent with spaces, give each key once, and put quotes around a value that holds a colon.",
  TOML: 'Write each line as name = value, with quotes around text, as in title = "Low tide".',
};

function syntaxError(format: string, error: unknown, file: string, text: string, line: number | undefined): TextError {
  const [cause] = messageOf(error)
    .replace(/^Invalid TOML document: /, "")
    .replace(/ at line \d+, column \d+:/, "")
    .split("\n");
  const excerpt = line ? text.split("\n")[line - 1] : undefined;
  const fix = /[\u00a0\u200b\u202f“”]/.test(excerpt ?? "")
    ? "The line has a no-break space or curly quotes. Type plain ones in their place."
    : USUAL_FIXES[format];
  return new TextError(`not valid ${format}: ${cause}`, { file, line, excerpt, fix });
}

export async function parseToml(text: string, file: string): Promise<unknown> {
  const { parse } = await import("smol-toml");
  try {
    return parse(text);
  } catch (error) {
    throw syntaxError("TOML", error, file, text, (error as { line?: number }).line);
  }
}

export async function parseYaml(text: string, file: string): Promise<unknown> {
  const { parse } = await import("yaml");
  try {
    return parse(text, { merge: true, logLevel: "error" }) ?? {};
  } catch (error) {
    throw syntaxError("YAML", error, file, text, (error as { linePos?: { line: number }[] }).linePos?.[0]?.line);
  }
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw syntaxError("JSON", error, file, text, text.slice(0, errorPosition(text)).split("\n").length);
  }
}

/** Node 20 does not always say where JSON goes wrong. It is where a prefix first fails for more than being cut short. */
function errorPosition(text: string): number {
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldContinue(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldContinue(prefix: string): boolean {
  try {
    JSON.parse(prefix);
    return true;
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    return position ? Number(position) >= prefix.length : messageOf(error).includes("end of JSON");
  }
}
