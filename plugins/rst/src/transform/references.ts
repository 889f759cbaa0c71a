import type { Document } from "../document.ts";
import { findAll, type Node, showSource } from "../nodes.ts";
import type { Names } from "./names.ts";

interface Destination {
  href: string;
  kind: "internal" | "external";
}

/** Gives each reference its address. One that leads nowhere is a warning, and is shown as typed. */
export function resolveReferences(root: Node, names: Names, document: Document): void {
  const known = new Map<Node, Destination | undefined>();

  /** Follows targets that name other targets. */
  function destinationOf(start: Node | undefined): Destination | undefined {
    const chain = new Set<Node>();
    let node = start;
    while (node?.refname && !known.has(node) && !chain.has(node)) {
      chain.add(node);
      const entry = names.find(node.refname);
      if (entry?.ambiguous) {
        document.refuse(`Several targets are named "${node.refname}"`, node.at, "Rename all but one.");
      }
      node = entry?.node;
    }
    let destination = node && known.get(node);
    if (node && !node.refname) {
      const href = node.attributes?.href;
      destination =
        href === undefined ? { href: `#${names.idOf(node)}`, kind: "internal" } : { href, kind: "external" };
    }
    for (const link of chain) known.set(link, destination);
    return destination;
  }

  const anonymousTargets = findAll(root, "target").filter((target) => target.anonymous);
  let used = 0;
  for (const reference of findAll(root, "reference")) {
    const destination = destinationOf(reference.anonymous ? anonymousTargets[used++] : reference);
    if (destination) {
      reference.attributes = { ...reference.attributes, href: destination.href };
      reference.options = { kind: destination.kind };
      continue;
    }
    const name = reference.refname;
    const fix = name
      ? `Add ".. _${name}: address", or write "\\_" for a plain underscore.`
      : 'Add a line "__ address".';
    document.refuse(name ? `The link "${name}" has no target` : "This anonymous link has no target", reference.at, fix);
    if (reference.source) showSource(reference);
    else reference.type = "inline";
  }
  const spare = anonymousTargets[used];
  if (spare) document.refuse("This anonymous target has no link", spare.at, 'End the text of its link with "__".');
}
