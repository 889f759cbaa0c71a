import { Malformed } from "../document.ts";
import { leaf, type Node } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";
import { option } from "./options.ts";

function languageOf(call: Call): string | undefined {
  if (!/\s/.test(call.argument)) return call.argument || undefined;
  throw new Malformed(`"${call.name}" takes one word as its language`, "Put a blank line above the code.");
}

/** Docutils' kind of code: a literal block with tokens in it. */
export function codeListing(call: Call, code: string, language: string | undefined): Node {
  const firstLine = option(call, "number-lines", /^\d{0,9}$/, "the number of the first line, or nothing");
  const options = firstLine === undefined ? undefined : { firstLine: firstLine || "1" };
  return leaf("literal_block", code, { language, options, classes: language ? ["code", language] : ["code"] });
}

/** Pelican's kind, as Pygments writes it. */
const codeBlock: Directive = {
  argument: "optional",
  content: "required",
  options: [
    ...["linenos", "linenostart", "linenostep", "linenospecial", "hl_lines", "lineanchors", "anchorlinenos"],
    ...["linespans", "lineseparator", "classprefix", "nowrap", "nobackground", "tagsfile", "tagurlpattern"],
  ],
  run: (call) => [leaf("code_block", call.content, { language: languageOf(call), options: call.options })],
};

export const codeDirectives: Record<string, Directive> = {
  "code-block": codeBlock,
  sourcecode: codeBlock,
  code: {
    argument: "optional",
    content: "required",
    options: ["number-lines"],
    run: (call) => [codeListing(call, call.content, languageOf(call))],
  },
};
