import { addClasses, isVisible, type Node } from "../nodes.ts";
import type { DocutilsSettings } from "../settings.ts";

const LISTS = new Set(["bullet_list", "enumerated_list"]);
const MARKS_BOTH_ENDS = new Set(["definition", "description", "entry", "admonition", "sidebar"]);
const KEEPS_PARAGRAPHS = new Set(["document", "section", "compound"]);

interface Surroundings {
  /** Of the next heading. */
  level: number;
  /** Within a list that is set tight, where each item's first paragraph is bare. */
  tight: boolean;
  tightFields: boolean;
  /** Within any list. Outside them, a paragraph that is alone in its parent is bare. */
  listed: boolean;
}

/** Decides what depends on a node's neighbours: heading levels, `first` and `last`, and which paragraphs get no `<p>`. */
export function layOut(root: Node, options: DocutilsSettings): void {
  function visit(node: Node, parent: Node | undefined, outer: Surroundings): void {
    if (node.children.length === 0) return;
    const shown = node.children.filter((child) => isVisible(child) && child.type !== "label");
    let around = outer;
    if (node.type === "section") {
      (node.children[0] as Node).level = Math.min(6, outer.level);
      around = { ...outer, level: outer.level + 1 };
    } else if (LISTS.has(node.type)) {
      const isContents = parent?.classes?.includes("contents") ?? false;
      const tight = isCompact(node, options.compact_lists, () => outer.tight || isContents || isSimple(node));
      if (tight && !outer.tight) node.options = { ...node.options, simple: "simple" };
      around = { ...outer, tight, listed: true };
    } else if (node.type === "field_list") {
      const wanted = isCompact(node, options.compact_field_lists, () => true);
      const tightFields = wanted && node.children.every((field) => holdsOneLine(field.children[1] as Node));
      if (!tightFields)
        for (const field of node.children.slice(0, -1)) mark(field.children[1]?.children.find(isVisible), "first");
      markEnds(node.children.at(-1)?.children[1]?.children.filter(isVisible) ?? []);
      around = { ...outer, tightFields, listed: true };
    } else if (node.type === "table") around = { ...outer, listed: false };
    else markChildren(node, shown, options);

    const [first] = shown;
    if (first?.type === "paragraph" && parent && !KEEPS_PARAGRAPHS.has(node.type) && isPlain(first)) {
      first.bare = around.tight || around.tightFields || (!around.listed && shown.length === 1);
    }
    for (const child of node.children) visit(child, node, around);
  }

  if (root.type === "field_body") markEnds(root.children.filter(isVisible));
  visit(root, undefined, {
    level: options.initial_header_level,
    tight: false,
    tightFields: false,
    listed: root.type === "field_body",
  });
}

function markChildren(node: Node, shown: Node[], options: DocutilsSettings): void {
  if (node.type === "list_item")
    mark(
      node.children.find((child) => child.type !== "pending_class"),
      "first",
    );
  else if (MARKS_BOTH_ENDS.has(node.type)) markEnds(shown);
  else if (node.type === "footnote" || node.type === "citation") {
    const listsBacklinks = options.footnote_backlinks && (node.backlinks?.length ?? 0) > 1;
    if (!listsBacklinks) mark(shown[0], "first");
    mark(shown.at(-1), "last");
  } else if (node.type === "compound" && shown.length > 1) {
    for (const [index, child] of shown.entries()) {
      mark(child, `compound-${index === 0 ? "first" : index === shown.length - 1 ? "last" : "middle"}`);
    }
  }
}

function mark(node: Node | undefined, name: string): void {
  if (node && isVisible(node)) addClasses(node, [name]);
}

function markEnds(nodes: Node[]): void {
  mark(nodes[0], "first");
  mark(nodes.at(-1), "last");
}

function isPlain(paragraph: Node): boolean {
  return !paragraph.ids?.length && (paragraph.classes ?? []).every((name) => name === "first" || name === "last");
}

function isCompact(list: Node, byDefault: boolean, fits: () => boolean): boolean {
  return list.classes?.includes("compact") || (byDefault && !list.classes?.includes("open") && fits());
}

function holdsOneLine(body: Node): boolean {
  const shown = body.children.filter(isVisible);
  return shown.length <= 1 && shown.every((node) => node.type === "paragraph" || node.type === "line_block");
}

/** Whether each item is a paragraph, a list that is simple too, or one followed by the other. */
function isSimple(list: Node): boolean {
  const hasBodies = list.type === "field_list" || list.type === "definition_list";
  if (!hasBodies && !LISTS.has(list.type)) return false;
  return list.children.every((item) => {
    const shown = (hasBodies ? (item.children.at(-1) as Node) : item).children.filter(isVisible);
    if (shown[0]?.type === "paragraph" && shown[1]?.type !== "definition_list") shown.shift();
    return shown.length <= 1 && shown.every(isSimple);
  });
}
