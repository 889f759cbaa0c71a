import type { MarkdownIt } from "markdown-it";
import { type Options, textOption, writtenName } from "../configuration.ts";
import type { InlineRule } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";

const WIKILINK = /\[\[([\p{L}\p{N}_ -]+)\]\]/uy;

function wikilinkRule(options: Options): InlineRule {
  const base = textOption(options.base_url, "/");
  const end = textOption(options.end_url, "/");
  const className = textOption(options.html_class, "wikilink");
  const { build_url: buildUrl } = options;
  // An extension object lists its default function among its options.
  const isCustom = typeof buildUrl === "function" && writtenName(buildUrl) !== "build_url";
  const addressOf = (label: string): string =>
    isCustom ? String(buildUrl(label, base, end)) : base + label.replace(/ +_?|_ +/g, "_") + end;

  return (state, silent) => {
    const match = state.src[state.pos] === "[" && matchAt(WIKILINK, state.src, state.pos);
    if (!match || state.pos + match[0].length > state.posMax) return false;
    const label = match[1]?.trim();
    if (label && !silent) {
      const open = state.push("link_open", "a", 1);
      if (className) open.attrSet("class", className);
      open.attrSet("href", addressOf(label));
      state.pending = label;
      state.push("link_close", "a", -1);
    }
    state.pos += match[0].length;
    return true;
  };
}

/** `[[Page Name]]`. */
export function useWikilinks(markdown: MarkdownIt, options: Options): void {
  markdown.inline.ruler.after("link", "wikilink", wikilinkRule(options));
}
