import { escapeHtml } from "@site/text";
import type { MarkdownIt } from "markdown-it";
import { type Options, textOption } from "../configuration.ts";
import { highlight } from "../highlight/highlight.ts";

const LANGUAGE = /^(?::{3,}|#!)([\w#.+-]+)\s+/;

/** A code span that starts with `#!python` or `:::python` is highlighted. */
export function useInlineHighlighting({ renderer: { rules } }: MarkdownIt, options: Options): void {
  const className = escapeHtml(textOption(options.css_class, "") || "highlight");
  const plain = rules.code_inline;
  rules.code_inline = (tokens, index, ...rest) => {
    const code = tokens[index]?.content ?? "";
    const [prefix, language] = LANGUAGE.exec(code) ?? [];
    if (!prefix) return plain?.(tokens, index, ...rest) ?? "";
    return `<code class="${className}">${highlight(code.slice(prefix.length), language)}</code>`;
  };
}
