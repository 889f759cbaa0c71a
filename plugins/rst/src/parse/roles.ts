import type { RstRole, RstRoleCall } from "../api.ts";
import { Malformed } from "../document.ts";
import { element, leaf, type Node, textNode } from "../nodes.ts";

export function wrapIn(type: string): RstRole {
  return ({ text }) => [element(type, [textNode(text)])];
}

function link(text: string, href: string): Node[] {
  return [element("reference", [textNode(text)], { attributes: { href } })];
}

function pep({ text }: RstRoleCall): Node[] {
  if (!/^\d{1,4}$/.test(text)) throw new Malformed(`"${text}" is not the number of a PEP`);
  return link(`PEP ${text}`, `https://peps.python.org/pep-${text.padStart(4, "0")}`);
}

function rfc({ text }: RstRoleCall): Node[] {
  const [, number, fragment = ""] = /^(\d+)(#.*)?$/.exec(text) ?? [];
  if (!number) throw new Malformed(`"${text}" is not the number of an RFC`);
  return link(`RFC ${Number(number)}`, `https://tools.ietf.org/html/rfc${Number(number)}.html${fragment}`);
}

/** Pelican's: `HTML (HyperText Markup Language)`. */
function abbr({ text }: RstRoleCall): Node[] {
  const open = text.endsWith(")") ? text.indexOf("(") : -1;
  if (open < 0) return [element("abbreviation", [textNode(text)])];
  const attributes = { title: text.slice(open + 1, -1) };
  return [element("abbreviation", [textNode(text.slice(0, open).trim())], { attributes })];
}

function raw(): never {
  throw new Malformed(
    'The "raw" role needs a format',
    'Define ".. role:: html(raw)" with ":format: html", and use that.',
  );
}

const ROLES: [names: string, role: RstRole][] = [
  ["emphasis", wrapIn("emphasis")],
  ["strong", wrapIn("strong")],
  ["literal", wrapIn("literal")],
  ["subscript sub", wrapIn("subscript")],
  ["superscript sup", wrapIn("superscript")],
  ["title-reference title t", wrapIn("title_reference")],
  ["abbreviation ab", wrapIn("abbreviation")],
  ["acronym ac", wrapIn("acronym")],
  ["abbr", abbr],
  ["code", ({ source }) => [leaf("code", source, { inline: true })]],
  ["math", ({ source }) => [leaf("math", source)]],
  ["pep-reference pep", pep],
  ["rfc-reference rfc", rfc],
  ["raw", raw],
];

export const builtInRoles: ReadonlyMap<string, RstRole> = new Map(
  ROLES.flatMap(([names, role]) => names.split(" ").map((name) => [name, role] as const)),
);
