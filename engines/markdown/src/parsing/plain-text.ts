import type { InlineRule } from "./rules.ts";

/** Skips to the next character at which a rule may start: those that markdown-it reserves for plugins, and `more`. */
export function plainTextRule(more: string): InlineRule {
  const plain = new RegExp(`[^\\n!#$%&+\\-:<=>@[\\\\\\]^\`{}~${more}]+`, "y");
  return (state, silent) => {
    plain.lastIndex = state.pos;
    if (!plain.test(state.src)) return false;
    const end = Math.min(plain.lastIndex, state.posMax);
    if (!silent) state.pending += state.src.slice(state.pos, end);
    state.pos = end;
    return true;
  };
}

/** One kind of line end, and no NUL. Most texts have neither to mend, which `includes` finds out quickest. */
export function withPlainCharacters(text: string): string {
  const lines = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  return lines.includes("\0") ? lines.replaceAll("\0", "\uFFFD") : lines;
}
