// Footnotes get Python-Markdown's markup in both dialects, because that is what themes style.
import { createHash } from "node:crypto";
import { escapeHtml } from "@site/text";
import type { StateCore, Token } from "markdown-it";
import { isOn, type Options, textOption } from "../configuration.ts";
import { createToken } from "../parsing/states.ts";

export interface Footnote {
  label: string;
  tokens: Token[];
  citations: number;
}

/** The id of a note (`fn`) or of a citation of it (`fnref`, `fnref2`), escaped. */
type IdOf = (kind: string, footnote: Footnote) => string;

const html = (content: string): Token => createToken("html_block", content);
const citationKind = (count: number): string => (count > 1 ? `fnref${count}` : "fnref");
const footnoteOf = (citation: Token): Footnote => citation.meta?.footnote as Footnote;

function citationsIn(tokens: Token[]): Token[] {
  return tokens.flatMap(({ children }) => children?.filter(({ type }) => type === "footnote_citation") ?? []);
}

function idsFor(source: string, options: Options): IdOf {
  const prefix = isOn(options.unique_ids) ? `${createHash("sha256").update(source).digest("hex").slice(0, 6)}-` : "";
  return (kind, { label }) => escapeHtml(kind + textOption(options.separator, ":") + prefix + label);
}

function noteTokens(footnote: Footnote, number: number, idOf: IdOf, options: Options): Token[] {
  const title = textOption(options.backlink_title, "Jump back to footnote %d in the text").replace(
    /%d|\{\}/,
    `${number}`,
  );
  const text = textOption(options.backlink_text, "&#8617;");
  const links = Array.from({ length: Math.max(1, footnote.citations) }, (_, index) => {
    const href = `#${idOf(citationKind(index + 1), footnote)}`;
    return `<a class="footnote-backref" href="${href}" title="${escapeHtml(title)}">${text}</a>`;
  }).join("");

  const { tokens } = footnote;
  if (tokens.at(-1)?.type === "paragraph_close")
    tokens.at(-2)?.children?.push(createToken("html_inline", `&#160;${links}`));
  else if (tokens.length > 0) tokens.push(html(`<p>${links}</p>\n`));
  return [html(`<li id="${idOf("fn", footnote)}">\n`), ...tokens, html("</li>\n")];
}

/** Numbers the citations, and puts the list of notes at its marker or at the end. */
export function layOutFootnotes(state: StateCore, defined: Footnote[], options: Options): void {
  const idOf = idsFor(state.src, options);
  const citations = citationsIn([...state.tokens, ...defined.flatMap(({ tokens }) => tokens)]);
  const cited = isOn(options.use_definition_order, true) ? [] : citations.map(footnoteOf);
  const numbers = new Map(Array.from(new Set([...cited, ...defined]), (footnote, index) => [footnote, index + 1]));

  for (const citation of citations) {
    const footnote = footnoteOf(citation);
    const id = idOf(citationKind(++footnote.citations), footnote);
    const text = escapeHtml(textOption(options.superscript_text, "{}").replace("{}", `${numbers.get(footnote)}`));
    citation.content = `<sup id="${id}"><a class="footnote-ref" href="#${idOf("fn", footnote)}">${text}</a></sup>`;
    citation.type = "html_inline";
  }

  const list = [
    html(`<div class="footnote">\n<hr${state.md.options.xhtmlOut ? " /" : ""}>\n<ol>\n`),
    ...[...numbers].flatMap(([footnote, number]) => noteTokens(footnote, number, idOf, options)),
    html("</ol>\n</div>\n"),
  ];
  const { tokens } = state;
  const marker = textOption(options.place_marker, "///Footnotes Go Here///");
  const at = tokens.findIndex(
    ({ type }, index) => type === "paragraph_open" && tokens[index + 1]?.content.trim() === marker,
  );
  state.tokens = at < 0 ? tokens.concat(list) : tokens.slice(0, at).concat(list, tokens.slice(at + 3));
}
