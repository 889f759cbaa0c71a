import { withPlainCharacters } from "../parsing/plain-text.ts";
import type { CoreRule } from "../parsing/rules.ts";

function expandTabs(line: string, width: number): string {
  let column = 0;
  return line.replace(/([^\t]*)(\t|$)/g, (_, text: string, tab: string) => {
    column += [...text].length;
    const spaces = tab ? width - (column % width) : 0;
    column += spaces;
    return text + " ".repeat(spaces);
  });
}

/** Tabs become spaces and lines of spaces become empty, in code too. */
export function normalizeRule(tabLength: number): CoreRule {
  return (state) => {
    let text = withPlainCharacters(state.src);
    if (text.includes("\t")) {
      const lines = text.split("\n");
      text = lines.map((line) => (line.includes("\t") ? expandTabs(line, tabLength) : line)).join("\n");
    }
    state.src = text.includes("\n ") ? text.replace(/\n +(?=\n|$)/g, "\n") : text;
  };
}
