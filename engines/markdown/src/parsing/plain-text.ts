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
