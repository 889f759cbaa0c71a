import { table } from "./table.ts";

/** How one grammar's tokens are named. An empty name means no span. */
export interface Palette {
  /** For text that is in no token. */
  plain: string;
  /** By Prism's token type or alias. */
  types: Map<string, string>;
  /** Words that Pygments tells apart from other keywords and names. */
  words: Map<string, string>;
}

/** Prism's token types, by the Pygments class that stands for the same thing. */
const TYPES = table({
  c: "comment",
  ch: "shebang hashbang",
  cp: "prolog doctype cdata macro preprocessor directive-hash",
  gd: "deleted",
  ge: "italic",
  gh: "title",
  gi: "inserted",
  gs: "bold",
  gu: "coord",
  k: "keyword rule important instruction directive statement section",
  kc: "boolean null nil",
  kt: "type builtin-type return-type type-hint datatype",
  m: "number hexcode color date datetime",
  n: "interpolation language-javascript parameter",
  na: "attr-name attribute property key",
  nb: "builtin builtin-function register",
  nc: "class-name",
  nd: "decorator annotation",
  nf: "function function-definition",
  ni: "entity",
  nl: "label",
  nn: "namespace package",
  no: "constant",
  nt: "tag selector",
  nv: "variable",
  o: "operator",
  p: "punctuation delimiter",
  s: "string attr-value template-string url",
  sb: "code-snippet code-block",
  sc: "char",
  sd: "triple-quoted-string",
  se: "escape",
  si: "interpolation-punctuation",
  sr: "regex",
  ss: "symbol atom",
});

const STYLE_SHEET = { k: "property", nt: "selector" };

/** Where a grammar means something else by a type. */
const OWN_TYPES: Record<string, Record<string, string>> = {
  apacheconf: { nb: "directive-inline" },
  django: { cp: "delimiter" },
  json5: { nt: "property key" },
  less: STYLE_SHEET,
  makefile: { nf: "target" },
  php: { cp: "delimiter" },
  sass: STYLE_SHEET,
  scss: STYLE_SHEET,
};

const SCRIPT_WORDS = { kd: "var let const function class", kc: "null undefined" };
const WORDS: Record<string, Record<string, string>> = {
  csharp: { kt: "void bool char short int long float double string byte decimal" },
  jsx: SCRIPT_WORDS,
  tsx: SCRIPT_WORDS,
};

/** Grammars in which text outside any token is prose or data, and not a name. */
const PROSE = new Set(
  `apacheconf asciidoc batch csv diff django docker ejs erb handlebars http latex liquid log makefile markdown nginx php
  powershell properties rest smarty textile twig wiki`.split(/\s+/),
);

export function paletteOf(grammar: string): Palette {
  return {
    plain: PROSE.has(grammar) ? "" : "n",
    types: new Map([...TYPES, ...table(OWN_TYPES[grammar] ?? {})]),
    words: table(WORDS[grammar] ?? {}),
  };
}

/** The narrower class that Pygments gives a token with this text. */
export function narrow(name: string, text: string, palette: Palette): string {
  switch (name) {
    case "k":
    case "n":
      return palette.words.get(text) ?? name;
    case "c":
      return text.startsWith("/*") ? "cm" : text.startsWith("<!--") ? "c" : "c1";
    case "s":
      return text.endsWith('"') ? "s2" : text.endsWith("'") ? "s1" : "s";
    case "m":
      return /^\d+$/.test(text) ? "mi" : /^\d*\.\d/.test(text) ? "mf" : "m";
    default:
      return name;
  }
}
