// The languages in which data is asked questions.
import { byWord, type Lexer, SPACE } from "../lexer.ts";

const R_WORDS = {
  kr: "if else for while repeat in next break return switch function",
  kc: "TRUE FALSE NULL NA NaN Inf T F pi",
};

export const r: Lexer = {
  root: [
    SPACE,
    [/#.*/y, "c1"],
    [/(?:[a-zA-Z]|\.(?!\d))[\w.]*(?= ?\()/y, "nf"],
    [/(?:[a-zA-Z\xaa-\uffff]|\.(?!\d))[\w.\xaa-\uffff]*|`[^`\n]*`?/y, byWord(R_WORDS, "n")],
    [/(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[Li]?/y, "m"],
    [/[[\](){};,]/y, "p"],
    [/%[^%\n]{0,20}%|[-<>=!&|?*+^/~$@:]/y, "o"],
    [/"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|'[^'\\]*(?:\\[\s\S][^'\\]*)*'?/y, "s"],
  ],
};

const sqlClass = byWord(
  {
    k: `add after all alter analyze and any as asc avg before begin between by cascade case cast check coalesce column
      comment commit constraint copy count create cross current current_date current_timestamp cursor data database day
      declare default delete desc distinct do drop each else end except execute exists explain false fetch first for
      foreign from full function grant group having if ilike in index inner insert intersect into is join key language
      last left length like limit lower max min month no not null offset on only option or order outer owner partition
      password primary procedure public recursive references rename replace return returns revoke right role rollback
      row rows schema select sequence set show size start state substring sum table temp temporary then timestamp to
      transaction trigger true truncate type union unique update upper user using values version view when where with
      year zone`,
    nb: `array bigint binary bit blob boolean char character date decimal float int int8 integer interval number numeric
      real serial smallint text varchar varying`,
  },
  "n",
);

export const sql: Lexer = {
  root: [
    SPACE,
    [/--.*/y, "c1"],
    [/\/\*[\s\S]*?(?:\*\/|$)/y, "cm"],
    [/[a-zA-Z_][\w$]*/y, (word) => sqlClass(word.toLowerCase())],
    [/\d+/y, "mi"],
    [/[-+*/<>=~!@#%^&|`?]/y, "o"],
    [/[;:()[\],.]/y, "p"],
    [/'[^']*'/y, "s1"],
    [/"[^"]*"/y, "ss"],
  ],
};
