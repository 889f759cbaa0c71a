import type { MarkdownIt } from "markdown-it";
import { type CoreRule, splitText } from "../parsing/rules.ts";
import { createToken } from "../parsing/states.ts";

// The pelican dialect leaves line ends in the text.
const lineBreaks: CoreRule = (state) =>
  splitText(state, (text) =>
    text.split(/(\n)/).map((part) => (part === "\n" ? createToken("softbreak", "", "br") : createToken("text", part))),
  );

/** Every line end breaks the line. */
export function useLineBreaks(markdown: MarkdownIt): void {
  markdown.set({ breaks: true });
  markdown.core.ruler.before("text_join", "nl2br", lineBreaks);
}
