import { highlight, plainText } from "@site/core";

/** HTML's own way to name the language of a block. One that has tags is coloured already. */
const CODE_BLOCK = /<pre><code class="language-([\w+#.-]+)">([^<]*)<\/code><\/pre>/g;
/** A script in the page turns these into pictures, and needs them as they are. */
const DIAGRAMS = new Set(["mermaid", "plantuml", "graphviz"]);

/** The bars keep white space from being trimmed. */
function decode(entity: string): string {
  return /^&#(?:10|x0*a);$/i.test(entity) ? "\n" : plainText(`|${entity}|`).slice(1, -1);
}

/** Colours the blocks that name a language as the Markdown reader does, so that a theme's CSS applies. */
export function highlightBlocks(html: string): string {
  return html.replace(CODE_BLOCK, (block, language: string, escaped: string) => {
    if (DIAGRAMS.has(language)) return block;
    const spans = highlight(escaped.replace(/&#?\w+;/g, decode), language);
    return `<div class="highlight"><pre><code class="language-${language}">${spans}</code></pre></div>`;
  });
}
