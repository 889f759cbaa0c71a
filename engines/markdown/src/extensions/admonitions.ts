import { capitalised } from "@site/text";
import type { MarkdownIt, StateBlock } from "markdown-it";
import { ENDS_ANYTHING, indentedEnd, indentOf, matchLine } from "../parsing/lines.ts";
import { parseNested, pushLeaf } from "../parsing/nesting.ts";
import type { BlockRule } from "../parsing/rules.ts";

const CLASSES = "[\\p{L}\\p{N}_-][\\p{L}\\p{N}_ -]*";
const ADMONITION = new RegExp(`^!!! ?(${CLASSES})(?:(?<= )"(.*)" *)?$`, "u");
const DETAILS = new RegExp(`^\\?{3}(\\+?) ?(?=\\S)(${CLASSES})?(?:"(.*)" *)?$`, "u");

function classesIn(text = ""): string[] {
  return text.toLowerCase().split(" ").filter(Boolean);
}

function pushBody(state: StateBlock, start: number, end: number): void {
  state.line = indentedEnd(state, start + 1, end, 4);
  parseNested(state, state.getLines(start + 1, state.line, state.blkIndent + 4, false), start + 1);
}

const admonition: BlockRule = (state, start, end, silent) => {
  const match = indentOf(state, start) <= 0 && matchLine(state, start, "!", ADMONITION);
  if (!match || silent) return Boolean(match);
  const classes = classesIn(match[1]);
  const title = match[2] ?? capitalised(classes[0] ?? "");
  state.push("admonition_open", "div", 1).attrSet("class", ["admonition", ...classes].join(" "));
  if (title) pushLeaf(state, "admonition_title", "p", title, [start, start + 1]).attrSet("class", "admonition-title");
  pushBody(state, start, end);
  state.push("admonition_close", "div", -1);
  return true;
};

const details: BlockRule = (state, start, end, silent) => {
  const match = indentOf(state, start) <= 0 && matchLine(state, start, "?", DETAILS);
  if (!match || silent) return Boolean(match);
  const classes = classesIn(match[2]);
  const open = state.push("details_open", "details", 1);
  if (classes.length > 0) open.attrSet("class", classes.join(" "));
  if (match[1]) open.attrSet("open", "open");
  pushLeaf(state, "summary", "summary", match[3] ?? capitalised(classes[0] ?? ""), [start, start + 1]);
  pushBody(state, start, end);
  state.push("details_close", "details", -1);
  return true;
};

/** `!!! note "Title"` over indented text. */
export function useAdmonitions(markdown: MarkdownIt): void {
  markdown.block.ruler.before("table", "admonition", admonition, ENDS_ANYTHING);
}

/** `??? note "Title"`: an admonition that folds. With `???+` it starts open. */
export function useDetails(markdown: MarkdownIt): void {
  markdown.block.ruler.before("table", "details", details, ENDS_ANYTHING);
}
