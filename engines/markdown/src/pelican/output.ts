// HTML as Python-Markdown writes it. Quotes and entities stay as they were typed, which Typogrify relies on.
import type { MarkdownIt, Token } from "markdown-it";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const IN_CODE = /[&<>]/g;
const IN_TEXT = /&(?!#\d+;|#x[\da-f]+;|[\da-z]+;)|[<>]/gi;
const IN_ATTRIBUTE = new RegExp(`${IN_TEXT.source}|"`, "gi");

function escaped(text: string, unsafe: RegExp): string {
  return /[&<>"]/.test(text) ? text.replace(unsafe, (character) => ESCAPES[character] as string) : text;
}

function attributes({ attrs }: Pick<Token, "attrs">, xhtml: boolean): string {
  if (!attrs) return "";
  const sorted = attrs.length > 1 ? attrs.toSorted(([a], [b]) => (a < b ? -1 : 1)) : attrs;
  let html = "";
  for (const [name, value] of sorted) {
    html += ` ${escaped(name, IN_ATTRIBUTE)}`;
    if (xhtml || name !== value) html += `="${escaped(String(value), IN_ATTRIBUTE)}"`;
  }
  return html;
}

export function usePythonOutput({ renderer, options }: MarkdownIt): void {
  const { rules } = renderer;
  const code = (token: Token): string => escaped(token.content, IN_CODE);
  renderer.renderAttrs = (token) => attributes(token, Boolean(options.xhtmlOut));
  rules.text = (tokens, index) => escaped((tokens[index] as Token).content, IN_TEXT);
  rules.code_inline = (tokens, index) => {
    const token = tokens[index] as Token;
    return `<code${renderer.renderAttrs(token)}>${code(token)}</code>`;
  };
  rules.code_block = (tokens, index) => `<pre><code>${code(tokens[index] as Token)}</code></pre>\n`;
}
