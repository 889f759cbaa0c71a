import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import { useCommonMark } from "./commonmark.ts";
import type { Configuration } from "./configuration.ts";
import { useExtensions } from "./extensions/index.ts";
import { MarkdownItParser } from "./parsing/library.ts";
import { MAX_NESTING, nestingLimit } from "./parsing/nesting.ts";
import { BlockState, InlineState } from "./parsing/states.ts";

const require = createRequire(import.meta.url);
const loadPelican = (): typeof import("./pelican/index.ts") => require("./pelican/index.js");

export function createParser(configuration: Configuration): MarkdownIt {
  // Past `maxNesting` markdown-it drops text without a word, so our own limit must come first.
  const markdown = new MarkdownItParser({ html: true, xhtmlOut: configuration.xhtml, maxNesting: MAX_NESTING + 10 });
  markdown.block.State = BlockState;
  markdown.inline.State = InlineState;
  markdown.block.ruler.before("table", "nesting_limit", nestingLimit);
  if (configuration.dialect === "pelican") loadPelican().usePelican(markdown, configuration);
  else useCommonMark(markdown);
  useExtensions(markdown, configuration);
  return markdown;
}
