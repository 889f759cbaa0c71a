import type { StateBlock } from "markdown-it";
import { firstCharacter, indentOf, textOf } from "../../parsing/lines.ts";
import { isNested } from "../../parsing/nesting.ts";
import { type BlockRule, oncePer } from "../../parsing/rules.ts";

const OPENING = /^(`{3,}(?!`)|~{3,}(?!~)) *(?! )(.*)$/s;
const STRICT_INFO =
  /^(?:\{(?:"[^"]*"|'[^']*'|[^}"'])*\}|(?:[\p{L}\p{N}_#.+-]+ *)?(?:hl_lines=(?:"[^"]*"|'[^']*') *)?)$/u;

function fenceAt(state: StateBlock, line: number, maxIndent: number): RegExpExecArray | null {
  const first = firstCharacter(state, line);
  if ((first !== "`" && first !== "~") || indentOf(state, line) > maxIndent) return null;
  return OPENING.exec(textOf(state, line));
}

/**
 * Fenced code. The fence must close with the same characters, or it is text. It counts only at the
 * left margin of the document, unless `anywhere` allows it in lists and quotes.
 */
export function fenceRule(anywhere: boolean): BlockRule {
  const maxIndent = anywhere ? 3 : 0;
  const closingAt = (state: StateBlock, line: number): string | undefined => {
    const fence = fenceAt(state, line, maxIndent);
    return fence && !fence[2] ? fence[1] : undefined;
  };
  const lastClosings = oncePer((state: StateBlock) => {
    const lines = new Map<string | undefined, number>();
    for (let line = 0; line < state.lineMax; line++) lines.set(closingAt(state, line), line);
    return lines;
  });

  return (state, start, end, silent) => {
    const opening = fenceAt(state, start, maxIndent);
    if (!opening) return false;
    const [, fence = "", info = ""] = opening;
    if (anywhere ? info.includes("`") : isNested(state) || !STRICT_INFO.test(info)) return false;
    if ((lastClosings(state).get(fence) ?? 0) <= start) return false;
    if (silent) return true;

    let closing = start + 1;
    while (closing < end && closingAt(state, closing) !== fence) closing++;
    state.line = Math.min(closing + 1, end);
    const token = state.push("fence", "code", 0);
    token.info = info.trimEnd();
    token.markup = fence;
    token.content = state.getLines(start + 1, closing, state.sCount[start] as number, true);
    token.map = [start, state.line];
    return true;
  };
}
