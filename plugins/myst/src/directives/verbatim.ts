import type { Token } from "markdown-it";
import { displayMath } from "../math.ts";
import { block, inline, setAttributes, text, token } from "../tokens.ts";
import { type Call, common, type Directive, type Directives, isSet } from "./directive.ts";
import { captioned } from "./figures.ts";

export const CODE_OPTIONS = "caption filename linenos lineno-start number-lines emphasize-lines dedent force";

/** A code block, without the blank lines around it. */
export function literal(source: string, language = ""): Token {
  const lines = source.trimEnd().split("\n");
  const content = lines.slice(lines.findIndex((line) => line.trim() !== "")).join("\n");
  return Object.assign(token("fence", `${content}\n`), { tag: "code", info: language, block: true, markup: "```" });
}

/** Removes `amount` columns of indentation or, given none, what all lines share. */
function dedent(source: string, amount: string): string {
  const lines = source.split("\n");
  const indentOf = (line: string): number => line.length - line.trimStart().length;
  const shared = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity);
  const width = amount ? Number(amount) || 0 : shared;
  return lines.map((line) => line.slice(Math.min(width, indentOf(line)))).join("\n");
}

export function listing(call: Call, source: string, language: string | undefined): Token[] {
  const { options } = call;
  const isNumbered = isSet(call, "linenos") || isSet(call, "number-lines");
  const start = Number.parseInt(options["lineno-start"] ?? options["number-lines"] ?? "", 10);
  const fence = setAttributes(
    literal(options.dedent === undefined ? source : dedent(source, options.dedent), language),
    {
      "lineno-start": Number.isNaN(start) ? (isNumbered ? 1 : undefined) : start,
      "emphasize-lines": options["emphasize-lines"],
    },
  );
  const caption = options.caption || (options.filename && `\`${options.filename}\``);
  return caption ? captioned(call, "Listing", caption, [fence]) : [setAttributes(fence, common(call))];
}

const codeBlock: Directive = { options: CODE_OPTIONS, run: (call) => listing(call, call.body, call.argument) };

export const verbatim: Directives = {
  code: codeBlock,
  "code-block": codeBlock,
  sourcecode: codeBlock,
  "code-cell": { ...codeBlock, options: "*" },
  "parsed-literal": {
    takesNoArgument: true,
    run: (call) => block("pre", common(call, "literal-block"), [inline([], call.body.trim())]),
  },
  math: {
    options: "nowrap no-wrap",
    takesNoArgument: true,
    run(call) {
      const tex = call.body.trim();
      // A blank line parts equations, except within an environment.
      const equations = tex.includes("\\begin") ? [tex] : tex.split(/\n\s*\n/);
      return displayMath(equations, common(call), call.document, call.origin);
    },
  },
  mermaid: {
    options: "caption",
    run(call) {
      const diagram = block("pre", { class: "mermaid" }, [inline([text(`${call.argument}\n${call.body}`.trim())])]);
      return captioned(call, "Figure", call.options.caption, diagram);
    },
  },
};
