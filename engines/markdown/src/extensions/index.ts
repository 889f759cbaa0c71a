import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import type { Configuration, Dialect, ExtensionName, Options } from "../configuration.ts";
import { useCodeBlocks } from "./code-blocks.ts";

type Use = (markdown: MarkdownIt, options: Options, dialect: Dialect) => void;

const require = createRequire(import.meta.url);

/**
 * The extensions that work in both dialects. Those that rework the parsed text do so in this order.
 * Each is loaded only when named, as every thread pays for every file.
 */
const EXTENSIONS: [name: ExtensionName, load: () => Use][] = [
  ["include", () => require("./includes.js").useIncludes],
  ["snippets", () => require("./snippets.js").useSnippets],
  ["md_in_html", () => require("./markdown-in-html.js").useMarkdownInHtml],
  ["admonition", () => require("./admonitions.js").useAdmonitions],
  ["details", () => require("./admonitions.js").useDetails],
  ["tabbed", () => require("./tabs.js").useTabs],
  ["def_list", () => require("./definition-lists.js").useDefinitionLists],
  ["footnotes", () => require("./footnotes.js").useFootnotes],
  ["wikilinks", () => require("./wikilinks.js").useWikilinks],
  ["arithmatex", () => require("./math.js").useArithmatex],
  ["math", () => require("./math.js").useMathScripts],
  ["tilde", () => require("./marked-text.js").useTilde],
  ["caret", () => require("./marked-text.js").useCaret],
  ["mark", () => require("./marked-text.js").useMark],
  ["del_ins", () => require("./marked-text.js").useDelIns],
  ["keys", () => require("./keys.js").useKeys],
  ["inlinehilite", () => require("./inline-code.js").useInlineHighlighting],
  ["tasklist", () => require("./task-lists.js").useTaskLists],
  ["legacy_attrs", () => require("./legacy-attributes.js").useLegacyAttributes],
  ["attr_list", () => require("./attribute-lists.js").useAttributeLists],
  ["abbr", () => require("./abbreviations.js").useAbbreviations],
  ["nl2br", () => require("./line-breaks.js").useLineBreaks],
  ["smartsymbols", () => require("./symbols.js").useSymbols],
  ["toc", () => require("./toc.js").useToc],
  ["smarty", () => require("./smarty.js").useSmarty],
];

export function useExtensions(markdown: MarkdownIt, configuration: Configuration): void {
  useCodeBlocks(markdown, configuration);
  markdown.set({ linkify: configuration.extensions.has("magiclink") });
  for (const [name, load] of EXTENSIONS) {
    const options = configuration.extensions.get(name);
    if (options) load()(markdown, options, configuration.dialect);
  }
}
