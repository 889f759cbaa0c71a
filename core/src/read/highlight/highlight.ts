import { escapeHtml } from "../../common/html.ts";
import { CLASSES } from "./classes.ts";
import { findGrammar, memoize, type Tokens, tokenizerFor } from "./prism.ts";

const grammarOf = memoize((language) => findGrammar(language.toLowerCase()));

function write(tokens: Tokens, name: string | undefined): string {
  if (typeof tokens === "string") {
    const html = escapeHtml(tokens);
    return name ? html.replace(/[^\n]+/g, (line) => `<span class="${name}">${line}</span>`) : html;
  }
  if (Array.isArray(tokens)) return tokens.map((token) => write(token, name)).join("");
  return write(tokens.content, CLASSES.get(tokens.type) ?? name);
}

/** Code as escaped HTML, in spans with Pygments' class names. No span crosses a line end. */
export function highlight(code: string, language?: string): string {
  const grammar = language && grammarOf(language);
  return write((grammar && tokenizerFor(grammar)?.(code)) || code, undefined);
}

export function knowsLanguage(language: string): boolean {
  return grammarOf(language) !== undefined;
}
