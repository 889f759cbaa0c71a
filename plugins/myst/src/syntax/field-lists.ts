import type { MarkdownIt } from "markdown-it";
import { type BlockRule, INTERRUPTS, indentOf, opening, parseItem } from "./lines.ts";

const FIELD = /^:([^:\s](?:\\.|[^:\\])*):(?=\s|$)/;

const fieldList: BlockRule = (state, start, end, silent) => {
  let field = opening(state, start, FIELD);
  if (!field || silent) return field !== null;
  state.push("dl_open", "dl", 1).attrSet("class", "field-list");
  let line = start;
  while (field) {
    state.push("dt_open", "dt", 1);
    Object.assign(state.push("inline", "", 0), { content: field[1], children: [], map: [line, line + 1] });
    state.push("dt_close", "dt", -1);
    state.push("dd_open", "dd", 1);
    parseItem(state, line, end, field[0].length);
    state.push("dd_close", "dd", -1);
    line = state.line;
    field = line < end && indentOf(state, line) >= 0 ? opening(state, line, FIELD) : null;
  }
  state.push("dl_close", "dl", -1);
  return true;
};

/** `:name: body` */
export function fieldLists(md: MarkdownIt): void {
  md.block.ruler.before("lheading", "myst_field_list", fieldList, INTERRUPTS);
}
