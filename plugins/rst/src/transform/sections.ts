import type { Document } from "../document.ts";
import { element, type Node } from "../nodes.ts";

/** Puts what follows each title into its section. A title's level is the order in which its style first came. */
export function nestSections(flat: Node[], document: Document): Node[] {
  const root = element("document");
  const open = [root];
  const styles: (string | undefined)[] = [];
  for (const node of flat) {
    if (node.type !== "section") {
      open.at(-1)?.children.push(node);
      continue;
    }
    const known = styles.indexOf(node.marker) + 1;
    const level = known || styles.length + 1;
    if (level > open.length) {
      document.refuse("This title skips a level", node.at, "Underline it like the other titles of its level.");
    } else if (!known) styles.push(node.marker);
    const above = (open.at(-1) as Node).children;
    open.length = Math.min(level, open.length);
    const parent = open.at(-1) as Node;
    // A rule at the end of a section stands between the sections.
    if (above.at(-1)?.type === "transition") parent.children.push(above.pop() as Node);
    parent.children.push(node);
    open.push(node);
  }
  return root.children;
}
