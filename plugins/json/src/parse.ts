import { SiteError } from "@site/core";

const MAX_DEPTH = 100;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]|-?\d[\d.eE+-]*/g;

function faultAt(text: string, offset: number, message: string, fix: string): SiteError {
  const line = text.slice(0, offset).split("\n").length;
  return new SiteError(message, { line, excerpt: text.split("\n")[line - 1], fix });
}

/** Node's own message often lacks the place, so a second parser looks for it. */
async function syntaxFault(text: string): Promise<SiteError> {
  const { printParseErrorCode, visit } = await import("jsonc-parser");
  const errors: { cause: string; offset: number }[] = [];
  const onError = (code: number, offset: number): void => {
    errors.push({ cause: printParseErrorCode(code).replace(/\B[A-Z]/g, " $&"), offset });
  };
  visit(text, { onError }, { disallowComments: true });
  const { cause = "syntax error", offset = 0 } = errors[0] ?? {};
  const fix = "JSON takes straight double quotes, \\n for a line break in a string, no comments and no final comma.";
  return faultAt(text, offset, `Not valid JSON: ${cause.toLowerCase()}`, fix);
}

/** Refuses deep nesting, and quotes the integers (ids, mostly) that a number would round. */
function guard(text: string): string {
  let depth = 0;
  return text.replace(TOKEN, (token, offset: number) => {
    if (token === "]" || token === "}") depth--;
    if ((token === "[" || token === "{") && ++depth > MAX_DEPTH) {
      throw faultAt(text, offset, `Values are nested more than ${MAX_DEPTH} deep`, "Flatten the data.");
    }
    return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
}

export async function parseJson(text: string): Promise<unknown> {
  const guarded = guard(text);
  try {
    return JSON.parse(guarded);
  } catch {
    throw await syntaxFault(text);
  }
}
