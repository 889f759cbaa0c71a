import type { RstNode } from "../api.ts";
import type { Document } from "../document.ts";
import type { Extensions } from "../extensions.ts";
import type { Node } from "../nodes.ts";
import { withPlace } from "../parse/directive.ts";
import { blockWriters } from "./blocks.ts";
import { codeWriters } from "./code.ts";
import { inlineWriters } from "./inline.ts";
import { layOut } from "./layout.ts";
import { mathWriters } from "./math.ts";
import { tableWriters } from "./tables.ts";
import { encode } from "./tags.ts";

export type NodeWriter = (node: Node, writer: HtmlWriter, parent: Node | undefined) => string;

const WRITERS: ReadonlyMap<string, NodeWriter> = new Map(
  Object.entries({ ...inlineWriters, ...blockWriters, ...tableWriters, ...codeWriters, ...mathWriters }),
);

/** Writes the HTML of docutils' `html4css1` writer. */
export class HtmlWriter {
  constructor(
    readonly document: Document,
    private readonly extensions: Extensions,
  ) {}

  /** The contents of a whole document, or of a field. */
  render(root: Node): string {
    layOut(root, this.document.options);
    return this.inside(root);
  }

  inside(node: Node): string {
    return this.write(node.children, node);
  }

  write(nodes: Node[], parent?: Node): string {
    let html = "";
    for (const node of nodes)
      html += this.#writeNode(node, parent, this.extensions.writers.get(node.type)?.length ?? 0);
    return html;
  }

  /** Uses the first `count` of the writers that plugins set for the node's type. */
  #writeNode(node: Node, parent: Node | undefined, count: number): string {
    const custom = count > 0 ? this.extensions.writers.get(node.type)?.[count - 1] : undefined;
    if (!custom) return WRITERS.get(node.type)?.(node, this, parent) ?? encode(node.text ?? "") + this.inside(node);
    const write = (nodes: RstNode[]): string => this.write(nodes, node);
    const original = (): string => this.#writeNode(node, parent, count - 1);
    return withPlace(`writer of "${node.type}" nodes`, node.at, () => {
      const html = custom(node, { write, original });
      if (typeof html !== "string") throw new TypeError("it must return a string");
      return html;
    });
  }
}
