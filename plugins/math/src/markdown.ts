/** Keeps formulas out of Markdown's reach. They stay TeX, in the markup that the other readers also give. */
import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { type Found, findFormulas, type Notation } from "./find.ts";

const BLOCK_START = /^(?:\$\$|\\\[|\\begin\{([a-zA-Z]+\*?)\})/;
const MOST_LINES = 300;

const escapeText = (tex: string): string =>
  tex.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function markup({ tex, display }: Omit<Found, "end">, isEnvironment: boolean, tag: string): string {
  const delimited = isEnvironment ? tex : display ? `$$${tex}$$` : `\\(${tex}\\)`;
  return `<${tag} class="math">${escapeText(delimited)}</${tag}>`;
}

function inlineRule(notation: Notation): (state: StateInline, silent: boolean) => boolean {
  const searches = new WeakMap<StateInline, Map<number, Found>>();
  return (state, silent) => {
    const { src, pos } = state;
    if (src[pos] !== "$" && src[pos] !== "\\") return false;
    if (!searches.has(state)) searches.set(state, findFormulas(src, notation));
    const found = searches.get(state)?.get(pos);
    if (!found || found.end > state.posMax) return false;
    if (!silent) {
      const token = state.push("html_inline", "", 0);
      const isEnvironment = src.startsWith("\\begin", pos);
      token.content = markup(found, isEnvironment, found.display && notation !== "strict" ? "div" : "span");
      if (found.display) token.meta = { block: markup(found, isEnvironment, "div") };
    }
    state.pos = found.end;
    return true;
  };
}

/** Takes a formula on lines of its own, before one of them can be read as a list, a heading or a table. */
function blockRule(state: StateBlock, first: number, last: number, silent: boolean): boolean {
  const lineAt = (line: number): string =>
    state.src.slice((state.bMarks[line] as number) + (state.tShift[line] as number), state.eMarks[line]).trimEnd();
  const [opening, environment] = BLOCK_START.exec(lineAt(first)) ?? [];
  if (!opening || (state.sCount[first] as number) - state.blkIndent >= 4) return false;
  const closing = environment ? `\\end{${environment}}` : opening === "$$" ? "$$" : "\\]";
  const mayHoldBlankLines = Boolean(environment) || lineAt(first) === opening;
  let text = "";
  for (let line = first; line < Math.min(last, first + MOST_LINES); line++) {
    const isBlank = state.isEmpty(line);
    if (isBlank ? !mayHoldBlankLines : (state.sCount[line] as number) < state.blkIndent) return false;
    if (/^(?:```|~~~)/.test(lineAt(line))) return false;
    text += `${line > first ? "\n" : ""}${lineAt(line)}`;
    const end = text.indexOf(closing, opening.length);
    if (end < 0) continue;
    // The inline rule takes a formula that text follows. Asked in a paragraph, a lone `$$` may be the end of one.
    if (end + closing.length < text.length || (silent && text.includes("\n\n"))) return false;
    if (silent) return true;
    const tex = environment ? text : text.slice(2, -2);
    state.push("html_block", "", 0).content = `${markup({ tex, display: true }, Boolean(environment), "div")}\n`;
    state.line = line + 1;
    return true;
  }
  return false;
}

const isBlank = ({ type, content }: Token): boolean => type === "softbreak" || (type === "text" && !content.trim());

/** A `<div>` cannot be in a paragraph, so the paragraph ends before a displayed formula and starts again after it. */
function splitParagraphs({ tokens }: StateCore): void {
  for (const [index, { children }] of tokens.entries()) {
    const opening = tokens[index - 1];
    if (!children?.some(({ meta }) => meta?.block) || opening?.type !== "paragraph_open" || opening.hidden) continue;
    const shown = children.filter((token) => !isBlank(token));
    let depth = 0;
    const isBlock = shown.map(({ nesting, meta, type, content }) => {
      const tag = type === "html_inline" && !meta && /^<(\/?)(?:a|b|i|em|strong|span)\b[^>]*>$/.exec(content);
      depth += tag ? (tag[1] ? -1 : 1) : nesting;
      return depth === 0 && Boolean(meta?.block);
    });
    for (const [at, token] of shown.entries()) {
      if (!isBlock[at]) continue;
      const before = isBlock[at - 1] === false ? "</p>\n" : "";
      token.content = `${before}${token.meta?.block}\n${isBlock[at + 1] === false ? "<p>" : ""}`;
    }
    opening.hidden = isBlock[0] === true;
    (tokens[index + 1] as Token).hidden = isBlock.at(-1) === true;
  }
}

export function useFormulas(markdown: MarkdownIt, notation: Notation): void {
  markdown.inline.ruler.before("escape", "formula", inlineRule(notation));
  markdown.core.ruler.push("formula", splitParagraphs);
  if (notation === "strict") markdown.block.ruler.before("table", "formula", blockRule, { alt: ["paragraph"] });
}
