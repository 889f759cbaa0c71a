import type { Token } from "markdown-it";
import type { Document } from "../document.ts";
import { block, html, inline, relevel, replaceInline, text, token } from "../tokens.ts";

interface Note {
  opening: Token;
  /** Safe in an attribute, and unique. */
  id: string;
  body: Token[];
  number?: number;
  uses: number;
}

function referenceId(note: Note, use: number): string {
  return `m-fnref-${note.id}${use > 1 ? `:${use}` : ""}`;
}

function reference(note: Note): Token {
  const id = referenceId(note, ++note.uses);
  const link = `<a href="#m-fn-${note.id}" id="${id}" data-footnote-ref aria-describedby="footnote-label">`;
  return Object.assign(html(`<sup>${link}${note.number}</a></sup>`), { meta: { isFootnote: true } });
}

function listItem(note: Note): Token[] {
  const attributes = 'data-footnote-backref class="data-footnote-backref" aria-label="Back to content"';
  const links = Array.from({ length: note.uses }, (_, use) =>
    html(` <a href="#${referenceId(note, use + 1)}" ${attributes}>↩</a>`),
  );
  const last = note.body.at(-1)?.type === "paragraph_close" ? note.body.at(-2) : undefined;
  if (last?.children) last.children = last.children.concat(links);
  return block("li", { id: `m-fn-${note.id}` }, last?.children ? note.body : [...note.body, inline(links)]);
}

/** Takes the definitions out of the stream. */
function separate(tokens: Token[], document: Document): { main: Token[]; notes: Map<string, Note> } {
  const main: Token[] = [];
  const notes = new Map<string, Note>();
  const open: Token[][] = [];
  for (const each of tokens) {
    if (each.type === "myst_footnote_open") {
      // A label holds no space, so this one is free.
      const label = notes.has(each.info) ? `${each.info} ${notes.size}` : each.info;
      const note: Note = { opening: each, id: label.replace(/[\s"'<>&%#:]/g, toCode), body: [], uses: 0 };
      if (label !== each.info) document.warn(document.originOf(each), `The footnote [^${each.info}] is defined twice.`);
      notes.set(label, note);
      open.push(note.body);
    } else if (each.type === "myst_footnote_close") open.pop();
    else (open.at(-1) ?? main).push(each);
  }
  return { main, notes };
}

function toCode(character: string): string {
  return `~${character.charCodeAt(0)}`;
}

/** Numbers footnotes in the order of their first use, and lists them at the end. */
export function collectFootnotes(tokens: Token[], document: Document): Token[] {
  const { main, notes } = separate(tokens, document);
  const listed: Note[] = [];
  const link = (stream: Token[]): void =>
    replaceInline(stream, "myst_footnote_ref", (found) => {
      const note = notes.get(found.info);
      if (note) {
        note.number ??= listed.push(note);
        return [reference(note)];
      }
      const fix = `Add a line that starts with \`${found.markup}:\`, or write \`\\${found.markup}\`.`;
      document.warn(document.originOf(found), `The footnote ${found.markup} is not defined.`, fix);
      return [text(found.markup)];
    });

  link(main);
  // Notes can refer to notes, so the list grows while it is walked.
  for (const note of listed) link(note.body);
  const used = listed.length;
  for (const [label, note] of notes) {
    if (note.number) continue;
    note.number = listed.push(note);
    const isRepeat = label !== note.opening.info;
    if (!isRepeat) document.warn(document.originOf(note.opening), `The text never refers to the footnote [^${label}].`);
  }
  for (const note of listed.slice(used)) link(note.body);
  if (listed.length === 0) return main;

  // Screen readers get the heading through aria-describedby.
  const heading = token("html_block", '<h2 id="footnote-label" class="sr-only" hidden>Footnotes</h2>\n');
  const list = block("ol", {}, listed.flatMap(listItem));
  return relevel([...main, ...block("section", { "data-footnotes": "", class: "footnotes" }, [heading, ...list])]);
}
