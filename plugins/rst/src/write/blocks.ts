import type { Node } from "../nodes.ts";
import { anchors, encode, startTag } from "./tags.ts";
import type { HtmlWriter, NodeWriter } from "./writer.ts";

/** `gap` comes after the start tag. */
function block(tag: string, classes = "", gap = "\n"): NodeWriter {
  return (node, writer) => `${startTag(tag, node, classes, gap)}${writer.inside(node)}</${tag}>\n`;
}

function list(tag: string): NodeWriter {
  return (node, writer, parent) =>
    block(tag, `${node.options?.style ?? ""} ${node.options?.simple ?? ""}`)(node, writer, parent);
}

function title(node: Node, writer: HtmlWriter, parent: Node | undefined): string {
  if (parent?.type === "table") return block("caption", "", "")(node, writer, parent);
  const linksBack = parent?.type === "topic" && parent.classes?.includes("contents");
  if (linksBack && ![false, "none"].includes(writer.document.options.toc_backlinks))
    return `${startTag("p", node, "topic-title")}<a class="reference internal" href="#top">${writer.inside(node)}</a></p>\n`;
  if (parent?.type !== "section") return block("p", `${parent?.type}-title`, "")(node, writer, parent);
  const [backlink] = node.backlinks ?? [];
  const text = backlink
    ? `<a class="toc-backref" href="#${encode(backlink)}">${writer.inside(node)}</a>`
    : writer.inside(node);
  return `${startTag(`h${node.level}`, node)}${text}${permalink(parent, writer)}</h${node.level}>\n`;
}

function permalink(section: Node, writer: HtmlWriter): string {
  const sign = writer.document.context.settings.RST_PERMALINKS;
  if (!sign) return "";
  const href = `#${encode(section.ids?.[0] ?? "")}`;
  return `<a class="headerlink" href="${href}" title="Link to this heading">${sign === true ? "¶" : sign}</a>`;
}

function definitionItem(node: Node, writer: HtmlWriter): string {
  const term = writer.write(node.children.slice(0, -1), node);
  return `${startTag("dt", node)}${term}</dt>\n${writer.write(node.children.slice(-1), node)}`;
}

const ATTRIBUTION_SIGNS = { dash: ["&mdash;", ""], parentheses: ["(", ")"], parens: ["(", ")"], none: ["", ""] };

export const blockWriters: Record<string, NodeWriter> = {
  section: block("div", "section"),
  title,
  subtitle: block("p", "sidebar-subtitle", ""),
  paragraph: (node, writer) => (node.bare ? writer.inside(node) : `${startTag("p", node)}${writer.inside(node)}</p>\n`),
  transition: (node) => startTag("hr", node, "docutils", "\n"),
  bullet_list: list("ul"),
  enumerated_list: list("ol"),
  list_item: block("li", "", ""),
  definition_list: block("dl", "docutils"),
  definition_list_item: definitionItem,
  classifier: (node, writer) =>
    ` <span class="classifier-delimiter">:</span> <span class="classifier">${writer.inside(node)}</span>`,
  definition: block("dd", "", ""),
  block_quote: block("blockquote"),
  attribution(node, writer) {
    const [before, after] = ATTRIBUTION_SIGNS[writer.document.options.attribution];
    return `${startTag("p", node, "attribution")}${before}${writer.inside(node)}${after}</p>\n`;
  },
  line_block: block("div", "line-block"),
  line: (node, writer) => `${startTag("div", node, "line")}${writer.inside(node) || "<br />"}</div>\n`,
  admonition: (node, writer, parent) =>
    block("div")({ ...node, classes: ["admonition", ...(node.classes ?? [])] }, writer, parent),
  topic: block("div", "topic"),
  sidebar: block("div", "sidebar"),
  rubric: block("p", "rubric", ""),
  compound: block("div", "compound"),
  container: block("div", "docutils container"),
  figure: block("div", "figure"),
  caption: block("p", "caption", ""),
  legend: block("div", "legend"),
  group: (node, writer) => anchors(node.children.length > 0 ? node.ids : []) + writer.inside(node),
  // No two hyphens may meet, or the comment could end early.
  comment: (node, writer) =>
    writer.document.options.strip_comments ? "" : `<!-- ${node.text?.replace(/-(?=-)/g, "- ")} -->\n`,
};
