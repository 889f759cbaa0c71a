import { BACK, DOUBLE_QUOTED, type Lexer, type Rule, SPACE } from "../lexer.ts";

const COMMON: Rule[] = [
  [/(?:[#;]|\/\/).*/y, "c1"],
  [/\/\*[\s\S]*?(?:\*\/|$)/y, "cm"],
  [/[-*,.()[\]!:{}]/y, "p"],
];

/** The GNU assembler's syntax. */
export const gas: Lexer = {
  root: [
    SPACE,
    [/\.?[a-zA-Z$_][\w$.@-]*:|\d+:/y, "nl"],
    [/\.[a-zA-Z$_][\w$.@-]*/y, "na", "operands"],
    [/[a-zA-Z$_][\w$.@-]*/y, "nf", "operands"],
    ...COMMON,
    [/\d+/y, ""],
  ],
  operands: [
    [/\n/y, "", BACK],
    [/\$?0[xX][\da-fA-F]+/y, (text) => (text.startsWith("$") ? "no" : "mi")],
    [/[a-zA-Z$_][\w$.@-]*|\.[\w$.@-]+/y, "no"],
    [/%[\w$.]+/y, "nv"],
    [/#?-?\d+/y, "mi"],
    [DOUBLE_QUOTED, "s"],
    ...COMMON,
  ],
};
