import type { Token } from "markdown-it";
import type { Document, Target } from "../document.ts";
import { attribute, hasClass, html, idOf, text } from "../tokens.ts";

export function textOf(title: Token | undefined): string {
  const words = title?.children?.filter(({ type }) => type === "text" || type === "code_inline") ?? [];
  return words.map(({ content }) => content).join("");
}

/** As GitHub and MyST make it. */
export function slugOf(title: string): string {
  const words = title.trim().toLowerCase();
  return words.replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "").replaceAll(" ", "-");
}

function register(label: string, target: Target, token: Token, document: Document): void {
  if (!document.targets.has(idOf(label))) document.targets.set(idOf(label), target);
  else document.warn(document.originOf(token), `The label "${label}" is used twice.`, "Rename one of them.");
}

/** Fills `document.targets` with all that has an id, numbers what has a label, and returns the headings. */
export function collectTargets(tokens: Token[], document: Document): Target[] {
  const headings: Target[] = [];
  const counts = new Map<string, number>();
  const aliases = new Map<unknown, string[]>();
  const lists: Token[] = [];

  function visit(element: Token, index: number, stream: Token[]): void {
    if (element.tag === "dl") element.nesting > 0 ? lists.push(element) : lists.pop();
    if (element.nesting < 0) return;
    const isHeading = element.type === "heading_open";
    const next = stream[index + 1];
    const title = isHeading || element.tag === "dt" || hasClass(element, "rubric") ? next : undefined;
    const target = document.captioned.get(element) ?? { element, title };
    if (isHeading) headings.push(target);
    if (element.tag === "dt" && hasClass(lists.at(-1) ?? element, "glossary")) {
      element.attrSet("id", `term-${slugOf(textOf(title))}`);
    }
    const id = attribute(element, "id");
    const labelled = element.meta?.labels;
    if (id && labelled) {
      if (!aliases.has(labelled)) aliases.set(labelled, []);
      aliases.get(labelled)?.push(id);
    } else if (id) {
      for (const label of [id, ...(aliases.get(element) ?? [])]) register(label, target, element, document);
      if (target.kind) {
        target.number = (counts.get(target.kind) ?? 0) + 1;
        counts.set(target.kind, target.number);
      }
    }
    element.children?.forEach(visit);
  }

  tokens.forEach(visit);
  return headings;
}

/** Comes last, so that a caption that a reference has copied is without its number. */
export function showNumbers(document: Document): void {
  for (const { kind, number, title } of document.captioned.values()) {
    if (!number) continue;
    // Themes have no rule that would place an equation's number.
    if (kind === "Equation")
      title?.children?.unshift(html(`<span class="eqno" style="float:right">(${number})</span>`));
    else title?.children?.unshift(html(`<span class="caption-number">${kind} ${number}</span>`), text(" "));
  }
}
