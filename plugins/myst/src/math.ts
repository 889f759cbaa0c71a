import { createRequire } from "node:module";
import { escapeHtml } from "@site/core";
import type { Token } from "markdown-it";
import type { Document, Origin } from "./document.ts";
import { type Attributes, block, classes, html, idOf, inline, span } from "./tokens.ts";

const require = createRequire(import.meta.url);
const LABEL = /\\label\{([^{}]+)\}/g;

function typeset(tex: string, displayMode: boolean, document: Document, origin: Origin): Token {
  if (document.reading.options.mathml) {
    const temml = require("temml") as typeof import("temml");
    try {
      return html(temml.renderToString(tex.replace(LABEL, ""), { displayMode, throwOnError: true }));
    } catch (error) {
      const [cause] = (error as Error).message.trim().split("\n");
      document.warn(origin, `This math stays TeX, as it cannot become MathML: ${cause}`);
    }
  }
  return html(escapeHtml(displayMode ? `\\[${tex}\\]` : `\\(${tex}\\)`));
}

/** MyST lets `&` and `\\` stand outside an environment; TeX does not. */
function aligned(tex: string): string {
  const loose = new Set<string>();
  let depth = 0;
  for (const [mark] of tex.matchAll(/\\(?:begin\b|end\b|.)|[&{}]/gs)) {
    if (mark === "\\begin" || mark === "{") depth++;
    else if (mark === "\\end" || mark === "}") depth--;
    else if (depth === 0) loose.add(mark);
  }
  const environment = loose.has("&") ? "aligned" : loose.has("\\\\") ? "gathered" : undefined;
  return environment ? `\\begin{${environment}}${tex}\n\\end{${environment}}` : tex;
}

export function inlineMath(tex: string, document: Document, origin: Origin, display = false): Token[] {
  const content = typeset(display ? aligned(tex) : tex, display, document, origin);
  return span("span", { class: `math math-${display ? "display" : "inline"}` }, [content]);
}

/** Several equations are set one below the other. */
export function displayMath(equations: string[], attributes: Attributes, document: Document, origin: Origin): Token[] {
  const tex = aligned(equations.map(aligned).join("\\\\\n"));
  const label = [...tex.matchAll(LABEL)][0]?.[1];
  const content = inline([typeset(tex, true, document, origin)]);
  const id = attributes.id || (label && idOf(label));
  const element = block("div", { id, class: classes("math math-display", attributes.class?.toString()) }, [content]);
  document.captioned.set(element[0], { element: element[0], kind: "Equation", title: content });
  return element;
}
