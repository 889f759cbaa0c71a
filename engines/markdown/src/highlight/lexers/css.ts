import { BACK, byWord, DOUBLE_QUOTED, type Lexer, type Rule, SINGLE_QUOTED, SPACE } from "../lexer.ts";

const COMMON: Rule[] = [SPACE, [/\/\*[\s\S]*?(?:\*\/|$)/y, "c"], [DOUBLE_QUOTED, "s2"], [SINGLE_QUOTED, "s1"]];
const VENDOR: Rule = [/-(?:webkit|moz|ms|o)-/y, "kp"];
const functionClass = byWord(
  { nb: "attr calc hsl hsla linear-gradient radial-gradient rgb rgba rotate scale translate" },
  "nf",
);

export const css: Lexer = {
  root: [
    ...COMMON,
    [/(@)(media|supports|keyframes|layer|container)\b/y, ["p", "k"], "condition"],
    [/(@)([\w-]+)/y, ["p", "k"]],
    [/\{/y, "p", "block"],
    [/(::?)([\w-]+)/y, ["p", "nd"]],
    [/(\.)([\w-]+)/y, ["p", "nc"]],
    [/(#)([\w-]+)/y, ["p", "nn"]],
    [/[\w-]+/y, "nt"],
    [/\}/y, "p"],
    [/[~^*!%&$[\]()<>|+=@:;,./?]/y, "o"],
  ],
  condition: [SPACE, [/[{;]/y, "p", BACK], [/[\w-]+/y, "nt"], [/[():,]/y, "o"]],
  block: [
    ...COMMON,
    [/\}/y, "p", BACK],
    [/--[\w-]+/y, "nv"],
    VENDOR,
    [/[\w-]+/y, "k"],
    [/:/y, "p", "value"],
    [/\{/y, "p", "block"],
    [/;/y, "p"],
  ],
  value: [
    ...COMMON,
    [/;|(?=[{}])/y, "p", BACK],
    [/!important/y, "cp"],
    [/#\w+/y, "mh"],
    [/(url)(\()([^"'()]*)/y, ["nb", "p", "sx"]],
    [/([+-]?\d*\.\d+)([a-z]+|%)?/y, ["mf", "kt"]],
    [/([+-]?\d+)([a-z]+|%)?/y, ["mi", "kt"]],
    [/--[\w-]+/y, "nv"],
    VENDOR,
    [/[a-zA-Z][\w-]*(?=\()/y, functionClass],
    [/[a-z][\w-]*/y, "kc"],
    [/[A-Z_][\w-]*/y, "n"],
    [/[(),:]/y, "p"],
    [/[-+*/=]/y, "o"],
  ],
};
