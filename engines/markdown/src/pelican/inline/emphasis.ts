import type { StateInline } from "markdown-it";
import { form, type SpanSyntax, spansRule } from "../../parsing/spans.ts";

const WORD = "[\\p{L}\\p{N}_]";

/** `m` is the pattern of the marker. Three markers open both tags, and the order of the closers nests them. */
function tripleForms(m: string): SpanSyntax["forms"] {
  return [
    form([`${m}{3}`, 3, "strong em"], [m, 1, "/em"], [`${m}{2}`, 2, "/strong", 0]),
    form([`${m}{3}`, 3, "em strong"], [`${m}{2}`, 2, "/strong"], [m, 1, "/em", 0]),
  ];
}

/** Spans that may start and end anywhere, in a word or next to a space. */
function freeSyntax(marker: string): SpanSyntax {
  const m = `[${marker}]`;
  const other = `[^${marker}]`;
  const forms = [
    ...tripleForms(m),
    form([`${m}{2}(?=${other}+${m}(?!${m}))`, 2, "strong"], [m, 1, "em"], [`${m}{3}`, 3, "/em /strong"]),
    form([`${m}{2}`, 2, "strong"], [`${m}{2}`, 2, "/strong"]),
    form([`${m}(?=${other})`, 1, "em"], [m, 1, "/em"]),
  ];
  return { marker, forms };
}

/** Underscores within a word, as in `snake_case_name`, are text. */
function wordSyntax(): SpanSyntax {
  const opener = (run: string): string => `(?<!${WORD})${run}(?!_)`;
  const closer = (run: string): string => `(?<!_)${run}(?!${WORD})`;
  const forms = [
    ...tripleForms("_"),
    form([opener("__"), 2, "strong"], [opener("_"), 1, "em"], [`___(?!${WORD})`, 3, "/em /strong"]),
    form([opener("__"), 2, "strong"], [closer("__"), 2, "/strong"]),
    form([opener("_"), 1, "em"], [closer("_"), 1, "/em"]),
  ];
  return { marker: "_", forms };
}

export function emphasisRule(underscoresInWords: boolean): (state: StateInline) => void {
  return spansRule([freeSyntax("*"), underscoresInWords ? freeSyntax("_") : wordSyntax()]);
}
