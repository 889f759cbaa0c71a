/** Formulas as readers leave them in HTML: TeX, in an element with the class `math`. */
import { type Content, plainText } from "@site/core";

export interface Formula {
  tag: string;
  /** Those beside `class`, as they are written. */
  attributes: string;
  tex: string;
  display: boolean;
}

export const FORMULA: RegExp =
  /<(span|div)(\s(?:[^<>]*\s)?)class="(?:math|arithmatex)(?: [^"]*)?"([^<>]*)>\s*((?:\$|\\[([]|\\begin\{)[^<]*)<\/\1>/g;
const DELIMITED = /^(?:\$\$([\s\S]*)\$\$|\\\[([\s\S]*)\\\]|\\\(([\s\S]*)\\\)|\$([\s\S]*)\$)$/;

export const mayHoldFormulas = (html: string): boolean =>
  html.includes('class="math') || html.includes('class="arithmatex');

export function formulaOf([, tag = "", before = "", after = "", html = ""]: string[]): Formula {
  // Line ends stay, as they end a comment.
  const written = html.trim().split("\n").map(plainText).join("\n");
  const [, dollars, brackets, parens, dollar] = DELIMITED.exec(written) ?? [];
  const inline = parens ?? dollar;
  const attributes = `${before.trimEnd()}${after}`;
  return { tag, attributes, tex: inline ?? dollars ?? brackets ?? written, display: inline === undefined };
}

/** The summary that the item would have if each formula were one word. */
export function summaryWithWholeFormulas(item: Content): string {
  const { content } = item;
  const formulas: string[] = [];
  item.content = content.replace(FORMULA, (html) => `<formula>f${formulas.push(html) - 1}</formula>`);
  const { summary } = item;
  item.content = content;
  return summary.replace(/<formula>f(\d+)(.*?)<\/formula>/g, (_, index, suffix) => formulas[index] + suffix);
}
