import type { InlineRule } from "../../parsing/rules.ts";

/** Takes the backslashes out of an address or a title. */
export function withoutEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\([\\`*_{}[\]()>#+.!|-])/g, "$1") : text;
}

/** A backslash before any other character stays. */
export function escapeRule(escapable: string): InlineRule {
  return (state, silent) => {
    if (state.src[state.pos] !== "\\" || state.pos + 1 >= state.posMax) return false;
    const character = state.src[state.pos + 1] as string;
    if (!escapable.includes(character)) return false;
    if (!silent) {
      const token = state.push("text_special", "", 0);
      token.content = character;
      token.markup = `\\${character}`;
      token.info = "escape";
    }
    state.pos += 2;
    return true;
  };
}
