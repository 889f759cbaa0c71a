import { byWord, type Lexer, NAME, numberClass, SLASH_COMMENTS, SPACE, withParts } from "../lexer.ts";
import { CHARACTER } from "./c.ts";

const WORDS = {
  k: `as async await box break const continue crate dyn else enum extern fn for if impl in loop match mod move mut pub
    ref return static struct super trait type union unsafe use where while`,
  kd: "let",
  kc: "true false",
  kt: "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize",
  nb: `AsMut AsRef Box Clone Copy Default Drop Eq Err Fn FnMut FnOnce From Into IntoIterator Iterator None Ok Option Ord
    PartialEq PartialOrd Result Send Sized Some String Sync ToString Vec drop`,
};
const MACRO =
  /^(?:e?print(?:ln)?|write(?:ln)?|format|vec|panic|assert(?:_eq|_ne)?|dbg|todo|unimplemented|unreachable|matches|macro_rules)!$/;

export const rust: Lexer = {
  root: [
    SPACE,
    [/(fn)( +)(\w+)/y, ["k", "", "nf"]],
    [/(struct|enum|type|union)( +)(\w+)/y, ["k", "", "nc"]],
    [/(mod)( +)(\w+)/y, ["k", "", "nn"]],
    [/(?<=(?:[^:]:|->) ?&?)[a-zA-Z_]\w*/y, byWord({ ...WORDS, k: "" }, "nc")],
    [/(?<=(?:[^:]:|->) ?)&/y, "kp"],
    [/[a-zA-Z_]\w*!(?!=)/y, (name) => (MACRO.test(name) ? "fm" : "n")],
    [/(?<=\d)[iuf](?:\d+|size)\b/y, "k"],
    [NAME, byWord({ ...WORDS, bp: "self Self" }, "n")],
    [/0[xob][\da-fA-F_]+|\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+)?/y, numberClass],
    [/\/\/[/!].*/y, "sd"],
    ...SLASH_COMMENTS,
    [/\.\./y, "o"],
    [/->|[{}()[\],.;:]/y, "p"],
    [/[-+*/%&|<>^!~@=?]/y, "o"],
    [/"[^"\\]*(?:\\[\s\S][^"\\]*)*"?/y, withParts("s", /(\\(?:x\w\w|u\{\w+\}|.))/g, "se")],
    CHARACTER,
    [/(')(\w+)/y, ["o", "na"]],
    [/#!?\[[^\]]*\]?/y, withParts("cp", /("[^"]*")/g, "s")],
  ],
};
