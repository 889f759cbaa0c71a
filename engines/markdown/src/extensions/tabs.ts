import type { MarkdownIt, StateBlock } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import { ENDS_ANYTHING, indentedEnd, indentOf, matchLine } from "../parsing/lines.ts";
import { parseNested, pushLeaf } from "../parsing/nesting.ts";
import type { BlockRule } from "../parsing/rules.ts";

interface Tab {
  title: string;
  isSelected: boolean;
  start: number;
  end: number;
}

const TAB = /^===([!+]{0,2}) +"(.*)" *$/;
const SETS = Symbol("sets of tabs so far");

const tabAt = (state: StateBlock, line: number): RegExpExecArray | null =>
  indentOf(state, line) === 0 ? matchLine(state, line, "=", TAB) : null;

/** The tabs that follow one another. `===!` starts a new set, and `===+` marks the tab that shows first. */
function readSet(state: StateBlock, from: number, limit: number): Tab[] {
  const tabs: Tab[] = [];
  for (let start = from; start < limit; ) {
    const [, marks = "", title] = tabAt(state, start) ?? [];
    if (title === undefined || (start > from && marks.includes("!"))) break;
    const end = indentedEnd(state, start + 1, limit, 4);
    tabs.push({ title, isSelected: marks.includes("+"), start, end });
    start = state.skipEmptyLines(end);
  }
  return tabs;
}

function pushSet(state: StateBlock, tabs: Tab[], isAlternate: boolean): void {
  const number = Number(state.env[SETS] ?? 0) + 1;
  state.env[SETS] = number;
  const name = `__tabbed_${number}`;
  const selected = tabs.findLast((tab) => tab.isSelected) ?? tabs[0];
  const inDiv = (className: string, pushContent: () => void): void => {
    state.push("tabs_open", "div", 1).attrSet("class", className);
    pushContent();
    state.push("tabs_close", "div", -1);
  };
  const pushInput = (tab: Tab, index: number): void => {
    const input = state.push("tab_input", "input", 0);
    input.attrs = Object.entries({ id: `${name}_${index + 1}`, name, type: "radio" });
    if (tab === selected) input.attrSet("checked", "checked");
  };
  const pushLabel = ({ title, start }: Tab, index: number): void =>
    pushLeaf(state, "tab_label", "label", title, [start, start + 1]).attrSet("for", `${name}_${index + 1}`);
  const pushBody = ({ start, end }: Tab): void =>
    inDiv(isAlternate ? "tabbed-block" : "tabbed-content", () =>
      parseNested(state, state.getLines(start + 1, end, state.blkIndent + 4, false), start + 1),
    );

  inDiv(isAlternate ? "tabbed-set tabbed-alternate" : "tabbed-set", () => {
    state.tokens.at(-1)?.attrSet("data-tabs", `${number}:${tabs.length}`);
    if (!isAlternate) {
      for (const [index, tab] of tabs.entries()) for (const push of [pushInput, pushLabel, pushBody]) push(tab, index);
      return;
    }
    tabs.forEach(pushInput);
    inDiv("tabbed-labels", () => tabs.forEach(pushLabel));
    inDiv("tabbed-content", () => tabs.forEach(pushBody));
  });
}

/** `=== "Title"` over indented text. */
export function useTabs(markdown: MarkdownIt, options: Options): void {
  const tabbed: BlockRule = (state, start, end, silent) => {
    if (!tabAt(state, start)) return false;
    if (silent) return true;
    const tabs = readSet(state, start, end);
    pushSet(state, tabs, isOn(options.alternate_style));
    state.line = (tabs.at(-1) as Tab).end;
    return true;
  };
  markdown.block.ruler.before("table", "tabbed", tabbed, ENDS_ANYTHING);
}
