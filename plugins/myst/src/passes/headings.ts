import type { Token } from "markdown-it";
import type { Document, Origin, Target } from "../document.ts";
import { attribute, block, inline, span, token } from "../tokens.ts";
import { slugOf, textOf } from "./targets.ts";

const levelOf = (heading: Target): number => Number(heading.element.tag.slice(1));

/** A heading's text or a caption, as the text of a link: without links, footnotes or ids of its own. */
export function copyTitle({ title }: Target, document: Document, origin: Origin): Token[] {
  const children = title?.children ?? [];
  document.spend(origin, Math.max(title?.content.length ?? 0, children.length));
  return children
    .filter((child) => child.tag !== "a" && !child.meta?.isFootnote)
    .map((child) => Object.assign(token(""), child, { attrs: child.attrs?.filter(([name]) => name !== "id") ?? null }));
}

/** Headings get an id when something links to them, or when `heading_anchors` says so. */
export class Headings {
  readonly #bySlug = new Map<string, Target>();
  readonly #slugs = new Map<Target, string>();

  constructor(
    readonly all: Target[],
    readonly document: Document,
  ) {
    const repeats = new Map<string, number>();
    for (const heading of all) {
      const base = slugOf(textOf(heading.title)) || "section";
      const isTaken = (slug: string): boolean =>
        this.#bySlug.has(slug) || (document.targets.get(slug) ?? heading) !== heading;
      let slug = base;
      while (isTaken(slug)) {
        repeats.set(base, (repeats.get(base) ?? 0) + 1);
        slug = `${base}-${repeats.get(base)}`;
      }
      this.#bySlug.set(slug, heading);
      this.#slugs.set(heading, slug);
      if (levelOf(heading) <= document.reading.options.headingAnchors) this.href(heading);
    }
  }

  find(slug: string): Target | undefined {
    return this.#bySlug.get(slug);
  }

  href(target: Target): string {
    const id = attribute(target.element, "id") ?? this.#slugs.get(target) ?? "";
    target.element.attrSet("id", id);
    return `#${id}`;
  }

  /** The list for a `{contents}` that has `before` headings above it. */
  contents(placeholder: Token, before: number): Token[] {
    const origin = this.document.originOf(placeholder);
    this.document.spend(origin, this.all.length);
    let listed = this.all;
    if (placeholder.meta?.local) {
      const parent = this.all[before - 1];
      const after = this.all.slice(before);
      const end = parent ? after.findIndex((heading) => levelOf(heading) <= levelOf(parent)) : -1;
      listed = end < 0 ? after : after.slice(0, end);
    }
    return this.#list(listed, Number(placeholder.meta?.depth) || 6, origin);
  }

  #list(headings: Target[], depth: number, origin: Origin): Token[] {
    if (depth < 1 || headings.length === 0) return [];
    const sections: { heading: Target; lower: Target[] }[] = [];
    for (const heading of headings) {
      const last = sections.at(-1);
      if (last && levelOf(heading) > levelOf(last.heading)) last.lower.push(heading);
      else sections.push({ heading, lower: [] });
    }
    const items = sections.flatMap(({ heading, lower }) => {
      const link = span("a", { href: this.href(heading) }, copyTitle(heading, this.document, origin));
      return block("li", {}, [inline(link), ...this.#list(lower, depth - 1, origin)]);
    });
    return block("ul", {}, items);
  }
}
