import { SiteError } from "@site/core";
import type { RstDirective, RstDirectiveCall, RstResult } from "../api.ts";
import { Invalid, Malformed } from "../document.ts";
import { addClasses, element, type Node, type Position, toClasses, toName, toNodes } from "../nodes.ts";
import { type Block, Cursor, sliceBlock, toBlock, trimBlock } from "./lines.ts";
import { FIELD_MARKER } from "./lists.ts";
import type { Parser } from "./parser.ts";

interface Surroundings {
  allowsTitles?: boolean;
  /** The substitution that the directive defines. */
  definition?: Node;
}

/** The call as the built-in directives see it. */
export interface Call extends RstDirectiveCall, Surroundings {
  readonly parser: Parser;
  readonly at: Position;
  /** The content, with its place. */
  readonly body: Block;
  parse(text?: string): Node[];
  parseInline(text: string): Node[];
}

export interface Directive extends Omit<RstDirective, "run"> {
  /** Its options are not checked. */
  anyOption?: boolean;
  run(call: Call): RstResult | Node[];
}

/** Runs a directive on its block, whose first line is what follows `::`. */
export function runDirective(typedName: string, block: Block, parser: Parser, around: Surroundings): Node[] {
  const name = typedName.toLowerCase();
  const directive = parser.findDirective(name);
  if (!directive) {
    throw new Malformed(`Unknown directive "${name}"`, "Check its spelling, or install a plugin that adds it.");
  }
  const { document } = parser;
  const at = { file: block.file, line: block.line };
  const { argument, options, body } = splitDirective(name, directive, block);
  const known = [...new Set([...(directive.options ?? []), "class", "name"])];
  for (const option of Object.keys(options).filter((key) => !directive.anyOption && !known.includes(key))) {
    document.warn(`"${name}" has no option "${option}"`, at, `Use one of: ${known.join(", ")}.`);
  }
  const call: Call = {
    ...around,
    name,
    argument,
    options,
    content: body.lines.join("\n"),
    body,
    at,
    parser,
    context: document.context,
    warn: (message, fix) => document.warn(message, at, fix),
    parse: (text) => parser.parse(text === undefined ? body : toBlock(text, document.options.tab_width, at)),
    parseInline: (text) => parser.inline(text, at),
  };
  const nodes = withPlace(`"${name}" directive`, at, () => toNodes(directive.run(call)));
  const isOwn = (option: string): boolean => directive.options?.includes(option) ?? false;
  if (nodes[0] && !isOwn("class")) addClasses(nodes[0], toClasses(options.class));
  if (options.name && !isOwn("name")) return [element("target", [], { at, name: toName(options.name) }), ...nodes];
  return nodes;
}

/** Runs a directive or a role, and tells in its errors where it was used. */
export function withPlace<Result>(what: string, at: Position | undefined, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof Malformed) throw error;
    const { fault } = error as Partial<SiteError>;
    if (fault?.line) throw error;
    const message = fault?.message ?? `The ${what} failed: ${error instanceof Error ? error.message : error}`;
    throw new SiteError(message, { file: at?.file, line: at?.line, fix: fault?.fix, cause: error });
  }
}

function splitDirective(name: string, directive: Directive, whole: Block): Pick<Call, "argument" | "options" | "body"> {
  const block = whole.lines[0] ? whole : sliceBlock(whole, 1);
  const cursor = new Cursor(block, false);
  const lead = cursor.take(cursor.countWhile((line) => line !== "" && !FIELD_MARKER.test(line)));
  const options = takeOptions(name, cursor);
  const argument = directive.argument ? lead.lines.join("\n").trim() : "";
  // Options give way to blank lines, so that the content keeps its line numbers.
  const isContent = (index: number): boolean =>
    index >= cursor.index || (!directive.argument && index < lead.lines.length);
  const body = trimBlock({ ...block, lines: block.lines.map((line, index) => (isContent(index) ? line : "")) });

  if (directive.argument === "required" && !argument) {
    throw new Malformed(`"${name}" needs an argument`, `Put it after ".. ${name}::".`);
  }
  if (directive.content === "required" && body.lines.length === 0) {
    throw new Invalid(`"${name}" has no content`, "Leave a blank line below the directive, then indent its content.");
  }
  if (!directive.content && body.lines.length > 0) {
    throw new Malformed(`"${name}" takes no content`, "Do not indent the text below it.");
  }
  return { argument, options, body };
}

function takeOptions(name: string, cursor: Cursor): Record<string, string> {
  const options: Record<string, string> = Object.create(null);
  while (cursor.peek()) {
    const field = FIELD_MARKER.exec(cursor.peek());
    if (!field) throw new Malformed(`The options of "${name}" run into other text`, "Put a blank line below them.");
    const value = cursor.takeAfterMarker(field[0].length, { untilBlank: true });
    options[(field[1] as string).toLowerCase()] = value.lines.join("\n").trim();
  }
  return options;
}
