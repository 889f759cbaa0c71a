/** Mermaid diagrams. A site that has none gets no script. */
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { escapeHtml, type Host, type Outputs } from "@site/core";

// The readers mark a diagram in one of these ways. scripts/diagrams.js looks for the same.
const DIAGRAM = /<(?:pre|div|code)\s[^<>]*?class=["']?(?:[^"'<>]* )?(?:language-)?mermaid["' >]/;

export function hasDiagram(content: unknown): boolean {
  const html = String(content);
  return html.includes("mermaid") && DIAGRAM.test(html);
}

export function addDiagramScripts(outputs: Outputs, themeFolder: string): void {
  const { resolve } = createRequire(import.meta.url);
  const files = {
    "diagrams.js": fileURLToPath(new URL("../scripts/diagrams.js", import.meta.url)),
    "mermaid.js": resolve("@mermaid-js/tiny"),
    "mermaid-license.txt": resolve("@mermaid-js/tiny/LICENSE"),
  };
  for (const [name, file] of Object.entries(files)) {
    const path = `${themeFolder}/js/${name}`;
    // A file of that name in overrides/static wins.
    if (!outputs.get(path)) outputs.add({ path, file, unlisted: true });
  }
}

/** Pelican's Markdown would colour a `mermaid` block as code, and forget its language. */
export function markDiagramFences(host: Host): void {
  host.hooks.markdown_init.tap("seafoam", ({ renderer: { rules } }) => {
    const { fence } = rules;
    if (!fence) return;
    rules.fence = (tokens, index, ...rest) => {
      const token = tokens[index];
      if (token?.info.trim() !== "mermaid") return fence(tokens, index, ...rest);
      return `<pre class="mermaid">${escapeHtml(token.content)}</pre>\n`;
    };
  });
}
