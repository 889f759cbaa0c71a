import type { MarkdownIt } from "markdown-it";
import { type BlockRule, matchHere, opening, parseItem, pushSpan } from "./lines.ts";

const REFERENCE = /\[\^([^\s[\]]+)\]/y;

const definition: BlockRule = (state, start, end, silent) => {
  const match = opening(state, start, /^\[\^([^\s[\]]+)\]:/);
  if (!match || silent) return match !== null;
  Object.assign(state.push("myst_footnote_open", "div", 1), { info: match[1], map: [start, start + 1] });
  parseItem(state, start, end, match[0].length);
  state.push("myst_footnote_close", "div", -1);
  return true;
};

/** `[^label]` and `[^label]: text`. markdown-it-footnote would drop the notes that nothing refers to. */
export function footnotes(md: MarkdownIt): void {
  md.block.ruler.before("reference", "myst_footnote", definition, { alt: ["paragraph", "reference"] });
  md.inline.ruler.after("image", "myst_footnote_ref", (state, silent) => {
    // While the end of a link's text is sought, these are ordinary brackets.
    const match = !silent && state.src[state.pos] === "[" && matchHere(state, REFERENCE);
    if (!match) return false;
    return pushSpan(state, silent, state.pos + match[0].length, { type: "myst_footnote_ref", info: match[1] });
  });
}
