import { BACK, byWord, type Lexer, type Rule, SPACE } from "../lexer.ts";

const wordClass = byWord(
  {
    k: `alias begin break case class def defined? do else elsif end ensure for if in module next redo rescue retry return
      raise super then undef unless until when while yield`,
    kp: "attr_accessor attr_reader attr_writer catch extend false include loop new nil private protected public throw true",
    ow: "and or not",
    nb: `Array Float Integer String abort block_given? eval exit fail format gets id lambda load method name open p print
      printf proc puts rand require self send sleep sprintf system test warn`,
  },
  "",
);

const CODE: Rule[] = [
  SPACE,
  [/^#!.*/y, "ch"],
  [/#.*/y, "c1"],
  [/(?<=^|\n)=begin[\s\S]*?(?:\n=end|$)/y, "cm"],
  [/(def)( +)(?:(\w+)(\.))?(\w+[!?=]?)/y, ["k", "", "nc", "o", "nf"]],
  [/(class)( +)([A-Z]\w*)/y, ["k", "", "nc"]],
  [/(module)( +)([A-Z][\w:]*)/y, ["k", "", "nn"]],
  [/(?<=::)[A-Z]\w+/y, "no"],
  [/::/y, "o"],
  [/(\.)([a-zA-Z_]\w*[!?]?)/y, ["o", "n"]],
  [/([a-zA-Z_]\w*)(:)(?!:)/y, ["ss", "p"]],
  [/[a-zA-Z_]\w*[!?]?/y, (word) => wordClass(word) || (/^[A-Z]\w/.test(word) ? "no" : "n")],
  [/:[a-zA-Z_]\w*[!?]?/y, "ss"],
  [/@@\w+/y, "vc"],
  [/@\w+/y, "vi"],
  [/\$\w+/y, "vg"],
  [/\d[\d_]*/y, "mi"],
  [/"/y, "s2", "string"],
  [/'[^'\\]*(?:\\[\s\S][^'\\]*)*'?/y, "s1"],
  [/<<[-~]?(['"]?)([A-Z_]+)\b\1(?:[\s\S]*?\n[ \t]*\2\b|[\s\S]*)/y, "sh"],
  [/%[wi](?:\[[^\]]*\]?|\([^)]*\)?)/y, "sx"],
  [/\/(?<=(?:[=~(,]|\b(?:when|if)) ?\/)(?:[^/\\\n]|\\.){1,500}\/[a-z]*/y, "sr"],
  [/[-+*/%=<>&!^|~[\].]/y, "o"],
  [/[(){};,?:\\]/y, "p"],
];

export const ruby: Lexer = {
  root: CODE,
  string: [
    [/"/y, "s2", BACK],
    [/#\{/y, "si", "field"],
    [/\\[\s\S]/y, "se"],
    [/[^"\\#]+|#/y, "s2"],
  ],
  field: [[/\}/y, "si", BACK], [/\{/y, "p", "block"], ...CODE],
  block: [[/\}/y, "p", BACK], [/\{/y, "p", "block"], ...CODE],
};
