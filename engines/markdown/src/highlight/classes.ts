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
const DATA = { nt: "property key" };
const SETTINGS_FILE = { k: "section section-name table", na: "key", s: "value" };

/** Where a grammar means something else by a type. */
const OWN_TYPES: Record<string, Record<string, string>> = {
  apacheconf: { nb: "directive-inline" },
  bash: { nb: "function", nv: "constant", "": "parameter" },
  css: STYLE_SHEET,
  django: { cp: "delimiter" },
  ini: SETTINGS_FILE,
  javascript: { n: "literal-property constant" },
  json: DATA,
  json5: DATA,
  less: STYLE_SHEET,
  makefile: { nf: "target" },
  php: { cp: "delimiter" },
  sass: STYLE_SHEET,
  scss: STYLE_SHEET,
  toml: SETTINGS_FILE,
  typescript: { kt: "builtin" },
  yaml: DATA,
};

const C_TYPES = "void bool char short int long float double signed unsigned";
const SCRIPT_WORDS = { kd: "var let const function class", kc: "null undefined" };
const WORDS: Record<string, Record<string, string>> = {
  c: { kt: C_TYPES },
  cpp: { kt: C_TYPES },
  csharp: { kt: `${C_TYPES} string byte decimal` },
  go: { kn: "import package", kd: "func var type struct interface map chan const" },
  java: {
    kn: "import package",
    kd: "class interface enum extends implements throws public protected private static final abstract",
    kt: `${C_TYPES} boolean byte`,
    kc: "null",
  },
  javascript: SCRIPT_WORDS,
  python: { kn: "import from", ow: "and or not in is", nb: "print", bp: "self cls" },
  typescript: SCRIPT_WORDS,
};

/** Grammars in which text outside any token is prose or data, and not a name. */
const PROSE = new Set(
  `apacheconf asciidoc bash batch css csv diff django docker ejs erb handlebars http ini latex liquid log makefile
  markdown markup nginx php powershell properties rest smarty textile twig wiki yaml`.split(/\s+/),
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
