import { byWord, DOUBLE_QUOTED, type Lexer, NAME, NUMBER, SLASH_COMMENTS, SPACE } from "../lexer.ts";
import { CHARACTER } from "./c.ts";

const WORDS = {
  k: "break case continue default defer else fallthrough for go goto if range return select switch",
  kn: "import package",
  kd: "var func struct map chan type interface const",
  kc: "true false iota nil",
  kt: `any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune string uint
    uint8 uint16 uint32 uint64 uintptr`,
};

export const go: Lexer = {
  root: [
    SPACE,
    [
      /(?:append|cap|close|copy|delete|len|make|max|min|new|panic|print|println|recover|string|u?int\d*|float\d+|byte)(?=\()/y,
      "nb",
    ],
    [NAME, byWord(WORDS, "nx")],
    NUMBER,
    ...SLASH_COMMENTS,
    [/<-|<<|>>|\|\||\.\.\.|[<>=!:|^+*/%&-]=|[-+*/%&|]/y, "o"],
    [/[\^<>=!()[\]{}.,;:~]/y, "p"],
    [DOUBLE_QUOTED, "s"],
    [/`[^`]*`?/y, "s"],
    CHARACTER,
  ],
};
