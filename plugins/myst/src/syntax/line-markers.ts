import type { MarkdownIt } from "markdown-it";
import { addLineRule } from "./lines.ts";

/** `% a comment`, `+++` between blocks, and `(label)=`. */
export function lineMarkers(md: MarkdownIt): void {
  addLineRule(md, "myst_comment", /^%(.*)$/s);
  addLineRule(md, "myst_break", /^\+ ?\+ ?\+[+ \t]*(.*)$/s);
  addLineRule(md, "myst_target", /^\(([^\s()][^()]*)\)=\s*$/);
}
