import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import type { Settings } from "../../contracts/settings.ts";
import { readConfiguration } from "./configuration.ts";

const require = createRequire(import.meta.url);

/** Returns a function from Markdown to HTML. The parser is loaded when it is first called. */
export function createMarkdown(
  settings: Settings,
  dialect: Settings["MARKDOWN_DIALECT"],
  onCreate: (markdown: MarkdownIt) => void,
): (text: string) => string {
  function create(): MarkdownIt {
    const { createParser } = require("./parser.js") as typeof import("./parser.ts");
    const parser = createParser(readConfiguration(settings, dialect));
    onCreate(parser);
    return parser;
  }

  let markdown: MarkdownIt | undefined;
  return (text) => {
    markdown ??= create();
    return markdown.render(text).trim();
  };
}
