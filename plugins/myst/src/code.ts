import { highlight } from "@site/core";
import type { RendererRule, Token } from "markdown-it";
import { attribute, classes, setAttributes, token } from "./tokens.ts";

/** Attributes of a code token that say how to show its lines. */
const LINE_OPTIONS = new Set(["lineno-start", "emphasize-lines"]);

/** Picks lines by a list such as `1, 4-6, 9-`. The result has 1-based numbers, each once, in order. */
export function pickLines(list: string, count: number): number[] {
  const reach = new Map<number, number>();
  for (const part of list.split(",")) {
    const [, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(part.replace(/\s/g, "")) ?? [];
    if (!first && !last) continue;
    const start = Number(first) || 1;
    reach.set(start, Math.max(reach.get(start) ?? 0, dash ? Number(last || count) : start));
  }
  const picked: number[] = [];
  for (let line = 1, end = 0; line <= count; line++) {
    end = Math.max(end, reach.get(line) ?? 0);
    if (line <= end) picked.push(line);
  }
  return picked;
}

function decorateLines(markup: string, source: Token): string {
  const start = Number.parseInt(attribute(source, "lineno-start") ?? "", 10);
  const emphasis = attribute(source, "emphasize-lines") ?? "";
  if (Number.isNaN(start) && !emphasis) return markup;
  const lines = markup.split(/(?<=\n)/);
  const emphasized = new Set(pickLines(emphasis, lines.length));
  const width = String(start + lines.length - 1).length;
  return lines
    .map((line, index) => {
      const number = Number.isNaN(start) ? "" : `<span class="linenos">${`${start + index}`.padStart(width)} </span>`;
      return emphasized.has(index + 1) ? `<span class="hll">${number}${line}</span>` : number + line;
    })
    .join("");
}

export const renderCode: RendererRule = (tokens, index, options, _env, renderer) => {
  const source = tokens[index] as Token;
  const [language, ...rest] = source.info.trim().split(/\s+/);
  // A plugin may have set markdown-it's own option.
  const custom = options.highlight?.(source.content, language ?? "", rest.join(" "));
  if (custom?.startsWith("<pre")) return `${custom}\n`;
  const element = setAttributes(token("code"), {
    ...Object.fromEntries(source.attrs?.filter(([name]) => !LINE_OPTIONS.has(name)) ?? []),
    class: classes(language && options.langPrefix + language, attribute(source, "class")),
  });
  const markup = decorateLines(custom || highlight(source.content, language || undefined), source);
  return `<div class="highlight"><pre><span></span><code${renderer.renderAttrs(element)}>${markup}</code></pre></div>\n`;
};
