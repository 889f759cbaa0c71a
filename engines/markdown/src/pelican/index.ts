import type { MarkdownIt } from "markdown-it";
import type { Configuration } from "../configuration.ts";
import { DEFINITION, ENDS_ANYTHING, ENDS_CONTAINERS, ENDS_PARAGRAPHS } from "../parsing/lines.ts";
import { plainTextRule } from "../parsing/plain-text.ts";
import { blockquote } from "./block/blockquote.ts";
import { codeRule } from "./block/code.ts";
import { fenceRule } from "./block/fence.ts";
import { heading, spacedHeading } from "./block/heading.ts";
import { hr } from "./block/hr.ts";
import { htmlBlock } from "./block/html-block.ts";
import { listRule } from "./block/list.ts";
import { paragraph } from "./block/paragraph.ts";
import { reference } from "./block/reference.ts";
import { tableRule } from "./block/table.ts";
import { underlinedHeading } from "./block/underlined-heading.ts";
import { autolink } from "./inline/autolink.ts";
import { backticks } from "./inline/backticks.ts";
import { emphasisRule } from "./inline/emphasis.ts";
import { escapeRule } from "./inline/escape.ts";
import { entity, htmlInline } from "./inline/html-inline.ts";
import { image } from "./inline/image.ts";
import { link } from "./inline/link.ts";
import { newline } from "./inline/newline.ts";
import { normalizeRule } from "./normalize.ts";
import { usePythonOutput } from "./output.ts";

export { noteForeignSyntax as finish } from "./foreign-syntax.ts";

const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

function useBlocks(markdown: MarkdownIt, { extensions, tabLength }: Configuration): void {
  const { ruler } = markdown.block;
  const nestedFences = extensions.has("superfences");
  const trulySane = extensions.get("truly_sane_lists");
  const list = listRule({
    indent: trulySane ? Number(trulySane.nested_indent) || 2 : tabLength,
    sane: extensions.has("sane_lists") || trulySane !== undefined,
    nestedFences,
  });
  // The rules keep markdown-it's names and order, which plugins rely on. Where Python-Markdown's
  // order differs, a rule gives way by asking the chain `outranks`.
  const outranks = { alt: ["outranks"] };
  ruler.at("table", tableRule(extensions.get("tables") ?? {}), outranks);
  ruler.at("code", codeRule(tabLength));
  ruler.at("fence", fenceRule(nestedFences), { alt: [...ENDS_ANYTHING.alt, "fence"] });
  ruler.at("blockquote", blockquote, ENDS_PARAGRAPHS);
  ruler.at("hr", hr, ENDS_CONTAINERS);
  ruler.at("list", list);
  ruler.at("reference", reference, DEFINITION);
  ruler.at("html_block", htmlBlock, ENDS_ANYTHING);
  ruler.at("heading", extensions.has("saneheaders") ? spacedHeading : heading, ENDS_CONTAINERS);
  ruler.at("lheading", underlinedHeading, outranks);
  ruler.at("paragraph", paragraph);
  if (!extensions.has("tables")) ruler.disable("table");
  if (!extensions.has("fenced_code") && !nestedFences) ruler.disable("fence");
}

function useInlines(markdown: MarkdownIt, { extensions }: Configuration): void {
  const { ruler, ruler2 } = markdown.inline;
  const escapable = [
    "\\`*_{}[]()>#+-.!",
    extensions.has("tables") ? "|" : "",
    extensions.has("smarty") ? `"'` : "",
    extensions.has("tilde") ? "~" : "",
    extensions.has("caret") ? "^" : "",
    extensions.has("mark") ? "=" : "",
    extensions.has("arithmatex") || extensions.has("math") ? "$" : "",
    extensions.has("escapeall") ? PRINTABLE : "",
  ].join("");
  ruler.at("text", plainTextRule(""));
  ruler.at("newline", newline);
  ruler.at("escape", escapeRule(escapable));
  ruler.at("backticks", backticks);
  ruler.at("link", link);
  ruler.at("image", image);
  ruler.at("autolink", autolink);
  ruler.at("html_inline", htmlInline);
  ruler.at("entity", entity);
  markdown.disable(["emphasis", "strikethrough"]);
  ruler2.push("python_emphasis", emphasisRule(extensions.has("legacy_em")));
}

/** Replaces markdown-it's rules with ones that read text as Python-Markdown 3.11 does. */
export function useSyntax(markdown: MarkdownIt, configuration: Configuration): void {
  markdown.core.ruler.at("normalize", normalizeRule(configuration.tabLength));
  useBlocks(markdown, configuration);
  useInlines(markdown, configuration);
  usePythonOutput(markdown);
}
