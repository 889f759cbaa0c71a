import type { MarkdownIt } from "markdown-it";
import { parseNested } from "../parsing/nesting.ts";
import type { BlockRule } from "../parsing/rules.ts";
import { blockTagAt } from "../pelican/block/html-block.ts";
import { closingTag, continueAfter, readFence } from "../pelican/block/html-elements.ts";

const ATTRIBUTE = /(?<!\s)\s+([^\s=>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;
const HOLDS_TEXT = /^(?:address|dd|dt|h[1-6]|legend|li|p|summary|td|th)$/;
const NEVER_PARSED = /^(?:canvas|math|option|pre|script|style|textarea)$/;

const markdownInHtml: BlockRule = (state, start, end) => {
  // Within markdown-it's own lists and quotes, the source between two tags still holds their markers.
  const open = state.parentType === "root" && blockTagAt(state, start);
  if (!open || open.empty || NEVER_PARSED.test(open.name)) return false;
  const tag = state.src.slice(open.start, open.end);
  const attribute = [...tag.matchAll(ATTRIBUTE)].find(([, name]) => name?.toLowerCase() === "markdown");
  if (!attribute) return false;
  const mode = attribute[2] ?? attribute[3] ?? attribute[4] ?? "1";
  if (!/^(?:1|block|span|markdown)$/.test(mode)) return false;

  const close = closingTag(state, open, start, (line) => {
    const next = readFence(state, line);
    state.tokens.pop();
    return next;
  });
  const content = state.src.slice(open.end, close.start);
  const opening = tag.slice(0, attribute.index) + tag.slice(attribute.index + attribute[0].length);
  const isText = mode === "span" || (mode !== "block" && HOLDS_TEXT.test(open.name));

  state.push("html_block", "", 0).content = opening + (isText ? "" : "\n");
  state.level++;
  if (isText) Object.assign(state.push("inline", "", 0), { content, children: [] });
  else parseNested(state, content, start, "root");
  state.level--;
  state.push("html_block", "", 0).content = `</${open.name}>\n`;
  continueAfter(state, close.end, start, end);
  return true;
};

/** The content of `<div markdown="1">` is Markdown. */
export function useMarkdownInHtml(markdown: MarkdownIt): void {
  markdown.block.ruler.before("html_block", "md_in_html", markdownInHtml);
}
