// Formats for data and settings.
import { BACK, DOUBLE_QUOTED, type Lexer, type Rule, SLASH_COMMENTS, SPACE, withParts } from "../lexer.ts";

export const json: Lexer = {
  root: [
    SPACE,
    [/[{}[\],:]/y, "p"],
    [/"[^"\\\n]*(?:\\.[^"\\\n]*)*"(?= *:)/y, "nt"],
    [DOUBLE_QUOTED, "s2"],
    [/-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y, (text) => (/[.eE]/.test(text) ? "mf" : "mi")],
    [/(?:true|false|null)\b/y, "kc"],
    ...SLASH_COMMENTS,
    [/\w+/y, ""],
  ],
};

export const ini: Lexer = {
  root: [
    SPACE,
    [/[;#].*/y, "c1"],
    [/\[[^\]\n]*\]*/y, "k"],
    [/([=:])([ \t]*)("[^"\n]*"|[^;#\n]*)/y, ["o", "", "s"]],
    [/[^=:\n]*[^=:\s]/y, "na"],
  ],
};

const TOML_COMMON: Rule[] = [
  [/#.*/y, "c1"],
  [/"{3}[\s\S]*?(?:"{3}|$)/y, "s2"],
  [/'{3}[\s\S]*?(?:'{3}|$)|'[^'\n]*'?/y, "s1"],
  [DOUBLE_QUOTED, withParts("s2", /(\\.)/g, "se")],
];
const TOML_VALUE: Rule[] = [
  ...TOML_COMMON,
  [/[[{]/y, "p", "collection"],
  [/[\w-]+(?= *=)/y, "n"],
  [/\d{4}-\d\d-\d\d(?:[T ][\d:.+Z-]+)?/y, "ld"],
  [/[+-]?\d\w*(?:\.\w+)?/y, (text) => (text.includes(".") ? "mf" : "mi")],
  [/(?:true|false)\b/y, "kc"],
  [/[,=]/y, "p"],
  [/[\w-]+/y, ""],
];

export const toml: Lexer = {
  root: [SPACE, [/\[[^\]\n]*\]{0,2}/y, "k"], ...TOML_COMMON, [/[\w-]+/y, "n"], [/\./y, "p"], [/=/y, "o", "value"]],
  value: [[/\n/y, "", BACK], ...TOML_VALUE],
  collection: [[/[\]}]/y, "p", BACK], ...TOML_VALUE],
};

const YAML_COMMON: Rule[] = [
  SPACE,
  [/#.*/y, "c1"],
  [/"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|'[^']*'?/y, "s"],
  [/[[{]/y, "p", "collection"],
  [/&[\w-]+/y, "nl"],
  [/\*[\w-]+/y, "nv"],
  [/![\w!/:.-]*/y, "kt"],
];

export const yaml: Lexer = {
  root: [
    // The lines after `|` or `>` are text for as long as they are indented like the first.
    [/([|>][+-]?)( *\n+(?= ))(( +).*(?:\n+\4.*)*)/y, ["p", "", "no"]],
    ...YAML_COMMON,
    [/(?<=^|\n)(?:---|\.\.\.)(?!\S)/y, "nn"],
    [/[-?:](?!\S)/y, "p"],
    [/(?:[^:\n ]|:(?=\S)| +(?=[^ #\n]))+(?=:(?!\S))/y, "nt"],
    [/(?:[^:\n ]|:(?=\S)| +(?=[^ #\n]))+/y, "l"],
  ],
  collection: [
    [/[\]}]/y, "p", BACK],
    ...YAML_COMMON,
    [/[,:]/y, "p"],
    [/[^\s,:[\]{}]+(?=: )/y, "nt"],
    [/[^\s,:[\]{}]+/y, "nv"],
  ],
};
