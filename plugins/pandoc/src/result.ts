import { type Metadata, type ReadContext, type ReadResult, SiteError } from "@site/core";
import { highlightBlocks } from "./code.ts";
import { CITATION_FILES, type Command } from "./command.ts";
import type { Conversion } from "./convert.ts";

const PARTS = /^([^\n]*)\n([\s\S]*?)<!-- site:body -->\n?([\s\S]*)$/;
const BLOCK_START = /^<(?:p|div|ul|ol|dl|pre|blockquote|table|figure|h[1-6r])\b/;
const CITEPROC_FIELDS = new Set([...CITATION_FILES, "references", "nocite"]);

/** The line of the source that a message is about. Other files are named in quotes or by their path. */
function lineIn(message: string, text: string): number | undefined {
  const key = /citation (\S+) not found/.exec(message)?.[1];
  if (key) return text.split("\n").findIndex((line) => line.includes(`@${key}`)) + 1 || undefined;
  if (/bibliography|filter|defaults/i.test(message)) return undefined;
  return Number(/\bline (\d+)/.exec(message)?.[1]) || undefined;
}

/** A message starts at the margin, and may go on in indented lines. */
function messagesIn(log: string): string[] {
  const messages = log.split(/\n(?=\S)/).map((message) => message.replace(/^\[WARNING\]|\s+/g, " ").trim());
  return messages.filter(Boolean);
}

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
      if (!BLOCK_START.test(html)) fields.set(key, html);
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
  if (!json) return new SiteError(`Pandoc failed: ${log.trim() || "it gave no reason"}`, { line: lineIn(log, text) });
  for (const message of messagesIn(log)) context.warn(message, { line: lineIn(message, text) });

  const colour: Colour = command.highlights ? highlightBlocks : (html) => html;
  const metadata = mergeMetadata(header, JSON.parse(json), context.settings.FORMATTED_FIELDS, colour);
  if (typeof header.toc === "boolean" ? header.toc : command.toc) {
    metadata.toc = toc.trim() && `<nav class="toc" role="doc-toc">\n${toc.trim()}\n</nav>`;
  }
  return { metadata, content: colour(body.trimEnd()) };
}
