import { escapeHtml } from "@site/text";
import { narrow, type Palette } from "./classes.ts";
import type { Token, Tokens } from "./prism.ts";

const NEEDS_ESCAPE = /[&<>"']/;
const SPACE = 32;

function classOf({ type, alias }: Token, { types }: Palette): string | undefined {
  // Template grammars call `if` and `for` tags too, and tell them from HTML's by an alias.
  const own = type === "tag" && alias === "keyword" ? undefined : types.get(type);
  if (own !== undefined || !alias) return own;
  if (typeof alias === "string") return types.get(alias);
  return alias.map((name) => types.get(name)).find((name) => name !== undefined);
}

/** Text in a span of one class on each of its lines. */
export function span(text: string, name: string): string {
  const html = NEEDS_ESCAPE.test(text) ? escapeHtml(text) : text;
  if (!name || !text) return html;
  if (!text.includes("\n")) return `<span class="${name}">${html}</span>`;
  return html.replace(/[^\n]+/g, `<span class="${name}">$&</span>`);
}

/**
 * Writes Prism's tree of tokens as flat spans, the innermost known type winning. Gives `undefined`
 * if the tokens do not spell `code`, as happens when a template grammar loses one of its placeholders.
 */
export function writeSpans(code: string, tokens: Tokens, palette: Palette): string | undefined {
  let html = "";
  let length = 0;
  let isFaithful = true;

  const writeText = (text: string, name: string): void => {
    isFaithful &&= code.startsWith(text, length);
    length += text.length;
    if (text === " ") {
      html += text;
    } else if (name !== "n") {
      html += span(text, narrow(name, text, palette));
    } else {
      // What no token took is names, with the white space between them.
      let start = 0;
      for (let at = 0; at <= text.length; at++) {
        if (text.charCodeAt(at) > SPACE) continue;
        const word = text.slice(start, at);
        html += (word && span(word, narrow(name, word, palette))) + text.charAt(at);
        start = at + 1;
      }
    }
  };
  const write = (part: Tokens, name: string): void => {
    if (typeof part === "string") writeText(part, name);
    else if (Array.isArray(part)) for (const child of part) write(child, name);
    else write(part.content, classOf(part, palette) ?? name);
  };

  write(tokens, palette.plain);
  return isFaithful && length === code.length ? html : undefined;
}
