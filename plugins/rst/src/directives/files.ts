import { dirname, resolve } from "node:path";
import { SiteError } from "@site/core";
import { Malformed } from "../document.ts";
import { element, leaf, type Node } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";
import { toBlock } from "../parse/lines.ts";
import { ENTITIES } from "../transform/substitutions.ts";
import { codeListing } from "./code.ts";
import { integerOption } from "./options.ts";

const MAX_INCLUDES = 1000;

/** Reads a file that a directive names, relative to the file that the directive is in. */
function readNamedFile(call: Call, name: string): { file: string; text: string } {
  const { document } = call.parser;
  if (!document.options.file_insertion_enabled) throw new Malformed("DOCUTILS_SETTINGS forbids reading other files");
  const file = resolve(dirname(call.at.file ?? document.path), name.replaceAll("\n", ""));
  const text = call.context.readFile(file);
  if (text !== undefined) return { file, text };
  throw new SiteError(`"${call.name}" cannot find ${name}`, { fix: "Give its path from the folder of this file." });
}

/** The content of a directive, or of the file that its `file` option names. */
export function contentOrFile(call: Call): string {
  const { file, url } = call.options;
  if (url) throw new Malformed(`"${call.name}" does not download`, 'Save the file in the site, and use ":file:".');
  if (Boolean(file) === Boolean(call.content)) throw new Malformed(`"${call.name}" needs either content or ":file:"`);
  return file ? readNamedFile(call, file).text : call.content;
}

/** The part of a text that the options of `include` choose, and the number of its first line. */
function clip(call: Call, whole: string): { text: string; line: number } {
  const lines = whole.split("\n");
  if (!lines.at(-1)) lines.pop();
  const start = integerOption(call, "start-line") ?? 0;
  const text = lines.slice(start, integerOption(call, "end-line")).join("\n");
  const find = (name: string, from: number): number => {
    const index = text.indexOf(call.options[name] as string, from);
    if (index >= 0) return index;
    throw new SiteError(`${call.argument} does not hold the text of ":${name}:"`, {
      fix: "Copy the text from that file.",
    });
  };
  const from = call.options["start-after"] ? find("start-after", 0) + call.options["start-after"].length : 0;
  const to = call.options["end-before"] ? find("end-before", from) : undefined;
  return { text: text.slice(from, to), line: lines.slice(0, start).length + text.slice(0, from).split("\n").length };
}

function include(call: Call): Node[] {
  const { parser, options, argument } = call;
  if (/^<(?:iso|mml|xhtml1).*\.txt>$/.test(argument))
    return [element("substitution_definition", [], { marker: ENTITIES })];
  const { file, text: whole } = readNamedFile(call, argument);
  const { text, line } = clip(call, whole);
  const tabWidth = Math.min(32, Math.max(1, integerOption(call, "tab-width") ?? parser.document.options.tab_width));
  const block = toBlock(text, tabWidth, { file, line });
  if ("literal" in options) return [{ ...codeListing(call, block.lines.join("\n"), undefined), classes: [] }];
  if ("code" in options) return [codeListing(call, block.lines.join("\n"), options.code || undefined)];

  const { includes } = parser;
  const key = `${file}:${line}:${text.length}`;
  if (includes.open.includes(key)) throw new SiteError(`${argument} includes itself`, { fix: "Remove this include." });
  if (++includes.count > MAX_INCLUDES) throw new SiteError(`A document may include ${MAX_INCLUDES} files at most`);
  includes.open.push(key);
  const nodes = parser.parse(block, { allowsTitles: call.allowsTitles });
  includes.open.pop();
  return nodes;
}

export const fileDirectives: Record<string, Directive> = {
  include: {
    argument: "required",
    options: "start-line end-line start-after end-before literal code number-lines tab-width encoding".split(" "),
    run: include,
  },
  raw: {
    argument: "required",
    content: "optional",
    options: ["file", "url", "encoding"],
    run(call) {
      if (!call.parser.document.options.raw_enabled) throw new Malformed('DOCUTILS_SETTINGS forbids "raw"');
      const [formats = "", ...more] = call.argument.split("\n");
      if (more.length > 0)
        throw new Malformed('The content of "raw" runs into its format', "Put a blank line above it.");
      return isForHtml(formats) ? [leaf("raw", contentOrFile(call), { inline: call.definition !== undefined })] : [];
    },
  },
};

export function isForHtml(formats: string): boolean {
  return formats.toLowerCase().split(/\s+/).includes("html");
}
