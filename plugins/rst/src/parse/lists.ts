import { element, leaf, type Node, textNode } from "../nodes.ts";
import { textOfMarked } from "./escapes.ts";
import type { Cursor } from "./lines.ts";
import type { Parser } from "./parser.ts";

/** Adds an item to the open list if that is of its kind, or else starts a list. */
function addItem(cursor: Cursor, type: string, item: Node, marker?: string): Node[] {
  if (cursor.openList?.type === type && cursor.openList.marker === marker) {
    cursor.openList.children.push(item);
    return [];
  }
  cursor.openList = element(type, [item], { marker });
  return [cursor.openList];
}

export function bulletItem(cursor: Cursor, parser: Parser): Node[] | undefined {
  const marker = /^[-+*•‣⁃](?: +|$)/.exec(cursor.peek())?.[0];
  if (!marker) return undefined;
  return addItem(cursor, "bullet_list", element("list_item", parser.parse(cursor.takeItem(marker.length))), marker[0]);
}

export const FIELD_MARKER = /^:(?![: ])((?:[^:\\]|\\.|:(?![ `]|$))+)(?<! ):(?: +|$)/;

export function fieldItem(cursor: Cursor, parser: Parser): Node[] | undefined {
  const match = FIELD_MARKER.exec(cursor.peek());
  if (!match) return undefined;
  const block = cursor.takeAfterMarker(match[0].length);
  const name = element("field_name", parser.inline(match[1] as string, block));
  const body = element("field_body", parser.parse(block), { source: block.lines.join("\n").trim() });
  return addItem(cursor, "field_list", element("field", [name, body]));
}

const VALUE = "[a-zA-Z][\\w-]*|<[^<>]+>";
const OPTION = `([-+][a-zA-Z0-9])(?:( ?)(${VALUE}))?|((?:--|/)[a-zA-Z0-9][\\w-]*)(?:([ =])(${VALUE}))?`;
const OPTION_MARKER = new RegExp(`^(?:${OPTION})(?:, (?:${OPTION}))*(?:  +|$)`);
const EACH_OPTION = new RegExp(OPTION, "g");

export function optionItem(cursor: Cursor, parser: Parser): Node[] | undefined {
  const marker = OPTION_MARKER.exec(cursor.peek())?.[0];
  if (!marker) return undefined;
  const isDescribed = marker !== cursor.peek() || cursor.peek(cursor.countWhile((line) => !line, 1))[0] === " ";
  if (!isDescribed) return undefined;
  const options = Array.from(marker.matchAll(EACH_OPTION), (match) => {
    const [flag = "", separator = "", value] = match[1] ? match.slice(1) : match.slice(4);
    return element("option", value ? [textNode(flag + separator), leaf("option_argument", value)] : [textNode(flag)]);
  });
  const description = element("description", parser.parse(cursor.takeAfterMarker(marker.length)));
  return addItem(cursor, "option_list", element("option_list_item", [element("option_group", options), description]));
}

export function definitionItem(cursor: Cursor, parser: Parser): Node[] | undefined {
  if (cursor.peek(1)[0] !== " ") return undefined;
  const term = cursor.take(1);
  const parts = [element("term")];
  for (const node of parser.inline(term.lines.join(""), term)) {
    const pieces = node.type === "text" ? (node.source ?? node.text ?? "").split(/(?<![ \0]) +: +/) : [];
    for (const [index, piece] of (pieces.length > 1 ? pieces.map(textOfMarked) : [node]).entries()) {
      if (index > 0) parts.push(element("classifier"));
      parts.at(-1)?.children.push(piece);
    }
  }
  parts.push(element("definition", parser.parse(cursor.takeIndented())));
  return addItem(cursor, "definition_list", element("definition_list_item", parts));
}
