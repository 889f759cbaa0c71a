import type { MarkdownIt } from "markdown-it";
import type { Configuration, ExtensionName, Options } from "../configuration.ts";
import { useAbbreviations } from "./abbreviations.ts";
import { useAdmonitions, useDetails } from "./admonitions.ts";
import { useAttributeLists } from "./attribute-lists.ts";
import { useCodeBlocks } from "./code-blocks.ts";
import { useDefinitionLists } from "./definition-lists.ts";
import { useFootnotes } from "./footnotes.ts";
import { useLegacyAttributes } from "./legacy-attributes.ts";
import { useLineBreaks } from "./line-breaks.ts";
import { useMarkdownInHtml } from "./markdown-in-html.ts";
import { useCaret, useMark, useTilde } from "./marked-text.ts";
import { useArithmatex, useMathScripts } from "./math.ts";
import { useSmarty } from "./smarty.ts";
import { useTaskLists } from "./task-lists.ts";
import { useToc } from "./toc.ts";
import { useWikilinks } from "./wikilinks.ts";

/** The extensions that work in both dialects. Those that rework the parsed text do so in this order. */
const EXTENSIONS: [ExtensionName, (markdown: MarkdownIt, options: Options) => void][] = [
  ["md_in_html", useMarkdownInHtml],
  ["admonition", useAdmonitions],
  ["details", useDetails],
  ["def_list", useDefinitionLists],
  ["footnotes", useFootnotes],
  ["wikilinks", useWikilinks],
  ["arithmatex", useArithmatex],
  ["math", useMathScripts],
  ["magiclink", (markdown) => markdown.set({ linkify: true })],
  ["tilde", useTilde],
  ["caret", useCaret],
  ["mark", useMark],
  ["tasklist", useTaskLists],
  ["legacy_attrs", useLegacyAttributes],
  ["attr_list", useAttributeLists],
  ["abbr", useAbbreviations],
  ["nl2br", useLineBreaks],
  ["toc", useToc],
  ["smarty", useSmarty],
];

export function useExtensions(markdown: MarkdownIt, configuration: Configuration): void {
  useCodeBlocks(markdown, configuration);
  for (const [name, use] of EXTENSIONS) {
    const builtIn = name === "footnotes" && configuration.dialect === "commonmark";
    const options = configuration.extensions.get(name);
    if (builtIn) use(markdown, { use_definition_order: false, ...options });
    else if (options) use(markdown, options);
  }
}
