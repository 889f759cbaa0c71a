import { highlight } from "@site/core";

/** A block with classes, as pandoc writes it when it does not highlight. */
const CODE_BLOCK = /<pre((?:\s+[\w-]+="[^"<]*")+)><code>([^<]*)<\/code><\/pre>/g;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };
/** A script in the page turns these into pictures, and needs them as they are. */
const DIAGRAMS = new Set(["mermaid", "plantuml", "graphviz"]);
const NUMBERED = /^(?:numberLines|number-lines)$/;

/** `undefined` if the text has an entity that pandoc does not write, and so is an author's own HTML. */
function decode(html: string): string | undefined {
  if (/&(?!(?:amp|lt|gt|quot|#\d{1,6}|#x[\dA-F]{1,5});)/.test(html)) return undefined;
  return html.replace(/&#?(\w+);/g, (_, name: string) => ENTITIES[name] ?? String.fromCodePoint(Number(`0${name}`)));
}

function numberLines(html: string, first: number): string {
  const lines = html.split("\n");
  const width = String(first + lines.length - 1).length;
  return lines
    .map((line, at) => `<span class="linenos">${String(first + at).padStart(width)}</span>${line}`)
    .join("\n");
}

/** Colours the blocks that name a language as the Markdown reader does, so that a theme's CSS applies. */
export function highlightBlocks(html: string): string {
  return html.replace(CODE_BLOCK, (block, attributes: string, escaped: string) => {
    const classes = /\sclass="([^"]*)"/.exec(attributes)?.[1]?.split(/\s+/) ?? [];
    const code = decode(escaped);
    if (code === undefined || classes.length === 0 || classes.some((name) => DIAGRAMS.has(name))) return block;
    const language = classes.find((name) => !NUMBERED.test(name));
    const first = Number(/\s(?:data-)?start-?from="(\d+)"/i.exec(attributes)?.[1] ?? 1);
    const spans = highlight(code, language);
    const shown = classes.some((name) => NUMBERED.test(name)) ? numberLines(spans, first) : spans;
    return `<div class="highlight"><pre${attributes}><span></span><code>${shown}\n</code></pre></div>`;
  });
}
