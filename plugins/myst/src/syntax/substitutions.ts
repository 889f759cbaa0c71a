import type { MarkdownIt } from "markdown-it";
import { addLineRule, matchHere, pushSpan } from "./lines.ts";

const INLINE = /\{\{([^{}]+)\}\}/y;

/** `{{ name }}`, in a line or as a block of its own. */
export function substitutions(md: MarkdownIt): void {
  md.inline.ruler.before("backticks", "myst_substitution", (state, silent) => {
    const match = state.src[state.pos] === "{" && matchHere(state, INLINE);
    if (!match) return false;
    return pushSpan(state, silent, state.pos + match[0].length, { type: "myst_substitution", content: match[1] });
  });
  addLineRule(md, "myst_substitution", /^\{\{([^{}]+)\}\}\s*$/, false);
}
