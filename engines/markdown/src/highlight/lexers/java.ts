import { byWord, DOUBLE_QUOTED, type Lexer, SLASH_COMMENTS, SPACE } from "../lexer.ts";
import { C_NUMBER, CHARACTER } from "./c.ts";

const WORDS = {
  k: "assert break case catch continue default do else finally for if instanceof new return switch this throw try while",
  kd: `abstract const enum extends final implements native private protected public record sealed static super
    synchronized throws transient var volatile yield`,
  kt: "boolean byte char double float int long short void",
  kc: "true false null",
};

export const java: Lexer = {
  root: [
    SPACE,
    [/(\.)([a-zA-Z_$][\w$]*)/y, ["p", "na"]],
    [/[{}();:,]|\.(?!\d)/y, "p"],
    [/(package|import(?: static)?)( +)([\w.]+\*?)/y, ["kn", "", "nn"]],
    [/(class|interface)( +)([\w$]+)/y, ["kd", "", "nc"]],
    [/(?<=[\w\]>] )(?<!\b(?:new|return|else|throw) |-> )[a-zA-Z_$][\w$]*(?= ?\()/y, byWord(WORDS, "nf")],
    [/[a-zA-Z_$\xaa-\uffff][\w$\xaa-\uffff]*/y, byWord(WORDS, "n")],
    C_NUMBER,
    ...SLASH_COMMENTS,
    [/[-~^*!%&[\]<>|+=/?]/y, "o"],
    [/"{3}[\s\S]*?(?:"{3}|$)/y, "s"],
    [DOUBLE_QUOTED, "s"],
    CHARACTER,
    [/@[\w.]+/y, "nd"],
  ],
};
