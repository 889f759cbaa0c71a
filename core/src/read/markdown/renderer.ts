import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import type { Settings } from "../../contracts/settings.ts";

const require = createRequire(import.meta.url);

/** Returns a function from Markdown to HTML. The parser is loaded when it is first called. */
export function createMarkdown(
  _settings: Settings,
  _dialect: Settings["MARKDOWN_DIALECT"],
  onCreate: (markdown: MarkdownIt) => void,
): (text: string) => string {
  let markdown: MarkdownIt | undefined;
  return (text) => {
    if (!markdown) {
      markdown = (require("markdown-it") as typeof import("markdown-it").default)({ html: true });
      onCreate(markdown);
    }
    return markdown.render(text).trimEnd();
  };
}
