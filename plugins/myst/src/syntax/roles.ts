import type { MarkdownIt, StateInline } from "markdown-it";
import { matchHere, pushSpan } from "./lines.ts";

const OPENING = /\{([a-z][\w:+.-]*)\}(`+)/iy;

function role(state: StateInline, silent: boolean): boolean {
  const match = state.src[state.pos] === "{" && matchHere(state, OPENING);
  if (!match) return false;
  const [whole, name = "", ticks = ""] = match;
  const start = state.pos;
  // The content ends where a code span would.
  state.pos += whole.length - ticks.length;
  state.md.inline.skipToken(state);
  const end = state.pos;
  state.pos = start;
  const content = state.src.slice(start + whole.length, end - ticks.length);
  if (!content || end > state.posMax || !state.src.endsWith(ticks, end)) return false;
  return pushSpan(state, silent, end, { type: "myst_role", info: name, content: content.replaceAll("\n", " ").trim() });
}

/** {name}`content` */
export function roles(md: MarkdownIt): void {
  md.inline.ruler.before("backticks", "myst_role", role);
}
