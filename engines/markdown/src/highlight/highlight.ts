import { escapeHtml, memoised } from "@site/text";
import { paletteOf } from "./classes.ts";
import { findLanguage } from "./languages.ts";
import { tokenizerFor } from "./prism.ts";
import { span, writeSpans } from "./spans.ts";

/** Prism can take quadratic time, so longer code is coloured in parts, and a longer line not at all. */
const PART_LENGTH = 20_000;

const colourerFor = memoised((grammar): ((code: string) => string) => {
  const tokenize = tokenizerFor(grammar);
  const palette = paletteOf(grammar);
  return (code) => {
    try {
      return (tokenize && writeSpans(code, tokenize(code), palette)) ?? escapeHtml(code);
    } catch (error) {
      // Code nested deeply enough to exhaust Prism's stack is still shown.
      if (error instanceof RangeError) return escapeHtml(code);
      throw error;
    }
  };
});

function highlightCode(code: string, grammar: string): string {
  const colour = colourerFor(grammar);
  let html = "";
  let rest = code;
  while (rest.length > PART_LENGTH) {
    const head = rest.slice(0, PART_LENGTH);
    const blankLine = head.lastIndexOf("\n\n");
    const cut = (blankLine > PART_LENGTH / 2 ? blankLine : head.lastIndexOf("\n")) + 1;
    const end = cut || rest.indexOf("\n") + 1 || rest.length;
    html += (cut ? colour : escapeHtml)(rest.slice(0, end));
    rest = rest.slice(end);
  }
  return html + colour(rest);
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
