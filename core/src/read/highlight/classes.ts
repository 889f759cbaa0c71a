/** Prism's token types, by the Pygments class that stands for the same thing. */
const TYPES_BY_CLASS: Record<string, string> = {
  c: "comment",
  cp: "prolog doctype cdata macro directive delimiter",
  k: "keyword atrule rule important instruction",
  kc: "boolean null nil",
  nb: "builtin",
  nc: "class-name",
  nf: "function",
  no: "constant",
  nv: "variable",
  nt: "tag selector",
  na: "attr-name property",
  ni: "entity",
  m: "number",
  o: "operator",
  p: "punctuation",
  s: "string attr-value char",
  sr: "regex",
  gd: "deleted",
  gi: "inserted",
};
export const CLASSES = new Map(
  Object.entries(TYPES_BY_CLASS).flatMap(([name, types]) => types.split(" ").map((type) => [type, name] as const)),
);
