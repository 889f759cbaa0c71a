import type { MarkdownIt } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import { form, spansRule } from "../engine/spans.ts";

/** Two markers go around any text, and one around a single word. */
function useMarker(
  markdown: MarkdownIt,
  name: string,
  marker: string,
  double: string | false,
  single: string | false,
): void {
  const m = `\\${marker}`;
  const forms = [
    double && form([`${m}{2}(?![\\s${m}])`, 2, double], [`(?<!\\s)${m}{2}`, 2, `/${double}`]),
    single && form([`(?<!${m})${m}(?=[^\\s${m}]+${m})`, 1, single], [m, 1, `/${single}`]),
  ];
  markdown.inline.ruler2.push(name, spansRule([{ marker, forms: forms.filter((steps) => typeof steps === "object") }]));
}

/** `~~deleted~~` and `H~2~O`. */
export function useTilde(markdown: MarkdownIt, options: Options): void {
  useMarker(markdown, "tilde", "~", isOn(options.delete, true) && "del", isOn(options.subscript, true) && "sub");
}

/** `^^inserted^^` and `x^2^`. */
export function useCaret(markdown: MarkdownIt, options: Options): void {
  useMarker(markdown, "caret", "^", isOn(options.insert, true) && "ins", isOn(options.superscript, true) && "sup");
}

/** `==marked==`. */
export function useMark(markdown: MarkdownIt): void {
  useMarker(markdown, "mark", "=", "mark", false);
}
