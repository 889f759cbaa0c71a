import { basename, extname } from "node:path";
import { splitHeader } from "@site/core";
import type { Token } from "markdown-it";
import { pickLines } from "../code.ts";
import { token } from "../tokens.ts";
import { type Call, type Directives, isSet } from "./directive.ts";
import { CODE_OPTIONS, listing } from "./verbatim.ts";

const SELECTION = "start-line end-line start-after end-before start-at end-at lines encoding tab-width";

/** A part of a file, and the 1-based line where it starts. */
interface Excerpt {
  path: string;
  text: string;
  line: number;
}

export function readNamedFile({ document, origin, name: directive }: Call, name: string): Excerpt {
  if (!name) throw document.error(origin, `The directive {${directive}} names no file.`, "Put a path after its name.");
  const path = document.pathOf(name.replace(/^\{(?:filename|static)\}/, ""), origin);
  const text = document.readFile(path, origin);
  if (text === undefined) {
    const fix = "Give its path from this file, or with a leading `/` from the content folder.";
    throw document.error(origin, `The file "${name}" of the directive {${directive}} does not exist.`, fix);
  }
  document.spend(origin, text.length);
  return { path, text, line: 1 };
}

function slice({ path, text, line }: Excerpt, start: number, end: number): Excerpt {
  return { path, text: text.slice(start, end), line: line + text.slice(0, start).split("\n").length - 1 };
}

/** Applies the options that choose a part. In a listing, a marker stands for its whole line. */
function select(call: Call, file: Excerpt, byLines: boolean): Excerpt {
  const { options, document, origin } = call;
  const index = (name: string): number | undefined => (options[name] ? Number(options[name]) : undefined);
  const lines = file.text.split(/(?<=\n)/);
  const offset = (line: number | undefined): number => lines.slice(0, line).join("").length;
  let part = slice(file, offset(index("start-line") ?? 0), offset(index("end-line")));

  for (const name of ["start-after", "start-at", "end-before", "end-at"]) {
    const marker = options[name];
    if (!marker) continue;
    const { text } = part;
    const at = text.indexOf(marker);
    if (at < 0) throw document.error(origin, `"${marker}" is not in ${call.argument}.`, `Correct \`:${name}:\`.`);
    const before = byLines ? text.slice(0, at).lastIndexOf("\n") + 1 : at;
    const after = byLines ? text.indexOf("\n", at + marker.length) + 1 || text.length : at + marker.length;
    if (name.startsWith("start")) part = slice(part, name === "start-at" ? before : after, text.length);
    else part = slice(part, 0, name === "end-at" ? after : before);
  }
  if (!options.lines) return part;
  const rest = part.text.split(/(?<=\n)/);
  const picked = pickLines(options.lines, rest.length);
  return { ...part, text: picked.map((line) => rest[line - 1]).join(""), line: part.line + (picked[0] ?? 1) - 1 };
}

function literalInclude(call: Call): Token[] {
  const { path, text, line } = select(call, readNamedFile(call, call.argument), true);
  const { language = call.options.lang || call.options.code || extname(path).slice(1), prepend, append } = call.options;
  const options = { ...call.options };
  if (isSet(call, "lineno-match")) options["lineno-start"] = String(line);
  if (options.caption === "") options.filename = call.argument;
  const source = [prepend, text.trimEnd(), append].filter(Boolean).join("\n");
  return [...listing({ ...call, options }, source, language), ...call.blocks()];
}

function include(call: Call): Token[] {
  if (isSet(call, "literal") || call.options.code !== undefined) return literalInclude(call);
  const { document, origin } = call;
  const file = readNamedFile(call, call.argument);
  // A file may include another part of itself.
  const name = `${file.path}\0${JSON.stringify(call.options)}`;
  if (origin.within.includes(name)) {
    const chain = [...origin.within.slice(origin.within.indexOf(name)), name].filter((each) => each.includes("\0"));
    const files = chain.map((each) => basename(each.slice(0, each.indexOf("\0"))));
    throw document.error(origin, `A file includes itself: ${files.join(" → ")}.`, "Remove one of these includes.");
  }
  let { text, line } = select(call, file, false);
  const header = line === 1 && text.startsWith("---") ? splitHeader(text) : undefined;
  if (header?.format === "yaml") [text, line] = [header.body, header.bodyLine];

  const tokens = call.blocks(text, { file: file.path, line, within: [...origin.within.slice(0, -1), name] });
  const shift = Math.max(0, Number.parseInt(call.options["heading-offset"] ?? "", 10) || 0);
  for (const each of tokens) {
    if (each.type.startsWith("heading_")) each.tag = `h${Math.min(6, Number(each.tag.slice(1)) + shift)}`;
  }
  return [...tokens, ...call.blocks()];
}

/** What is meant for another format, such as LaTeX, has no place in a page. */
function raw(call: Call): Token[] {
  if (!/\bhtml\b/i.test(call.argument || "html")) return [];
  const { file } = call.options;
  return [token("html_block", (file ? readNamedFile(call, file).text : "") + call.body)];
}

const LISTING = `${SELECTION} ${CODE_OPTIONS} language lang lineno-match prepend append`;

export const includes: Directives = {
  include: { options: `${LISTING} literal code heading-offset relative-docs`, run: include },
  literalinclude: { options: LISTING, run: literalInclude },
  raw: { options: "file encoding", run: raw },
};
