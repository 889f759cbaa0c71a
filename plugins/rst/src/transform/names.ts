import type { Document } from "../document.ts";
import { addClasses, isVisible, type Node, toId, walk } from "../nodes.ts";
import type { DocutilsSettings } from "../settings.ts";

interface Entry {
  node: Node;
  /** Another node has as much right to the name. */
  ambiguous: boolean;
}

/** The ids of a document, and the names by which references reach its nodes. */
export class Names {
  readonly #ids = new Set<string>();
  readonly #counters = new Map<string, number>();
  readonly #entries = new Map<string, Entry>();
  readonly #mainIds = new Map<Node, string>();

  constructor(private readonly options: DocutilsSettings) {}

  /** Gives a node an id: from its name where that is free, or else a numbered one. */
  giveId(node: Node, kind: string = node.type): string {
    const { id_prefix: prefix, auto_id_prefix: autoPrefix } = this.options;
    const base = prefix ? toId(`x${node.name ?? ""}`).slice(1) : toId(node.name ?? "");
    const stem = prefix + autoPrefix.replace(/%$/, `${base || toId(kind)}-`);
    let id = base && prefix + base;
    while (!id || this.#ids.has(id)) {
      const count = (this.#counters.get(stem) ?? 0) + 1;
      this.#counters.set(stem, count);
      id = stem + count;
    }
    this.#ids.add(id);
    this.#mainIds.set(node, id);
    node.ids = [id, ...(node.ids ?? [])];
    return id;
  }

  /** The id that a node was given, even if it has passed it on. */
  idOf(node: Node): string {
    return this.#mainIds.get(node) ?? this.giveId(node);
  }

  /** A name that a title merely implies gives way to one that is declared. */
  define(name: string, node: Node): void {
    const entry = this.#entries.get(name);
    if (!entry || (isImplied(entry.node) && !isImplied(node))) this.#entries.set(name, { node, ambiguous: false });
    else if (isImplied(entry.node) === isImplied(node)) {
      entry.ambiguous ||= !node.attributes?.href || node.attributes.href !== entry.node.attributes?.href;
    }
  }

  find(name: string): Entry | undefined {
    return this.#entries.get(name);
  }
}

function isImplied(node: Node): boolean {
  return node.type === "section" || node.type === "topic";
}

const ALWAYS_HAVE_IDS = new Set(["section", "target", "footnote", "footnote_reference", "citation_reference"]);

export function assignIds(root: Node, document: Document): Names {
  const names = new Names(document.options);
  const visit = (node: Node): void => {
    // A link in a title comes before its section, which keeps the anchors that docutils gives.
    const early = node.type === "section" ? 1 : 0;
    if (early) visit(node.children[0] as Node);
    if (node.name || ALWAYS_HAVE_IDS.has(node.type)) names.giveId(node);
    if (node.name) names.define(node.name, node);
    for (let index = early; index < node.children.length; index++) visit(node.children[index] as Node);
  };
  visit(root);
  return names;
}

/** Hands the ids of empty targets, and the classes of `class` directives, to the next thing on the page. */
export function passOnIdsAndClasses(root: Node, document: Document): void {
  let targets: Node[] = [];
  let classes: string[] = [];
  walk(root, (node) => {
    if (node.type === "pending_class") classes.push(...(node.classes ?? []));
    else if (node.type === "target" && !node.inline) {
      if (!node.attributes && !node.refname) targets.push(node);
      // Targets in a row lead to the same place.
      else
        for (const target of targets.splice(0))
          Object.assign(target, { attributes: node.attributes, refname: node.refname });
    } else if (!isVisible(node) || node.type === "footnote" || node.type === "citation") targets = [];
    if (!isVisible(node)) return false;
    if (node.type === "text" || targets.length + classes.length === 0) return true;
    node.ids = (node.ids ?? []).concat(targets.reverse().flatMap((target) => target.ids?.splice(0) ?? []));
    addClasses(node, classes);
    targets = [];
    classes = [];
    return true;
  });
  if (classes.length > 0) document.warn('Nothing follows the last "class" directive', undefined, "Remove it.");
}
