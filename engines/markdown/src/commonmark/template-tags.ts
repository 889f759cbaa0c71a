// The tags with which posts from Jekyll and Hugo link to each other and show code.
import type { MarkdownIt } from "markdown-it";
import { matchLine, textOf } from "../parsing/lines.ts";
import type { BlockRule } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";

const SITE_ROOT = /(?:\{\{\s*site\.(?:base)?url\s*\}\})*/y;
/** Hugo may leave out a post's extension, and Jekyll's `post_url` always does. */
const toSource = (name: string): string =>
  name.replace(/^[^#]+/, (path) => (/\.[a-z]{2,8}$/.test(path) ? path : `${path.replace(/\/$/, "")}.md`));
const LINK_TAGS: [RegExp, (target: string) => string][] = [
  [/\{\{[<%]\s*(?:rel)?ref\s+"?([^"\n{}]*?[^"\s{}])"?\s*[>%]\}\}/y, toSource],
  [/\{%\s*post_url\s+([^\s{}]+)\s*%\}/y, toSource],
  [/\{%\s*link\s+\/?([^\s{}]+)\s*%\}/y, (path) => `/${path}`],
  [/\{\{\s*["']\/?([^"'\n{}]*)["']\s*\|\s*(?:relative|absolute)_url\s*\}\}/y, (path) => `/${path}`],
];
const HIGHLIGHT = /^(?:\{%|\{\{<)\s*highlight\s+"?([\w#+.-]+)"?(.*)(?:%\}|>\}\})\s*$/;
const END_OF_HIGHLIGHT = /^(?:\{%\s*endhighlight\s*%\}|\{\{<\s*\/\s*highlight\s*>\}\})\s*$/;

/** A tag in the place of a link's address becomes the plain link that it means. */
function useLinkTags({ helpers }: MarkdownIt): void {
  const parse = helpers.parseLinkDestination;
  helpers.parseLinkDestination = (text, start, end) => {
    if (text[start] !== "{") return parse(text, start, end);
    const from = start + (matchAt(SITE_ROOT, text, start)?.[0].length ?? 0);
    for (const [pattern, toLink] of LINK_TAGS) {
      const [tag, target = ""] = matchAt(pattern, text, from) ?? [];
      if (!tag || from + tag.length > end) continue;
      const rest = parse(text, from + tag.length, end);
      return { ok: true, str: toLink(target) + rest.str, pos: rest.ok ? rest.pos : from + tag.length };
    }
    return parse(text, text[from] === "/" ? from : start, end);
  };
}

const highlightBlock: BlockRule = (state, start, end, silent) => {
  const [, language, options = ""] = matchLine(state, start, "{", HIGHLIGHT) ?? [];
  if (!language) return false;
  let last = start + 1;
  while (last < end && !END_OF_HIGHLIGHT.test(textOf(state, last)) && !HIGHLIGHT.test(textOf(state, last))) last++;
  if (last === end || !END_OF_HIGHLIGHT.test(textOf(state, last))) return false;
  if (silent) return true;
  const fence = state.push("fence", "code", 0);
  fence.info = /\blinenos(?!=false)/.test(options) ? `${language} linenums="1"` : language;
  fence.content = state.getLines(start + 1, last, state.sCount[start] as number, true);
  fence.map = [start, last + 1];
  state.line = last + 1;
  return true;
};

/** It keeps Jekyll from reading the tags in a block of code, which nothing does here. */
const rawTag: BlockRule = (state, start, _end, silent) => {
  if (!matchLine(state, start, "{", /^\{%-?\s*(?:end)?raw\s*-?%\}\s*$/)) return false;
  if (!silent) state.line = start + 1;
  return true;
};

export function useTemplateTags(markdown: MarkdownIt): void {
  useLinkTags(markdown);
  markdown.block.ruler.before("lheading", "raw_tag", rawTag, { alt: ["paragraph"] });
  markdown.block.ruler.before("lheading", "highlight_tag", highlightBlock, { alt: ["paragraph"] });
}
