import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import { type Dialect, type Options, readConfiguration } from "./configuration.ts";

const require = createRequire(import.meta.url);

/** Returns a function from Markdown to HTML. The parser is loaded when it is first called. */
export function createMarkdown(
  dialect: Dialect,
  options?: Options,
  onCreate?: (markdown: MarkdownIt) => void,
): (text: string) => string {
  function create(): MarkdownIt {
    const { createParser } = require("./parser.js") as typeof import("./parser.ts");
    const parser = createParser(readConfiguration(dialect, options));
    onCreate?.(parser);
    return parser;
  }

  let markdown: MarkdownIt | undefined;
  return (text) => {
    markdown ??= create();
    return markdown.render(text).trim();
  };
}
