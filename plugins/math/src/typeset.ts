/** TeX to MathML, for all the formulas of one post, as they share macros and numbers. */
import { createRequire } from "node:module";
import type { Formula } from "./formulas.ts";

export type Typeset = { mathml: string } | { problem: string };

/** What MathJax's users write, and Temml lacks. */
const MACROS = { "\\mbox": "\\text{#1}", "\\require": "\\gdef\\lastrequired{#1}" };
const DEFINITION = /\\(?:re)?newcommand\*?\s*(?:\{\s*(\\\w+)\s*\}|(\\[a-zA-Z]+))\s*(?:\[(\d)\])?\s*(?=\{)/g;
const OPERATOR = /\\DeclareMathOperator(\*?)\s*\{(\\\w+)\}\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const ROW_OR_NUMBER = /<mtr id="([^"]+)"|<span class="tml-eqn"><\/span>|<mtext class="tml-tag">([^<]*)/g;
const REFERENCE = /<a href='#([^']*)' class="tml-ref( tml-eqref)?"><\/a>/g;

/** Makes definitions last for the post, and lines outside an environment break, as they do in MathJax. */
function prepared({ tex, display }: Formula): string {
  const parameters = (count = 0): string => Array.from({ length: count }, (_, index) => `#${index + 1}`).join("");
  const lasting = tex
    .replace(DEFINITION, (_, braced, bare, count) => `\\gdef${braced ?? bare}${parameters(count)}`)
    .replace(OPERATOR, "\\gdef$2{\\operatorname$1{$3}}")
    .replace(/\\def(?![a-zA-Z])/g, "\\gdef")
    .replace(/\\begin\{eqnarray(\*?)\}([\s\S]*?)\\end\{eqnarray\*?\}/g, (_, star, rows: string) => {
      return `\\begin{align${star}}${rows.replace(/&([^&\n]{0,20})&/g, "&$1 ")}\\end{align${star}}`;
    });
  if (!display || !lasting.includes("\\\\") || /\\(?:begin|substack|tag)\b/.test(lasting)) return lasting;
  const environment = /(?<!\\)&/.test(lasting) ? "aligned" : "gathered";
  return `\\begin{${environment}}${lasting}\n\\end{${environment}}`;
}

/** Writes the numbers of equations into the markup, so that they are right in lists and feeds too. */
function numbered(results: Typeset[]): Typeset[] {
  const numbers = new Map<string, string>();
  let count = 0;
  let label = "";
  const number = (mark: string, id?: string, tag?: string): string => {
    const shown = tag ?? (id ? undefined : `(${++count})`);
    if (shown && label) numbers.set(label, shown);
    label = id ?? "";
    return id || tag !== undefined ? mark : `<span class="math-number">${shown}</span>`;
  };
  const counted = results.map((result) =>
    "mathml" in result ? { mathml: result.mathml.replace(ROW_OR_NUMBER, number) } : result,
  );
  return counted.map((result) => {
    if (!("mathml" in result)) return result;
    const unknown = [...result.mathml.matchAll(REFERENCE)].find(([, id]) => !numbers.has(id as string));
    if (unknown) return { problem: "it refers to a label that no numbered equation of this post has" };
    const mathml = result.mathml.replace(REFERENCE, (_, id: string, withBrackets) => {
      const shown = numbers.get(id) as string;
      return `<a href="#${id}" class="math-reference">${withBrackets ? shown : shown.replace(/^\(|\)$/g, "")}</a>`;
    });
    return { mathml };
  });
}

export function typeset(formulas: Formula[], ownMacros: Record<string, string>): Typeset[] {
  const temml = createRequire(import.meta.url)("temml") as typeof import("temml").default;
  const named = Object.entries(ownMacros).map(([name, tex]) => [name.replace(/^\\?/, "\\"), tex]);
  const macros = { ...MACROS, ...Object.fromEntries(named) };
  return numbered(
    formulas.map((formula) => {
      try {
        const options = { displayMode: formula.display, throwOnError: true, macros };
        return { mathml: temml.renderToString(prepared(formula), options) };
      } catch (error) {
        const [problem = ""] = (error as Error).message.trim().split(/\n| at (?:position|end of input)/);
        return { problem };
      }
    }),
  );
}
