import type { ReadContext, ReadResult, Source } from "@site/core";
import { builtInDirectives } from "./directives/index.ts";
import { Document } from "./document.ts";
import type { Extensions } from "./extensions.ts";
import { element } from "./nodes.ts";
import { toBlock } from "./parse/lines.ts";
import { Parser } from "./parse/parser.ts";
import { fillContents, numberSections } from "./transform/contents.ts";
import { addTargetNotes, linkFootnotes } from "./transform/footnotes.ts";
import { takeHeader, toMetadata } from "./transform/header.ts";
import { mendHeaderSlips } from "./transform/header-slips.ts";
import { assignIds, passOnIdsAndClasses } from "./transform/names.ts";
import { resolveReferences } from "./transform/references.ts";
import { nestSections } from "./transform/sections.ts";
import { smartenQuotes } from "./transform/smart-quotes.ts";
import { expandSubstitutions } from "./transform/substitutions.ts";
import { HtmlWriter } from "./write/writer.ts";

/** Any length can be read here, so this matters only where Pelican would leave the post out. */
function refuseLongLine(text: string, document: Document): void {
  const limit = document.options.line_length_limit;
  if (!document.isStrict || text.length <= limit) return;
  const line = text.split("\n").findIndex((each) => each.length > limit && [...each.trimEnd()].length > limit) + 1;
  const fix = 'Break the line, or raise "line_length_limit" in DOCUTILS_SETTINGS.';
  if (line > 0) document.refuse(`This line has more than ${limit} characters`, { line }, fix);
}

export function readRst(source: Source, context: ReadContext, extensions: Extensions): ReadResult {
  const document = new Document(source.path, context);
  refuseLongLine(source.text, document);
  const parser = new Parser(document, builtInDirectives, extensions);
  const lines = toBlock(source.text, document.options.tab_width, { line: 1 });
  const root = element("document", nestSections(parser.parse(lines, { allowsTitles: true }), document));

  const names = assignIds(root, document);
  expandSubstitutions(root, document);
  passOnIdsAndClasses(root, document);
  resolveReferences(root, names, document);
  addTargetNotes(root, names);
  linkFootnotes(root, names, document);
  const header = takeHeader(root, document);
  numberSections(root, document);
  fillContents(root, names, document);
  smartenQuotes([root, ...header.titles, ...header.fields], document);

  const writer = new HtmlWriter(document, extensions);
  const metadata = toMetadata(header, document, writer);
  mendHeaderSlips(source.text, metadata, document);
  // Pelican keeps a source without a heading, such as the text of a front page.
  if (context.settings.MARKDOWN_DIALECT === "pelican") metadata.title ??= "";
  return { metadata, content: writer.render(root) };
}
