import { plainText } from "@site/core";
import type { Document } from "../document.ts";
import { copyOf, findAll, leaf, type Node, showSource, textNode, walk } from "../nodes.ts";

const MAX_DEPTH = 50;
/** Substitutions within substitutions multiply. A node counts as much as ten characters. */
const MAX_CHARACTERS = 10_000_000;
const NODE_COST = 10;

/** The definition that stands for docutils' standard files of characters, such as `<isonum.txt>`. */
export const ENTITIES = "<entities>";

export function expandSubstitutions(root: Node, document: Document): void {
  const definitions = new Map<string | undefined, Node>();
  const all = findAll(root, "substitution_definition");
  for (const definition of all) definitions.set(definition.marker?.toLowerCase(), definition);
  for (const definition of all) definitions.set(definition.marker, definition);
  let characters = 0;

  function replacementOf(reference: Node, definition: Node | undefined, open: Node[]): Node[] {
    const { marker: name = "", at } = reference;
    if (!definition || open.includes(definition)) {
      const entity = definitions.has(ENTITIES) && !definition ? entityNamed(name) : undefined;
      if (entity) return [entity];
      const problem = definition ? "is defined by itself" : "is not defined";
      document.refuse(`The substitution "|${name}|" ${problem}`, at, `Write ".. |${name}| replace:: text".`);
      showSource(reference);
      return [reference];
    }
    const copy = copyOf(definition);
    walk(copy, (node) => {
      characters += NODE_COST + (node.text?.length ?? 0) + Object.values(node.attributes ?? {}).join("").length;
    });
    if (characters > MAX_CHARACTERS || open.length >= MAX_DEPTH) {
      const limits = `${MAX_CHARACTERS} characters and ${MAX_DEPTH} levels`;
      throw document.error(`Substitutions grow past the limits of ${limits}`, at, "Use fewer within each other.");
    }
    expand(copy, [...open, definition]);
    return copy.children;
  }

  function expand(parent: Node, open: Node[]): void {
    if (parent.children.length === 0) return;
    const children: Node[] = [];
    for (const [index, node] of parent.children.entries()) {
      if (node.type !== "substitution_reference") {
        if (node.type !== "substitution_definition") expand(node, open);
        children.push(node);
        continue;
      }
      const definition = definitions.get(node.marker) ?? definitions.get(node.marker?.toLowerCase());
      const { trim, ltrim = trim, rtrim = trim } = definition?.options ?? {};
      if (ltrim !== undefined) trimText(children.at(-1), "trimEnd");
      if (rtrim !== undefined) trimText(parent.children[index + 1], "trimStart");
      for (const replacement of replacementOf(node, definition, open)) children.push(replacement);
    }
    parent.children = children;
  }

  expand(root, []);
  for (const definition of all) definition.children = [];
}

function trimText(node: Node | undefined, side: "trimStart" | "trimEnd"): void {
  if (node?.type === "text") Object.assign(node, { text: node.text?.[side](), source: node.source?.[side]() });
}

function entityNamed(name: string): Node | undefined {
  const entity = `&${name};`;
  const text = /^\w+$/.test(name) ? plainText(entity) : entity;
  if (text.length > 1 && text.endsWith(";")) return undefined;
  // Plain text keeps no white space.
  return text ? textNode(text) : leaf("raw", entity, { inline: true });
}
