import type { Metadata } from "@site/core";
import type { Document } from "../document.ts";
import { element, isVisible, type Node, textNode, textOf, toName } from "../nodes.ts";
import type { HtmlWriter } from "../write/writer.ts";

export interface Header {
  /** The title, and the subtitle if there is one. */
  titles: Node[];
  fields: Node[];
}

/** The fields that docutils knows, and wants a value for. */
const BIBLIOGRAPHIC = /^(?:authors?|organization|address|contact|version|revision|status|date|copyright)$/;

/** Where the document proper starts. */
function firstIndex(root: Node): number {
  return root.children.findIndex((node) => isVisible(node) && node.type !== "raw");
}

/** Takes the title, the subtitle and the list of fields out of the top of a document. */
export function takeHeader(root: Node, document: Document): Header {
  const titles: Node[] = [];
  while (document.options.doctitle_xform && titles.length < 2) {
    const section = root.children.at(-1);
    if (section?.type !== "section" || firstIndex(root) !== root.children.length - 1) break;
    titles.push(section.children[0] as Node);
    root.children = [...root.children.slice(0, -1), ...section.children.slice(1)];
  }
  const index = firstIndex(root);
  const first = root.children[index];
  const rival =
    titles.length === 0 && first?.type === "section"
      ? root.children.findLast((node) => node.type === "section")
      : first;
  if (rival !== first) {
    const fix = "Underline the title of the post in a style that no other heading uses.";
    document.warn("This heading is underlined like the first, so that one is not the title", rival?.at, fix);
  }
  if (first?.type !== "field_list") return { titles, fields: [] };

  const fields: Node[] = [];
  const topics: Node[] = [];
  for (const field of first.children) {
    const name = nameOf(field, document);
    if (document.isStrict && BIBLIOGRAPHIC.test(name) && field.children[1]?.children.length === 0)
      document.refuse(
        `The field ":${name}:" is empty`,
        field.children[1].at ?? first.at,
        "Give it a value, or remove it.",
      );
    if (name !== "abstract" && name !== "dedication") fields.push(field);
    else {
      const title = element("title", [textNode(document.language.label(name))]);
      topics.push(element("topic", [title, ...(field.children[1] as Node).children], { classes: [name] }));
    }
  }
  root.children = topics.concat(root.children.toSpliced(index, 1));
  return { titles, fields };
}

function nameOf(field: Node, document: Document): string {
  return document.language.field(toName(textOf(field.children[0] as Node)));
}

export function toMetadata({ titles, fields }: Header, document: Document, writer: HtmlWriter): Metadata {
  const formatted = document.context.settings.FORMATTED_FIELDS.map((name) => name.toLowerCase());
  const entries: [string, unknown][] = titles.map((title, index) => [
    index ? "subtitle" : "title",
    writer.write(title.children),
  ]);
  for (const field of fields) {
    const name = nameOf(field, document);
    const body = field.children[1] as Node;
    entries.push([name, formatted.includes(name) ? writer.render(body) : plainValue(name, body)]);
  }
  // With a slug or a path of its own, a document needs no heading, as in Pelican.
  return { title: "", ...Object.fromEntries(entries) };
}

function plainValue(name: string, body: Node): string | string[] {
  const [first] = body.children;
  if (first?.type === "bullet_list" && (name === "tags" || name === "authors")) return first.children.map(textOf);
  if (name === "authors" && body.children.length > 1) return body.children.map(textOf);
  // "A. Name" and "1. May 2020" only look like lists.
  if (first?.type === "enumerated_list" && /^(?:authors?|date|modified)$/.test(name)) return body.source ?? "";
  // Version control writes "$Date: ... $" and its like.
  return textOf(body).replace(/^\$[A-Za-z]+: (.+) \$$/, "$1");
}
