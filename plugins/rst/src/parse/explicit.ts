import { Malformed } from "../document.ts";
import { collapseSpace, element, leaf, type Node, textNode, toName } from "../nodes.ts";
import { runDirective } from "./directive.ts";
import { markEscapes, removeMarks, toAddress } from "./escapes.ts";
import { type Block, type Cursor, trimBlock } from "./lines.ts";
import { SIMPLE_NAME, withMailto } from "./links.ts";
import type { Parser } from "./parser.ts";

const FOOTNOTE = new RegExp(`^\\[(\\*|#|#?${SIMPLE_NAME})\\](?: +|$)`, "u");
const DIRECTIVE = new RegExp(`^(${SIMPLE_NAME}) ?::(?: +|$)`, "u");
const TARGET = /^_(?:(_)|`((?:[^`\0]|\0.)+)`|(?![\s`])((?:[^\0]|\0.)+?)(?<![\s:])) ?:(?:\s|$)/;
const SUBSTITUTION = /^\|(?! )((?:[^\\]|\\.)+?)(?<! )\|(?: +|$)/;
const INDIRECT = new RegExp(`^(?:(${SIMPLE_NAME})|\`(.+)\`)_$`, "u");

/** Whatever starts with `..`, and anonymous targets in their short form. */
export function explicitMarkup(cursor: Cursor, parser: Parser): Node[] | undefined {
  const marker = /^(?:\.\.|__)(?: +|$)/.exec(cursor.peek())?.[0];
  if (!marker) return undefined;
  const { at } = cursor;
  const rest = cursor.peek().slice(marker.length);
  if (marker[0] === "_") {
    const { lines } = cursor.takeAfterMarker(marker.length, { untilBlank: true });
    return [element("target", [], { at, anonymous: true, ...destinationOf(markEscapes(lines.join("\n"))) })];
  }
  if (/^_\S/.test(rest)) return [target(cursor.takeAfterMarker(marker.length, { untilBlank: true }), parser)];

  const footnote = FOOTNOTE.exec(rest);
  if (footnote) {
    const label = footnote[1] as string;
    const body = parser.parse(cursor.takeAfterMarker(marker.length + footnote[0].length));
    const { kind, name } = readLabel(label);
    return [element(kind, [element("label", [textNode(label)]), ...body], { at, marker: label, name })];
  }
  const substitution = SUBSTITUTION.exec(rest);
  if (substitution) {
    const block = trimBlock(cursor.takeAfterMarker(marker.length + substitution[0].length));
    return [substitutionDefinition(collapseSpace(substitution[1] as string), block, parser)];
  }
  const directive = DIRECTIVE.exec(rest);
  if (directive) {
    const block = cursor.takeAfterMarker(marker.length + directive[0].length);
    return runDirective(directive[1] as string, block, parser, { allowsTitles: cursor.allowsTitles });
  }
  // Two dots alone end a construct, and leave what is indented below them alone.
  return [comment(cursor.takeAfterMarker(marker.length, { untilBlank: !rest && !cursor.peek(1) }))];
}

/** What `[1]`, `[#]`, `[#note]`, `[*]` or `[Book]` labels, and the name that it goes by. */
export function readLabel(label: string): { kind: "footnote" | "citation"; name: string | undefined } {
  const kind = /^(?:[#*]|\d+$)/.test(label) ? "footnote" : "citation";
  return { kind, name: toName(label.replace(/^[#*]/, "")) || undefined };
}

function comment(block: Block): Node {
  return leaf("comment", trimBlock(block).lines.join("\n"));
}

function target(block: Block, parser: Parser): Node {
  const text = markEscapes(block.lines.join(" "));
  const match = TARGET.exec(text);
  if (!match) {
    parser.document.warn("This link target is read as a comment", block, 'Write it as ".. _name: address".');
    return comment(block);
  }
  const identity = match[1] ? { anonymous: true } : { name: toName(removeMarks(match[2] ?? (match[3] as string))) };
  const at = { file: block.file, line: block.line };
  return element("target", [], { at, ...identity, ...destinationOf(text.slice(match[0].length)) });
}

/** Where a target leads: to another name, to an address, or with neither to what follows it. */
export function destinationOf(marked: string): Pick<Node, "refname" | "attributes"> {
  const indirect = INDIRECT.exec(collapseSpace(marked));
  if (indirect) return { refname: toName(removeMarks(indirect[1] ?? (indirect[2] as string))) };
  const address = toAddress(marked);
  return address ? { attributes: { href: withMailto(address) } } : {};
}

function substitutionDefinition(name: string, block: Block, parser: Parser): Node {
  const [first = "", ...rest] = block.lines;
  const directive = DIRECTIVE.exec(first);
  if (!directive) throw new Malformed(`"|${name}|" is not defined as anything`, `Write ".. |${name}| replace:: text".`);
  const definition = element("substitution_definition", [], { marker: name });
  const lines = [first.slice(directive[0].length), ...rest];
  definition.children = runDirective(directive[1] as string, { ...block, lines }, parser, { definition });
  return definition;
}
