import type { MarkdownIt } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import { form, type SpanSyntax, spansRule } from "../parsing/spans.ts";

/** Two markers go around any text, and one around a single word. A tag that is false turns its form off. */
function syntax(marker: string, double: string | false, single: string | false): SpanSyntax[] {
  const m = `\\${marker}`;
  const forms: SpanSyntax["forms"] = [];
  if (double) forms.push(form([`${m}{2}(?![\\s${m}])`, 2, double], [`(?<!\\s)${m}{2}`, 2, `/${double}`]));
  if (single) forms.push(form([`(?<!${m})${m}(?=[^\\s${m}]+${m})`, 1, single], [m, 1, `/${single}`]));
  return [{ marker, forms }];
}

/** `~~deleted~~` and `H~2~O`. */
export function useTilde({ inline }: MarkdownIt, options: Options): void {
  const spans = syntax("~", isOn(options.delete, true) && "del", isOn(options.subscript, true) && "sub");
  inline.ruler2.push("tilde", spansRule(spans));
}

/** `^^inserted^^` and `x^2^`. */
export function useCaret({ inline }: MarkdownIt, options: Options): void {
  const spans = syntax("^", isOn(options.insert, true) && "ins", isOn(options.superscript, true) && "sup");
  inline.ruler2.push("caret", spansRule(spans));
}

/** `==marked==`. */
export function useMark({ inline }: MarkdownIt): void {
  inline.ruler2.push("mark", spansRule(syntax("=", "mark", false)));
}

/** `~~deleted~~` and `++inserted++`. */
export function useDelIns({ inline }: MarkdownIt): void {
  inline.ruler2.push("del_ins", spansRule([...syntax("~", "del", false), ...syntax("+", "ins", false)]));
}
