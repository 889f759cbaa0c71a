import { firstCharacter, indentOf, textOf } from "../../parsing/lines.ts";
import { pushLeaf } from "../../parsing/nesting.ts";
import type { BlockRule } from "../../parsing/rules.ts";
import { trimRun } from "../../parsing/search.ts";

function endsInEscape(text: string): boolean {
  return (text.length - trimRun(text, "\\").length) % 2 === 1;
}

/** `#Heading`: at the left margin only, and the space is optional. */
export const heading: BlockRule = (state, start, _end, silent) => {
  if (firstCharacter(state, start) !== "#" || indentOf(state, start) > 0) return false;
  const line = textOf(state, start);
  if (endsInEscape(line)) return false;
  if (silent) return true;

  let level = 1;
  while (level < 6 && line[level] === "#") level++;
  const text = trimRun(line.slice(level), "#");
  state.line = start + 1;
  const content = endsInEscape(text) ? `${text}#` : text;
  pushLeaf(state, "heading", `h${level}`, content.trim(), [start, state.line]).markup = "#".repeat(level);
  return true;
};

/** With `pymdownx.saneheaders`, `#tag` is text. */
export const spacedHeading: BlockRule = (state, start, end, silent) =>
  firstCharacter(state, start) === "#" && /^#{1,6} /.test(textOf(state, start)) && heading(state, start, end, silent);
