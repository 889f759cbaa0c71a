import { createRequire } from "node:module";
import type { Node } from "../nodes.ts";
import { toPlainHtml } from "./plain-math.ts";
import { anchors, encode, startTag } from "./tags.ts";
import type { HtmlWriter, NodeWriter } from "./writer.ts";

type Temml = typeof import("temml").default;

/** The environment around a displayed formula: lines are aligned, unless an inner environment holds them. */
function inEnvironment(tex: string): string {
  let depth = 0;
  const hasLines = tex.match(/\\(?:\\|begin\b|end\b)/g)?.some((token) => {
    if (token !== "\\\\") depth += token === "\\begin" ? 1 : -1;
    return token === "\\\\" && depth === 0;
  });
  const name = hasLines ? "align*" : "equation*";
  return `\\begin{${name}}\n${tex}\n\\end{${name}}`;
}

function toMathMl(node: Node, isBlock: boolean, writer: HtmlWriter): string | undefined {
  const temml = createRequire(import.meta.url)("temml") as Temml;
  const tex = node.text ?? "";
  const aligned = isBlock && inEnvironment(tex).startsWith("\\begin{align");
  try {
    const source = aligned ? `\\begin{aligned}${tex}\\end{aligned}` : tex;
    return temml.renderToString(source, { displayMode: isBlock, throwOnError: true, xml: true });
  } catch (error) {
    const [cause] = (error as Error).message.trim().split(/\n| at (?:position|end of input)/);
    const fix = 'Correct it, or leave it to the browser with math_output = "MathJax" in DOCUTILS_SETTINGS.';
    writer.document.warn(`A formula is shown as typed: ${cause}`, node.at, fix);
    return undefined;
  }
}

function math(node: Node, writer: HtmlWriter): string {
  const isBlock = node.type === "math_block";
  const tex = node.text ?? "";
  const wrap = (blockTag: string, inlineTag: string, classes: string, html: string): string =>
    isBlock
      ? `${startTag(blockTag, node, classes, "\n")}${html}\n</${blockTag}>\n`
      : `${startTag(inlineTag, node, classes)}${html}</${inlineTag}>`;

  const format = writer.document.options.math_output.toLowerCase();
  if (format.startsWith("mathjax"))
    return wrap("div", "span", "math", encode(isBlock ? inEnvironment(tex) : `\\(${tex}\\)`));
  const mathMl = format.startsWith("latex") ? undefined : toMathMl(node, isBlock, writer);
  if (mathMl === undefined) return wrap("pre", "tt", "math", encode(tex));
  if (format.startsWith("html")) return wrap("div", "span", "formula", toPlainHtml(mathMl) ?? mathMl);
  return isBlock ? wrap("div", "span", "", mathMl) : anchors(node.ids) + mathMl;
}

export const mathWriters: Record<string, NodeWriter> = { math, math_block: math };
