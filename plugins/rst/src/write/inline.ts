import { type Node, textOf } from "../nodes.ts";
import { anchors, encode, startTag } from "./tags.ts";
import type { HtmlWriter, NodeWriter } from "./writer.ts";

function wrap(tag: string, classes = ""): NodeWriter {
  return (node, writer) => `${startTag(tag, node, classes)}${writer.inside(node)}</${tag}>`;
}

/** A word within which a browser might break the line. */
const BREAKABLE = /.\W\W.|[-?]./u;
const NOT_WORD = /[^\p{L}\p{N}_]/u;

function isBreakable(word: string): boolean {
  return BREAKABLE.test(word.replace(/\P{ASCII}/gu, (letter) => (NOT_WORD.test(letter) ? "." : "a")));
}

function literal(node: Node): string {
  const html = textOf(node).replace(/[^ \n]+| {2,}/g, (token) => {
    if (token[0] === " ") return `${"&nbsp;".repeat(token.length - 1)} `;
    return isBreakable(token) ? `<span class="pre">${encode(token)}</span>` : encode(token);
  });
  return `${startTag("tt", node, "docutils literal")}${html}</tt>`;
}

function reference(node: Node, writer: HtmlWriter): string {
  const isImage = node.children.length === 1 && node.children[0]?.type === "image";
  const classes = `reference ${node.options?.kind ?? "external"}${isImage ? " image-reference" : ""}`;
  let [start, text] = [startTag("a", node, classes), writer.inside(node)];
  if (writer.document.options.cloak_email_addresses && node.attributes?.href?.startsWith("mailto:")) {
    start = start.replace(/mailto:[^"]*/, (href) =>
      href.replaceAll("&#64;", "&#37;&#52;&#48;").replaceAll(".", "&#46;"),
    );
    text = text.replace(/<[^>]*>|&#64;|\./g, (part) =>
      part[0] === "<" ? part : `<span>${part === "." ? "&#46;" : part}</span>`,
    );
  }
  return `${start}${text}</a>${node.marker === "block" ? "\n" : ""}`;
}

const OBJECT_TYPES: Record<string, string> = { ".svg": "image/svg+xml", ".swf": "application/x-shockwave-flash" };

function image(node: Node): string {
  const { src = "", alt = "", ...rest } = node.attributes ?? {};
  const type = OBJECT_TYPES[src.slice(-4).toLowerCase()];
  const html = type
    ? `${startTag("object", { ...node, attributes: { ...rest, data: src, type } })}${encode(alt)}</object>`
    : startTag("img", node);
  return node.inline ? html : `${html}\n`;
}

function raw(node: Node): string {
  const tag = node.inline ? "span" : "div";
  return node.classes?.length ? `${startTag(tag, node)}${node.text}</${tag}>` : anchors(node.ids) + node.text;
}

export const inlineWriters: Record<string, NodeWriter> = {
  text: (node) => encode(node.text ?? ""),
  emphasis: wrap("em"),
  strong: wrap("strong"),
  subscript: wrap("sub"),
  superscript: wrap("sup"),
  title_reference: wrap("cite"),
  abbreviation: wrap("abbr"),
  acronym: wrap("acronym"),
  inline: wrap("span"),
  problematic: wrap("span", "problematic"),
  option: wrap("span", "option"),
  option_argument: (node) => `<var>${encode(node.text ?? "")}</var>`,
  literal,
  reference,
  image,
  raw,
  target: (node, writer, parent) =>
    node.ids?.length && !node.attributes && !node.refname ? wrap("span", "target")(node, writer, parent) : "",
  citation_reference: (node, writer) => `${startTag("a", node, "citation-reference")}[${writer.inside(node)}]</a>`,
  footnote_reference(node, writer) {
    const label = writer.inside(node);
    const shown = writer.document.options.footnote_references === "superscript" ? `<sup>${label}</sup>` : `[${label}]`;
    return `${startTag("a", node, "footnote-reference")}${shown}</a>`;
  },
};
