import type { Token } from "markdown-it";
import type { Document, Origin } from "./document.ts";
import { inlineMath } from "./math.ts";
import { findPage, siteLink } from "./pages.ts";
import { type Attributes, classes, code, span, text, token } from "./tokens.ts";

type Role = (content: string, document: Document, origin: Origin) => Token[];

const PAGE_EXTENSIONS = ["", ".md", ".myst", ".markdown", ".mkd", ".mdown", ".rst"];

/** Splits `Title <target>`. */
export function splitTitle(content: string): { title?: string; target: string } {
  const at = content.endsWith(">") ? content.lastIndexOf("<") : -1;
  if (at < 0) return { target: content };
  return { title: content.slice(0, at).trim() || undefined, target: content.slice(at + 1, -1).trim() };
}

export function unhandledRole(name: string, content: string, kind?: string): Token[] {
  const parts = [code(`{${name}}`, { class: "kind" }), code(content)];
  return span("span", { class: classes(kind, "role unhandled") }, parts);
}

function element(tag: string, attributes: Attributes = {}): Role {
  return (content) => span(tag, attributes, [text(content)]);
}

/** For a role that needs the whole document, and so is finished by a later pass. */
function deferred(type: string, name: string): Role {
  return (content) => [Object.assign(token(type, content), { info: name })];
}

const abbreviation: Role = (content) => {
  const at = content.endsWith(")") ? content.lastIndexOf("(") : -1;
  if (at < 1) return span("abbr", {}, [text(content)]);
  return span("abbr", { title: content.slice(at + 1, -1).trim() }, [text(content.slice(0, at).trim())]);
};

/** Code in which `{parts}` are variables. */
const sample: Role = (content) => {
  const parts = content
    .split(/\{([^{}]+)\}/)
    .flatMap((part, at) => (at % 2 ? span("em", {}, [text(part)]) : text(part)));
  return span("code", {}, parts);
};

const page: Role = (content, document, origin) => {
  const { title, target } = splitTitle(content);
  const names = PAGE_EXTENSIONS.map((extension) => target + extension);
  const found = findPage(names, document, origin);
  if (found) return span("a", { href: found.href }, [text(title ?? found.title)]);
  document.warn(origin, `There is no page "${target}".`, "Give its path from this file, or with `/` from the content.");
  return unhandledRole("doc", content, "reference");
};

const download: Role = (content, document, origin) => {
  const { title, target } = splitTitle(content);
  const href = siteLink("static", target, document, origin);
  return span("a", { href: document.reading.md.validateLink(href) ? href : "", download: "" }, [text(title ?? target)]);
};

function standard(series: string, address: (number: string) => string): Role {
  return (content) => {
    const { title, target } = splitTitle(content);
    const [number = "", fragment] = target.split("#");
    const href = address(encodeURIComponent(number)) + (fragment ? `#${fragment}` : "");
    return span("a", { href }, [text(title ?? `${series} ${target}`)]);
  };
}

const CITATIONS = "p ps t ts ct cts alp alps year yearpar author authors authorpar authorpars label".split(" ");

const ROLES = new Map<string, Role>([
  ...each("sub subscript", element("sub")),
  ...each("sup superscript", element("sup")),
  ...each("abbr abbreviation", abbreviation),
  ...each("emphasis", element("em")),
  ...each("strong command program", element("strong")),
  ...each("title-reference title t", element("cite")),
  ...each("dfn", element("dfn")),
  ...each("kbd keyboard", element("kbd")),
  ...each("del delete strike", element("del")),
  ...each("u underline", element("u")),
  ...each("sc smallcaps", element("span", { style: "font-variant:small-caps" })),
  ...each("guilabel", element("span", { class: "guilabel" })),
  ...each("menuselection", (content) =>
    span("span", { class: "menuselection" }, [text(content.replaceAll("-->", "‣"))]),
  ),
  ...each("code literal envvar option", (content) => [code(content)]),
  ...each("file samp", sample),
  ...each("math m", inlineMath),
  ...each("doc", page),
  ...each("download", download),
  ...each(
    "pep pep-reference",
    standard("PEP", (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}/`),
  ),
  ...each(
    "rfc rfc-reference",
    standard("RFC", (number) => `https://www.rfc-editor.org/rfc/rfc${number}`),
  ),
  ...each("ref any", deferred("myst_reference", "ref")),
  ...each("numref", deferred("myst_reference", "numref")),
  ...each("eq math:numref", deferred("myst_reference", "eq")),
  ...each("term", deferred("myst_reference", "term")),
  ...each("cite footcite", deferred("myst_citation", "p")),
  ...CITATIONS.flatMap((form) => each(`cite:${form} footcite:${form}`, deferred("myst_citation", form))),
]);

function each(names: string, role: Role): [string, Role][] {
  return names.split(" ").map((name) => [name, role]);
}

export function runRole(name: string, content: string, document: Document, origin: Origin): Token[] {
  const role = ROLES.get(name.toLowerCase());
  if (role) return role(content, document, origin);
  document.warn(origin, `The role {${name}} is not known, so it is shown as written.`, "Check its spelling.");
  return unhandledRole(name, content);
}
