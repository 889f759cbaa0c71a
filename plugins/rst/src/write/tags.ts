import type { Node } from "../nodes.ts";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "@": "&#64;",
  "\u00a0": "&nbsp;",
};

/** Escapes as docutils does, which hides `@` from address harvesters and leaves apostrophes alone. */
export function encode(text: string): string {
  return text.replace(/[&<>"@\u00a0]/g, (character) => ENTITIES[character] as string);
}

/** Elements that cannot start with a `<span>`. */
const SPANS_GO_BEFORE = new Set(["img", "hr", "ul", "ol", "dl", "table"]);

export function anchors(ids: string[] = []): string {
  return ids.map((id) => `<span id="${encode(id)}"></span>`).join("");
}

/** A node's start tag. Its own classes come before `classes`, and further ids become empty spans. */
export function startTag(
  name: string,
  node: Partial<Node>,
  classes = "",
  suffix = "",
  extra?: Record<string, string>,
): string {
  const all: Record<string, string | undefined> = { ...node.attributes, ...extra };
  const own = node.classes ?? [];
  all.lang ??= own.find((word) => word.startsWith("language-"))?.slice("language-".length);
  const words = [
    ...own.filter((word) => !word.startsWith("language-")),
    ...classes.split(" "),
    ...(all.class?.split(" ") ?? []),
  ];
  all.class = [...new Set(words)].filter(Boolean).join(" ") || undefined;
  all.id = node.ids?.[0] ?? all.id;
  let tag = `<${name}`;
  for (const key of Object.keys(all).sort()) {
    const value = all[key];
    if (value !== undefined) tag += ` ${key}="${encode(value.replace(/[\n\t]/g, " "))}"`;
  }
  tag += (name === "img" || name === "hr" ? " />" : ">") + suffix;
  const spans = anchors(node.ids?.slice(1));
  return SPANS_GO_BEFORE.has(name) ? spans + tag : tag + spans;
}
