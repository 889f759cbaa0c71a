import { highlight } from "@site/core";
import type { Node } from "../nodes.ts";
import { formatLikePygments } from "./pygments.ts";
import { anchors, encode, startTag } from "./tags.ts";
import type { HtmlWriter, NodeWriter } from "./writer.ts";

function tokensOf({ text = "", language }: Node, writer: HtmlWriter): string {
  return language && writer.document.options.syntax_highlight !== "none" ? highlight(text, language) : encode(text);
}

function numberLines(html: string, first: number): string {
  const lines = html.split("\n");
  const width = String(first + lines.length).length;
  return lines
    .map((line, index) => `<span class="ln">${String(first + index).padStart(width)} </span>${line}`)
    .join("\n");
}

function literalBlock(node: Node, writer: HtmlWriter): string {
  const html = node.text === undefined ? writer.inside(node) : tokensOf(node, writer);
  const firstLine = node.options?.firstLine;
  return `${startTag("pre", node, "literal-block", "\n")}${firstLine ? numberLines(html, Number(firstLine)) : html}\n</pre>\n`;
}

function codeBlock(node: Node, writer: HtmlWriter): string {
  const options = { ...writer.document.context.settings.PYGMENTS_RST_OPTIONS, ...node.options };
  const html = formatLikePygments(highlight(node.text ?? "", node.language), options);
  return node.classes?.length ? `${startTag("div", node)}${html}</div>` : anchors(node.ids) + html;
}

export const codeWriters: Record<string, NodeWriter> = {
  code: (node, writer) => `${startTag("code", node)}${tokensOf(node, writer)}</code>`,
  literal_block: literalBlock,
  doctest_block: (node, writer) => `${startTag("pre", node, "doctest-block", "\n")}${writer.inside(node)}\n</pre>\n`,
  code_block: codeBlock,
};
