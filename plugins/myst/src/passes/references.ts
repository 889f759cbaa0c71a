import type { Token } from "markdown-it";
import type { Document, Origin, Target } from "../document.ts";
import { findPage, siteLink } from "../pages.ts";
import { splitTitle, unhandledRole } from "../roles.ts";
import { attribute, idOf, relevel, replaceInline, span, text } from "../tokens.ts";
import { copyTitle, Headings } from "./headings.ts";
import { collectTargets, showNumbers, slugOf, textOf } from "./targets.ts";

const PAGE_LINK = /^([^:{|?#]+\.(?:md|markdown|mkd|mdown|myst|rst))(#.*)?$/i;
const LABEL_FIX = "Put `(label)=` above a heading, or `:name: label` in a directive, in the same file.";

function findTarget(label: string, document: Document): Target | undefined {
  return document.targets.get(idOf(label)) ?? document.body?.targets.get(idOf(label));
}

function numberOf({ kind, number }: Target): string {
  return kind === "Equation" ? `(${number})` : `${kind} ${number}`;
}

function defaultText(target: Target, label: string, document: Document, origin: Origin): Token[] {
  if (target.title?.content && target.kind !== "Equation") return copyTitle(target, document, origin);
  return [text(target.number ? numberOf(target) : label)];
}

function resolveRole(role: Token, headings: Headings): Token[] {
  const { document } = headings;
  const origin = document.originOf(role);
  const { title, target: label } = splitTitle(role.content);
  const name = role.info;
  const target = findTarget(name === "term" ? `term-${slugOf(label)}` : label, document) ?? headings.find(idOf(label));
  const fits = name === "eq" ? target?.kind === "Equation" : name !== "numref" || target?.number;
  if (!target || !fits) {
    const wanted = { eq: "equation", numref: "numbered element", term: "glossary term" }[name] ?? "target";
    document.warn(origin, `There is no ${wanted} "${label}".`, name === "term" ? undefined : LABEL_FIX);
    // The title of a {numref} is a pattern, which says nothing without the number.
    const isPattern = name === "numref" && /%s|\{number\}/.test(title ?? "%s");
    return unhandledRole(name, isPattern ? label.toLowerCase().replace(/\s+/g, " ") : role.content, "reference");
  }
  let words = title ?? (name === "term" ? label : undefined);
  if (name === "numref" || name === "eq") {
    words = (title ?? numberOf(target)).replace(/%s|\{number\}|\{name\}/g, (field) => {
      const value = field === "{name}" ? textOf(target.title) : String(target.number);
      document.spend(origin, value.length);
      return value;
    });
  }
  return span(
    "a",
    { href: headings.href(target) },
    words ? [text(words)] : defaultText(target, label, document, origin),
  );
}

/** Points a Markdown link at a label, a heading or another source, and gives the text to use if it has none. */
function resolveLink(link: Token, isEmpty: boolean, headings: Headings): Token[] {
  const { document } = headings;
  const origin = document.originOf(link);
  const href = attribute(link, "href") ?? "";
  if (/^https?:/.test(href)) return [];
  const { lib } = document.reading.md.utils;
  const [, scheme, address = ""] = /^(project:|path:)?(.*)$/s.exec(lib.mdurl.decode(href)) ?? [];
  if (scheme === "path:") {
    link.attrSet("href", siteLink("static", address, document, origin));
    return [text(address)];
  }
  const isFragment = address.startsWith("#");
  const label = isFragment ? address.slice(1) : address;
  const target = findTarget(label, document) ?? (isFragment ? headings.find(idOf(label)) : undefined);
  if (target) {
    link.attrSet("href", headings.href(target));
    return isEmpty ? defaultText(target, label, document, origin) : [];
  }
  const [, name, fragment = ""] = PAGE_LINK.exec(address) ?? [];
  const page = name ? findPage([name], document, origin) : undefined;
  if (page) {
    link.attrSet("href", page.href + fragment);
    return [text(page.title)];
  }
  // A link with text may point at an id that raw HTML or the theme holds.
  if (!scheme && !(isEmpty && isFragment && label)) return [];
  document.warn(origin, `There is no target "${label}".`, LABEL_FIX);
  link.attrSet("href", address);
  return [text(label)];
}

function resolveLinks(children: Token[], headings: Headings): Token[] {
  let dropsText = false;
  return children.flatMap((child, index) => {
    if (child.type === "link_close") dropsText = false;
    if (child.type !== "link_open") return dropsText ? [] : child;
    // <project:#label> has its address as its text.
    dropsText = child.markup === "autolink" && /^(?:project|path):/.test(attribute(child, "href") ?? "");
    const isEmpty = dropsText || children[index + 1]?.type === "link_close";
    const words = resolveLink(child, isEmpty, headings);
    return isEmpty ? [child, ...words] : child;
  });
}

/** Resolves everything that points elsewhere in the document, once all of it is known. */
export function resolveReferences(tokens: Token[], document: Document): Token[] {
  const headings = new Headings(collectTargets(tokens, document), document);
  for (const token of tokens) {
    if (token.children?.some(({ type }) => type === "link_open"))
      token.children = resolveLinks(token.children, headings);
  }
  replaceInline(tokens, "myst_reference", (role) => resolveRole(role, headings));
  let before = 0;
  const result = tokens.flatMap((token) => {
    if (token.type === "heading_open") before++;
    return token.type === "myst_contents" ? headings.contents(token, before) : token;
  });
  showNumbers(document);
  return relevel(result);
}
