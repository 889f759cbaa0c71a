import type { MarkdownIt, StateInline } from "markdown-it";
import { type BlockRule, INTERRUPTS, leavesBlock, lineAt, opening, pushLines, pushSpan } from "./lines.ts";

const AMS_OPENING = /^\\begin\{((?:equation|multline|gather|align|alignat|flalign|eqnarray|[pbBvV]?matrix)\*?)\}/;

/** The place of the next `marker` that no backslash escapes, or -1. */
function findUnescaped(text: string, marker: string, from: number, to: number): number {
  for (let at = from; at + marker.length <= to; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith(marker, at)) return at;
  }
  return -1;
}

function dollarSpan(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== "$") return false;
  const marker = src[pos + 1] === "$" ? "$$" : "$";
  const close = findUnescaped(src, marker, pos + marker.length, state.posMax);
  if (close < 0) return false;
  const content = src.slice(pos + marker.length, close);
  const end = close + marker.length;
  // In "$5 or $10" and "$HOME and $PATH" the second sign begins something, and ends nothing.
  const begins = marker === "$" && (/\s/.test(content.at(-1) ?? "") ? /[\w\\]/ : /\d/).test(src[end] ?? "");
  if (begins || !content.trim() || content.includes("`")) return false;
  return pushSpan(state, silent, end, { type: "myst_math", content: content.trim(), info: marker });
}

const dollarBlock: BlockRule = (state, start, end, silent) => {
  if (!opening(state, start, /^\$\$/)) return false;
  for (let line = start; line < end && (line === start || !leavesBlock(state, line)); line++) {
    // Within a paragraph this may be the end of `text $$ …`, which must not pair with a later block.
    if (silent && state.isEmpty(line)) return false;
    const text = lineAt(state, line);
    const close = findUnescaped(text, "$$", line === start ? 2 : 0, text.length);
    if (close < 0) continue;
    const after = text.slice(close + 2).trim();
    const label = /^\(([^()]+)\)$/.exec(after)?.[1];
    if (after && !label) return false;
    if (silent) return true;
    const token = pushLines(state, "myst_math", start, line + 1);
    const source = token.markup.trim();
    token.content = source.slice(2, source.lastIndexOf("$$", source.length - after.length - 2)).trim();
    token.info = label ?? "";
    return true;
  }
  return false;
};

const amsBlock: BlockRule = (state, start, end, silent) => {
  const [begin, name] = opening(state, start, AMS_OPENING) ?? [];
  if (!begin) return false;
  for (let line = start; line < end; line++) {
    const text = lineAt(state, line);
    // Stopping at the next opening keeps many unclosed ones from each searching the whole document.
    if (line > start && (leavesBlock(state, line) || text.startsWith(begin))) return false;
    if (!text.includes(`\\end{${name}}`)) continue;
    if (silent) return true;
    const token = pushLines(state, "myst_math", start, line + 1);
    token.content = token.markup.trim();
    return true;
  }
  return false;
};

/** `$x$`, `$$x$$`, and `$$x$$ (label)` as a block. */
export function dollarMath(md: MarkdownIt): void {
  md.inline.ruler.before("escape", "myst_dollar_math", dollarSpan);
  md.block.ruler.before("table", "myst_dollar_math", dollarBlock, INTERRUPTS);
}

/** `\begin{align}` … `\end{align}` and its like. One that opens within a paragraph's `$$` is left to that. */
export function amsMath(md: MarkdownIt): void {
  const rule: BlockRule = (state, start, end, silent) =>
    !(silent && lineAt(state, start - 1).endsWith("$$")) && amsBlock(state, start, end, silent);
  md.block.ruler.before("table", "myst_ams_math", rule, INTERRUPTS);
}
