import { BACK, type Lexer, type Rule, SPACE } from "../lexer.ts";

const EXPANSIONS: Rule[] = [
  [/\$\(\(/y, "k", "arithmetic"],
  [/\$\(/y, "k", "command"],
  [/\$\{#?/y, "si", "parameter"],
  [/\$(?:[a-zA-Z_]\w*|\d+|[#$?!*@-])/y, "nv"],
];

const COMMANDS: Rule[] = [
  SPACE,
  [/\b(?:if|then|elif|else|fi|for|in|while|until|do|done|case|esac|select|function|return|break|continue)\b/y, "k"],
  [
    /\b(?:alias|bg|bind|builtin|cd|command|complete|declare|dirs|disown|echo|enable|eval|exec|exit|export|false|fc|fg|getopts|hash|help|history|jobs|kill|let|local|logout|popd|printf|pushd|pwd|read|readonly|set|shift|shopt|source|test|time|trap|true|type|typeset|ulimit|umask|unalias|unset|wait)(?=[\s)`]|$)/y,
    "nb",
  ],
  [/^#!.*/y, "ch"],
  [/#.*/y, "c1"],
  [/\\[\s\S]/y, "se"],
  [/\b(\w+)(\s*)(\+?=)/y, ["nv", "", "o"]],
  [/\d+\b/y, "m"],
  [/[^=\s[\]{}()$"'`\\<&|;]+/y, ""],
  [/[[\]{}()=]|<<<|&&|\|\|/y, "o"],
  [/[;&|]/y, "p"],
  [/<<-? *['"\\]?([a-zA-Z_]\w*)\b(?:[\s\S]*?\n\s?[ \t]*\1\b|[\s\S]*)/y, "s"],
  [/\$?"/y, "s2", "string"],
  [/\$'(?:[^'\\]|\\[\s\S])*'|'[^']*'/y, "s1"],
  [/`/y, "sb", "backticks"],
  ...EXPANSIONS,
];

export const bash: Lexer = {
  root: COMMANDS,
  string: [[/"/y, "s2", BACK], [/(?:[^"\\$]|\\[\s\S])+/y, "s2"], ...EXPANSIONS],
  command: [[/\)/y, "k", BACK], ...COMMANDS],
  backticks: [[/`/y, "sb", BACK], ...COMMANDS],
  arithmetic: [[/\)\)/y, "k", BACK], [/[-+*/%^|&<>]/y, "o"], [/\d+/y, "m"], [/\w+/y, "nv"], ...COMMANDS],
  parameter: [[/\}/y, "si", BACK], [/:-/y, "k"], [/\w+/y, "nv"], [/[^}:"'`$\\]+|:/y, "p"], ...COMMANDS],
};
