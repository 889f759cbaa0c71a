// Keeps TeX out of Markdown's reach, for MathJax or KaTeX to render in the browser.

import { escapeHtml } from "@site/text";
import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import { type CoreRule, type InlineRule, oncePer } from "../parsing/rules.ts";
import { matchAt, searchIn } from "../parsing/search.ts";

interface Notation {
  opening: RegExp;
  closing: RegExp;
  display: boolean;
}

type Write = (tex: string, display: boolean) => string;

const SINGLE_DOLLAR: Notation = { opening: /\$(?![\s$])/y, closing: /(?<!\\)\$/g, display: false };
const NOTATIONS: Notation[] = [
  { opening: /\$\$/y, closing: /\$\$/g, display: true },
  { opening: /\\\[/y, closing: /\\\]/g, display: true },
  { opening: /\\\(/y, closing: /\\\)/g, display: false },
];
const ENVIRONMENT = /^\\begin\{([a-z]+\*?)\}.*\\end\{\1\}$/is;

const searchOf = oncePer((state: StateInline) => searchIn(state.src));

function mathRule(notations: Notation[], write: Write, displayStandsAlone: boolean): InlineRule {
  return (state, silent) => {
    const { src, pos } = state;
    if (src[pos] !== "$" && src[pos] !== "\\") return false;
    const take = (tex: string, display: boolean, end: number): true => {
      if (!silent) state.push("math", "", 0).content = write(tex, display);
      state.pos = end;
      return true;
    };
    if (pos === 0 && ENVIRONMENT.test(src.trimEnd())) return take(src.trimEnd(), true, src.length);
    for (const { opening, closing, display } of notations) {
      const length = matchAt(opening, src, pos)?.[0].length;
      const at = length ? searchOf(state)(closing, pos + length + 1) : Infinity;
      // A space before a single dollar makes it a price: "$5 or $6".
      if (!length || at + length > state.posMax || (length === 1 && /\s/.test(src[at - 1] as string))) continue;
      if (display && displayStandsAlone && (pos > 0 || src.slice(at + length).trim())) continue;
      return take(src.slice(pos + length, at), display, at + length);
    }
    return false;
  };
}

/** A formula in a `<div>` stands for its whole paragraph. */
const unwrapDisplayed: CoreRule = ({ tokens }) => {
  for (const [index, { children }] of tokens.entries()) {
    const first = children?.[0];
    if (first?.type !== "math" || !first.content.startsWith("<div") || tokens[index - 1]?.tag !== "p") continue;
    (tokens[index - 1] as Token).hidden = true;
    (tokens[index + 1] as Token).hidden = true;
  }
};

function script(tex: string, display: boolean): string {
  return `<script type="math/tex${display ? "; mode=display" : ""}">${tex.replace(/<(?=\/|!--)/g, "< ")}</script>`;
}

function useMath(markdown: MarkdownIt, rule: InlineRule): void {
  markdown.inline.ruler.before("escape", "math", rule);
  markdown.renderer.rules.math = (tokens, index) => (tokens[index] as Token).content;
}

/** pymdownx.arithmatex. */
export function useArithmatex(markdown: MarkdownIt, options: Options): void {
  const write: Write = (tex, display) => {
    const tag = display ? "div" : "span";
    const wrapped = escapeHtml(display ? `\\[${tex}\\]` : `\\(${tex}\\)`);
    const preview = isOn(options.preview, true) ? `<${tag} class="MathJax_Preview">${escapeHtml(tex)}</${tag}>` : "";
    return `<${tag} class="arithmatex">${isOn(options.generic) ? wrapped : preview + script(tex, display)}</${tag}>`;
  };
  useMath(markdown, mathRule([...NOTATIONS, SINGLE_DOLLAR], write, true));
  markdown.core.ruler.after("inline", "math", unwrapDisplayed);
}

/** mdx_math. */
export function useMathScripts(markdown: MarkdownIt, options: Options): void {
  const notations = isOn(options.enable_dollar_delimiter) ? [...NOTATIONS, SINGLE_DOLLAR] : NOTATIONS;
  useMath(markdown, mathRule(notations, script, false));
}
