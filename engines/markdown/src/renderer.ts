import { createRequire } from "node:module";
import { isTextError } from "@site/text";
import type { MarkdownIt } from "markdown-it";
import { type Dialect, type Options, readConfiguration } from "./configuration.ts";
import { SURROUNDINGS, type Surroundings } from "./parsing/surroundings.ts";

const require = createRequire(import.meta.url);

export type Render = (text: string, surroundings?: Surroundings) => string;

/** Returns a function from Markdown to HTML. The parser is loaded when it is first called. */
export function createMarkdown(dialect: Dialect, options?: Options, onCreate?: (markdown: MarkdownIt) => void): Render {
  function create(): MarkdownIt {
    const { createParser } = require("./parser.js") as typeof import("./parser.ts");
    return createParser(readConfiguration(dialect, options), onCreate);
  }

  let markdown: MarkdownIt | undefined;
  return (text, surroundings = {}) => {
    markdown ??= create();
    try {
      return markdown.render(text, { [SURROUNDINGS]: surroundings }).trim();
    } catch (error) {
      if (isTextError(error) && error.fault.line && !error.fault.file)
        error.fault.line += (surroundings.firstLine ?? 1) - 1;
      throw error;
    }
  };
}
