import type { RstNode, RstResult } from "./api.ts";

export interface Position {
  /** Only in an included file. */
  file?: string;
  line: number;
}

/** A node, with what only this package reads. */
export interface Node extends RstNode {
  children: Node[];
  at?: Position;
  /** What references call it. `#` and `*` footnotes and anonymous targets have none. */
  name?: string;
  /** The name that it refers to. */
  refname?: string;
  anonymous?: boolean;
  /** As it was typed: shown if it cannot be resolved. Of text: with its escapes marked. */
  source?: string;
  /** What starts a list, labels a footnote or underlines a title. */
  marker?: string;
  /** The options of the directive that made it. */
  options?: Readonly<Record<string, string>>;
  /** The ids of what refers to a footnote or a title. */
  backlinks?: string[];
  /** A paragraph without `<p>`. */
  bare?: boolean;
  /** Within a line of text, where the same type can also be a block. */
  inline?: boolean;
  /** Of a table: the relative widths of its columns, unless the browser is to choose them. */
  widths?: number[];
  /** Of a table: how many leading rows and columns are headings. */
  headRows?: number;
  stubColumns?: number;
}

type Fields = Partial<Omit<Node, "type" | "children">>;

export function element(type: string, children: Node[] = [], fields?: Fields): Node {
  return { type, children, ...fields };
}

export function leaf(type: string, text: string, fields?: Fields): Node {
  return { type, children: [], text, ...fields };
}

export function textNode(text: string): Node {
  return { type: "text", children: [], text };
}

export function toNodes(result: RstResult): Node[] {
  if (typeof result === "string") return [leaf("raw", result)];
  if (!Array.isArray(result)) throw new TypeError("A reST directive or role must return HTML or an array of nodes");
  return result;
}

/** Turns a node that cannot be resolved back into what was typed. */
export function showSource(node: Node): void {
  Object.assign(node, { type: "problematic", children: [textNode(node.source ?? "")], attributes: undefined });
}

export function addClasses(node: Node, classes: string[]): void {
  if (classes.length > 0) node.classes = (node.classes ?? []).concat(classes);
}

/** Visits a node and its descendants in document order. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node, parent: Node | undefined) => unknown, parent?: Node): void {
  if (visit(node, parent) === false) return;
  for (const child of node.children) walk(child, visit, node);
}

export function findAll(root: Node, ...types: string[]): Node[] {
  const found: Node[] = [];
  walk(root, (node) => {
    if (types.includes(node.type)) found.push(node);
  });
  return found;
}

/** A deep copy that can stand beside the original, as it has no ids. */
export function copyOf(node: Node): Node {
  return { ...node, ids: undefined, name: undefined, children: node.children.map(copyOf) };
}

const UNSEEN = new Set(["comment", "substitution_definition", "pending_class", "sectnum", "target_notes"]);

/** False for comments, targets and their like, which take no room on the page. */
export function isVisible(node: Node): boolean {
  return node.type === "target" ? node.children.length > 0 : !UNSEEN.has(node.type);
}

const BLOCK_HOLDERS = /^(?:.*_list|list_item|field_body|block_quote|definition.*)$/;

export function textOf(node: Node): string {
  if (node.type === "image") return node.attributes?.alt ?? "";
  return node.text ?? node.children.map(textOf).join(BLOCK_HOLDERS.test(node.type) ? "\n\n" : "");
}

export function collapseSpace(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** References ignore case and the kind of white space. */
export function toName(text: string): string {
  return collapseSpace(text).toLowerCase();
}

// Latin letters that Unicode does not take apart into a plain letter and an accent.
const PLAIN_LETTERS: Record<string, string> = {
  ß: "sz",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ħ: "h",
  ı: "i",
  ł: "l",
  ŧ: "t",
};

/** An id or a class name: ASCII words with hyphens, starting with a letter. May be empty. */
export function toId(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? "")
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^[-0-9]+|-$/g, "");
}

export function toClasses(text: string | undefined): string[] {
  return text ? text.split(/\s+/).map(toId).filter(Boolean) : [];
}
