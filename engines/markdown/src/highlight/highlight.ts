import { createRequire } from "node:module";
import { escapeHtml, memoised } from "@site/text";
import { findLanguage } from "./languages.ts";
import { lex, Output } from "./lexer.ts";
import { lexerFor } from "./lexers/index.ts";
import { span } from "./spans.ts";

const require = createRequire(import.meta.url);

const colourerFor = memoised((grammar): ((code: string) => string) => {
  const lexer = lexerFor(grammar);
  if (!lexer) return (require("./windows.js") as typeof import("./windows.ts")).prismColourer(grammar);
  return (code) => {
    const output = new Output();
    lex(code, lexer, output);
    return output.finish();
  };
});

function highlightCode(code: string, grammar: string): string {
  try {
    return colourerFor(grammar)(code);
  } catch (error) {
    // Code that is nested or long enough to exhaust a stack is still shown.
    if (error instanceof RangeError) return escapeHtml(code);
    throw error;
  }
}

/** A transcript: prompts, the code typed after them, and what was printed. */
function highlightSession(lines: string[], grammar: string, prompt: RegExp): string {
  const html: string[] = [];
  // Lines typed one after another are coloured together, as a string may run over them.
  let typed: { sign: string; code: string }[] = [];
  const flush = (): void => {
    const coloured = highlightCode(typed.map(({ code }) => code).join("\n"), grammar).split("\n");
    for (const [at, { sign }] of typed.entries()) html.push(span(sign, "gp") + coloured[at]);
    typed = [];
  };
  for (const line of lines) {
    const sign = prompt.exec(line)?.[0] ?? "";
    if (sign || typed.at(-1)?.code.endsWith("\\")) {
      typed.push({ sign, code: line.slice(sign.length) });
    } else {
      if (typed.length > 0) flush();
      html.push(span(line, "go"));
    }
  }
  flush();
  return html.join("\n");
}

/**
 * Code as escaped HTML, in spans with Pygments' class names and with no wrapper. No span crosses a
 * line end. Code in an unknown language is only escaped.
 */
export function highlight(code: string, language?: string): string {
  const { grammar, prompt, promptIsOptional } = (language && findLanguage(language)) || {};
  if (!grammar) return escapeHtml(code);
  if (prompt) {
    const lines = code.split("\n");
    if (!promptIsOptional || lines.some((line) => prompt.test(line))) return highlightSession(lines, grammar, prompt);
  }
  return highlightCode(code, grammar);
}

/** Whether Pygments' or Prism's name of a language is known, `text` included. */
export function knowsLanguage(language: string): boolean {
  return findLanguage(language) !== undefined;
}
