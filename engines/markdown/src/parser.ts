import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import MarkdownItParser from "markdown-it";
import type { Configuration } from "./configuration.ts";
import { useExtensions } from "./extensions/index.ts";
import { MAX_NESTING, nestingLimit } from "./parsing/nesting.ts";
import { usePlainParagraphs } from "./parsing/plain-paragraphs.ts";
import { BlockState, InlineState } from "./parsing/states.ts";

const require = createRequire(import.meta.url);
const loadPelican = (): typeof import("./pelican/index.ts") => require("./pelican/index.js");
const loadCommonMark = (): typeof import("./commonmark/index.ts") => require("./commonmark/index.js");

export function createParser(configuration: Configuration, customize?: (markdown: MarkdownIt) => void): MarkdownIt {
  // Past `maxNesting` markdown-it drops text without a word, so our own limit must come first.
  const markdown = new MarkdownItParser({ html: true, xhtmlOut: configuration.xhtml, maxNesting: MAX_NESTING + 10 });
  markdown.block.State = BlockState;
  markdown.inline.State = InlineState;
  markdown.block.ruler.before("table", "nesting_limit", nestingLimit);
  const dialect = configuration.dialect === "pelican" ? loadPelican() : loadCommonMark();
  dialect.useSyntax(markdown, configuration);
  useExtensions(markdown, configuration);
  if (customize) customize(markdown);
  else usePlainParagraphs(markdown, configuration);
  // After the rules of plugins, which may give headings ids of their own or take up other syntax.
  markdown.core.ruler.push("finish", dialect.finish);
  return markdown;
}
