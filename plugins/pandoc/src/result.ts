import type { Metadata, ReadContext, ReadResult, SiteError } from "@site/core";
import { highlightBlocks } from "./code.ts";
import { CITATION_FILES, type Command } from "./command.ts";
import type { Conversion } from "./convert.ts";
import { faultIn, MISSING_CITATION, warningsIn } from "./log.ts";

const PARTS = /^([^\n]*)\n([\s\S]*?)<!-- site:body -->\n?([\s\S]*)$/;
const BLOCK_START = /^<(?:p|div|ul|ol|dl|pre|blockquote|table|figure|h[1-6r])\b/;
/** MathML keeps its TeX unseen, which a slug would spell out. */
const TEX_SOURCE = /<annotation\b[^<>]*>[^<]*<\/annotation>/g;
const CITEPROC_FIELDS = new Set([...CITATION_FILES, "references", "nocite"]);

/**
 * The header's values stay data, as in Markdown. From pandoc come the title, the formatted fields,
 * and whatever the settings or a filter added.
 */
function mergeMetadata(header: Metadata, rendered: Metadata, formatted: string[], colour: Colour): Metadata {
  const fields = new Map(Object.entries(header));
  for (const [name, value] of Object.entries(rendered)) {
    const key = name.toLowerCase();
    const html = typeof value === "string" ? value : undefined;
    if (html && key === "title") {
      // A title such as "1. Start" is no list.
      if (!BLOCK_START.test(html)) fields.set(key, html.replace(TEX_SOURCE, ""));
    } else if (html && formatted.includes(key)) {
      fields.set(key, BLOCK_START.test(html) ? colour(html) : `<p>${html}</p>`);
    } else if (!fields.has(key) && !CITEPROC_FIELDS.has(key)) {
      fields.set(key, value);
    }
  }
  return Object.fromEntries(fields);
}

type Colour = (html: string) => string;

export function toResult(
  { output, log }: Conversion,
  { text, header, context }: { text: string; header: Metadata; context: ReadContext },
  command: Command,
): ReadResult | SiteError {
  const [, json, toc = "", body = ""] = PARTS.exec(output?.replace(/\r\n/g, "\n") ?? "") ?? [];
  if (!json) return faultIn(log, text, command.root);
  for (const [message, place] of warningsIn(log, text)) context.warn(message, place);
  // Keeps it out of the cache, which could not tell when the missing bibliography appears in some folder below.
  if (MISSING_CITATION.test(log)) context.now();

  const colour: Colour = command.highlights ? highlightBlocks : (html) => html;
  const metadata = mergeMetadata(header, JSON.parse(json), context.settings.FORMATTED_FIELDS, colour);
  if (typeof header.toc === "boolean" ? header.toc : command.toc) {
    metadata.toc = toc.trim() && `<nav class="toc" role="doc-toc">\n${toc.trim()}\n</nav>`;
  }
  return { metadata, content: colour(body.trimEnd()) };
}
