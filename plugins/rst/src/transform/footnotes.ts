import type { Document } from "../document.ts";
import { element, findAll, type Node, showSource, textNode, textOf, walk } from "../nodes.ts";
import type { Names } from "./names.ts";

const SYMBOLS = "*†‡§¶#♠♥♦♣";
/** Symbols are doubled, then trebled, and so on. Numbers take over where that would get out of hand. */
const MAX_SYMBOLS = 100;

function setLabel(note: Node, label: string): void {
  note.children[0] = element("label", [textNode(label)]);
}

/** Labels the automatic footnotes, and links footnotes and citations with their references both ways. */
export function linkFootnotes(root: Node, names: Names, document: Document): void {
  const unnamed: Record<string, Node[]> = { "#": [], "*": [] };
  let number = 0;
  for (const note of findAll(root, "footnote")) {
    const index = (unnamed[note.marker ?? ""]?.push(note) ?? 0) - 1;
    if (note.marker === "*" && index < MAX_SYMBOLS) {
      setLabel(note, SYMBOLS.charAt(index % SYMBOLS.length).repeat(Math.floor(index / SYMBOLS.length) + 1));
    } else if (/^[#*]/.test(note.marker ?? "")) {
      do number++;
      while (names.find(String(number)));
      setLabel(note, String(number));
      if (!note.name) names.define(String(number), note);
    }
  }
  for (const notes of Object.values(unnamed)) notes.reverse();

  const { footnote_references: style, trim_footnote_reference_space: trims = style === "superscript" } =
    document.options;
  walk(root, (parent) => {
    for (const [index, reference] of parent.children.entries()) {
      if (reference.type !== "footnote_reference" && reference.type !== "citation_reference") continue;
      const note = reference.refname ? names.find(reference.refname)?.node : unnamed[reference.marker ?? ""]?.pop();
      if (note?.type !== "footnote" && note?.type !== "citation") {
        document.refuse(
          `Nothing is labelled [${reference.marker}]`,
          reference.at,
          `Add ".. [${reference.marker}] text".`,
        );
        showSource(reference);
        continue;
      }
      reference.attributes = { href: `#${names.idOf(note)}` };
      reference.children = [
        textNode(note.type === "citation" ? (reference.marker ?? "") : textOf(note.children[0] as Node)),
      ];
      note.backlinks ??= [];
      note.backlinks.push(names.idOf(reference));
      const before = parent.children[index - 1];
      if (trims && note.type === "footnote" && before?.type === "text") {
        Object.assign(before, { text: before.text?.trimEnd(), source: before.source?.trimEnd() });
      }
    }
  });
}

function addressOf(node: Node): string {
  return String(node.attributes?.href ?? "");
}

/** The `target-notes` directive: a footnote with the address of each link that has a target of its own. */
export function addTargetNotes(root: Node, names: Names): void {
  const [place] = findAll(root, "target_notes");
  if (!place) return;
  const isNoted = (node: Node): boolean => Boolean(node.refname || node.anonymous) && node.options?.kind === "external";
  const links = findAll(root, "reference").filter(isNoted);
  const linked = new Set(links.filter((link) => !link.anonymous).map(addressOf));
  // In the order of the named targets, and then in that of the other links.
  const targets = findAll(root, "target").filter((target) => !target.anonymous && linked.has(addressOf(target)));
  const notes = [...new Set([...targets, ...links].map(addressOf))].map((href) => {
    const address = element("paragraph", [element("reference", [textNode(href)], { attributes: { href } })]);
    const note = element("footnote", [element("label"), address], { marker: "#target" });
    names.giveId(note);
    names.define(`target note: ${href}`, note);
    return note;
  });
  walk(root, (parent) => {
    parent.children = parent.children.flatMap((node) => {
      if (!isNoted(node)) return [node];
      const refname = `target note: ${addressOf(node)}`;
      return [node, textNode(" "), element("footnote_reference", [], { refname, classes: place.classes })];
    });
  });
  Object.assign(place, { type: "group", children: notes });
}
