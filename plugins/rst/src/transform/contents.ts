import type { Document } from "../document.ts";
import { addClasses, copyOf, element, findAll, type Node, textNode, walk } from "../nodes.ts";
import type { Names } from "./names.ts";

/** Each table repeats every title. */
const MAX_ENTRIES = 200_000;

function sectionsOf(parent: Node): Node[] {
  return parent.children.filter((node) => node.type === "section");
}

/** The `sectnum` directive. */
export function numberSections(root: Node, document: Document): void {
  const options = findAll(root, "sectnum")[0]?.options;
  if (!options || !document.options.sectnum_xform) return;
  const number = (parent: Node, path: number[]): void => {
    if (path.length >= Number(options.depth)) return;
    for (const [index, section] of sectionsOf(parent).entries()) {
      const numbers = [...path, index + (path.length > 0 ? 1 : Number(options.start))];
      const text = `${options.prefix ?? ""}${numbers.join(".")}${options.suffix ?? ""}\u00a0\u00a0\u00a0`;
      section.children[0]?.children.unshift(element("generated", [textNode(text)]));
      number(section, numbers);
    }
  };
  number(root, []);
}

/** What a title shows in a table of contents, where it is itself a link. */
function entryText(nodes: Node[]): Node[] {
  return nodes.flatMap((node) => {
    if (node.type === "footnote_reference" || node.type === "citation_reference") return [];
    if (node.type === "image") return [textNode(node.attributes?.alt ?? "")];
    return ["reference", "target", "problematic"].includes(node.type) ? entryText(node.children) : [copyOf(node)];
  });
}

/** The `contents` directive. */
export function fillContents(root: Node, names: Names, document: Document): void {
  let entries = 0;

  function listOf(parent: Node, topic: Node, depth: number): Node[] {
    const sections = depth > Number(topic.options?.depth) ? [] : sectionsOf(parent);
    entries += sections.length;
    if (entries > MAX_ENTRIES) {
      throw document.error(`The tables of contents have more than ${MAX_ENTRIES} entries`, topic.at, 'Use ":local:".');
    }
    const items = sections.map((section) => {
      const title = section.children[0] as Node;
      const attributes = { href: `#${names.idOf(section)}` };
      const link = element("reference", entryText(title.children), { attributes, options: { kind: "internal" } });
      const id = names.giveId(link, "toc-entry");
      const backlinks = topic.options?.backlinks;
      if (findAll(title, "reference").length === 0 && backlinks !== "none" && backlinks !== "false") {
        title.backlinks = [backlinks === "top" ? names.idOf(topic) : id];
      }
      return element("list_item", [element("paragraph", [link]), ...listOf(section, topic, depth + 1)]);
    });
    const list = element("bullet_list", items);
    if (sections[0]?.children[0]?.children[0]?.type === "generated") addClasses(list, ["auto-toc"]);
    return items.length > 0 ? [list] : [];
  }

  const fill = (section: Node): void =>
    walk(section, (node) => {
      if (node.type === "section" && node !== section) fill(node);
      else if (node.type === "topic" && node.marker) {
        const list = listOf(node.marker === "local" ? section : root, node, 1);
        if (list.length > 0) node.children.push(...list);
        else Object.assign(node, { type: "group", children: [] });
      } else return true;
      return false;
    });
  fill(root);
}
