import { type Host, type ReadContext, type ReadResult, type Settings, type Source, splitHeader } from "@site/core";
import type { MarkdownIt } from "markdown-it";
import { BibtexCache } from "./citations/bibtex.ts";
import { Document, type Reading } from "./document.ts";
import { type Dialect, IDLE_FIX, idleKeys, optionsFor } from "./options.ts";
import { createParser, render } from "./parser.ts";

export type Read = (source: Source, context: ReadContext) => ReadResult;

/** MyST also gives a person as `{ name, email, … }`. */
function names(people: unknown): unknown {
  if (Array.isArray(people)) return people.map(names);
  return typeof people === "object" && people !== null && "name" in people ? people.name : people;
}

export function createRead(settings: Settings, host: Host): Read {
  const bibtex = new BibtexCache();
  const parsers = new Map<string, MarkdownIt>();

  function parserFor(dialect: Dialect): MarkdownIt {
    const key = JSON.stringify(dialect);
    let md = parsers.get(key);
    if (!md) {
      md = createParser(dialect);
      host.hooks.markdown_init.call(md);
      parsers.set(key, md);
    }
    return md;
  }

  return ({ path, text }, context) => {
    const { metadata, body, bodyLine } = splitHeader(text);
    const lineOf = (key: string): number =>
      text.split("\n", bodyLine - 1).findIndex((line) => line.toLowerCase().startsWith(`${key}:`)) + 1 || 1;
    const options = optionsFor(settings, metadata, lineOf);
    for (const key of idleKeys(metadata.myst)) {
      context.warn(`The MyST option ${key} has no effect here`, { line: lineOf("myst"), fix: IDLE_FIX });
    }
    const md = parserFor(options.dialect);
    const reading: Reading = { path, root: host.root, context, options, md, bibtex };

    const document = new Document(reading, bodyLine);
    const content = render(document, body);
    for (const field of settings.FORMATTED_FIELDS) {
      const key = field.toLowerCase();
      // A `Key: value` header gives a field of several lines as a list.
      const lines = [metadata[key]].flat();
      if (!lines.every((line) => typeof line === "string")) continue;
      metadata[key] = render(new Document(reading, lineOf(key), document), lines.join("\n")).trim();
    }
    for (const key of ["author", "authors"]) if (key in metadata) metadata[key] = names(metadata[key]);
    return { metadata, content };
  };
}
