import { splitHeader } from "@site/core";
import type { Token } from "markdown-it";
import { below, type Document, type Origin } from "../document.ts";
import { block, code, html, inline, span } from "../tokens.ts";
import { admonitions } from "./admonitions.ts";
import { boxes } from "./boxes.ts";
import { type Call, type Directive, warn } from "./directive.ts";
import { figures } from "./figures.ts";
import { generated } from "./generated.ts";
import { includes } from "./includes.ts";
import { tables } from "./tables.ts";
import { verbatim } from "./verbatim.ts";

const DIRECTIVES = new Map<string, Directive>(
  [admonitions, boxes, figures, generated, includes, tables, verbatim].flatMap(Object.entries),
);

const OPTION = /^[ \t]*:([\w-]+):(?:\s(.*))?$/s;
/** The further lines of a value start with a colon and a space. */
const CONTINUATION = /^[ \t]*:\s(.*)$/s;

/** A directive as it stands in the source. */
interface Written {
  name: string;
  argument: string;
  content: string;
  hasColons: boolean;
}

interface Parts {
  options: Record<string, string>;
  /** How many lines the options take. */
  length: number;
}

function unquote(value: string): string {
  const [, quote, inner = ""] = /^(["'])(.*)\1$/s.exec(value) ?? [];
  if (!quote) return value.replace(/^[|>][+-]?\n/, "");
  const isOneString = !inner.replaceAll(`\\${quote}`, "").includes(quote);
  return isOneString ? inner.replaceAll(`\\${quote}`, quote) : value;
}

function readColonOptions(lines: string[]): Parts {
  const found: [name: string, lines: string[]][] = [];
  let length = 0;
  for (const line of lines) {
    const [, name, value = ""] = OPTION.exec(line) ?? [];
    const more = CONTINUATION.exec(line)?.[1];
    if (name) found.push([name.toLowerCase(), [value.trim()]]);
    else if (more !== undefined && found.length > 0) found.at(-1)?.[1].push(more.trim());
    else break;
    length++;
  }
  return { options: Object.fromEntries(found.map(([name, value]) => [name, unquote(value.join("\n"))])), length };
}

function readYamlOptions(content: string): Parts | undefined {
  try {
    const { metadata, bodyLine, format } = splitHeader(content);
    if (format === "none" || !/\n-{3,}[ \t]*(?:\n|$)/.test(content)) return undefined;
    const options = Object.entries(metadata).map(([name, value]) => [
      name,
      [value ?? ""].flat().join(name === "class" ? " " : ", "),
    ]);
    return { options: Object.fromEntries(options), length: bodyLine - 1 };
  } catch {
    // Then the lines are a part of the body, where they can be seen.
    return undefined;
  }
}

function unhandled({ name, argument, content, hasColons }: Written, call: Call): Token[] {
  warn(call, "is not known, so it is shown as written", "Check its spelling.");
  const heading = [code(`{${name}}`, { class: "kind" }), ...(argument ? [code(argument, { class: "args" })] : [])];
  const literal = inline(span("pre", {}, [code(content.trimEnd())]).concat(html("\n")));
  // Colons are the fence for bodies that are Markdown.
  const body = hasColons ? call.blocks(content, below(call.origin, 1)) : [literal];
  return block("div", { class: "directive unhandled" }, [...block("p", {}, [inline(heading)]), ...body]);
}

export function runDirective(
  written: Written,
  document: Document,
  outer: Origin,
  parse: (source: string, origin: Origin) => Token[],
): Token[] {
  const name = written.name.toLowerCase();
  const directive = DIRECTIVES.get(name);
  const origin = document.enter(outer, `{${name}}`);
  const lines = written.content.split("\n");
  const { options, length } =
    (lines[0]?.trim() === "---" && readYamlOptions(written.content)) || readColonOptions(lines);

  let body = lines.slice(length).join("\n");
  let bodyOrigin = below(origin, 1 + length);
  if (directive?.takesNoArgument && written.argument) {
    body = `${written.argument}\n${body}`;
    bodyOrigin = below(origin, length);
  }
  const blocks = (source = body, from = bodyOrigin): Token[] => parse(source, from);
  const call: Call = { name, argument: written.argument, options, body, document, origin, blocks };
  if (!directive) return unhandled(written, call);

  const known = `class name label ${directive.options ?? ""}`.trim().split(" ");
  for (const [option, value] of Object.entries(options)) {
    if (known.includes(option) || known.includes("*")) continue;
    const fix = `Its options are ${known.join(", ")}. If this is text, put a blank line above it.`;
    warn(call, `ignores \`${`:${option}: ${value}`.trim()}\``, fix);
  }
  return directive.run(call);
}
