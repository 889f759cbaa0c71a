import { BACK, byWord, type Lexer, NAME, NUMBER, type Rule, SPACE, withParts } from "../lexer.ts";

const WORDS = byWord(
  {
    k: `as assert async await break class continue def del elif else except finally for global if lambda nonlocal pass
      raise return try while with yield`,
    kc: "True False None",
    kn: "import from",
    ow: "and or not in is",
  },
  "n",
);
const BUILT_IN = byWord(
  {
    nb: `__import__ abs aiter all any bin bool breakpoint bytearray bytes callable chr classmethod compile complex
      delattr dict dir divmod enumerate eval filter float format frozenset getattr globals hasattr hash hex id input
      int isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print property
      range repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip`,
    bp: "self cls Ellipsis NotImplemented",
    ne: `ArithmeticError AssertionError AttributeError BaseException ConnectionError DeprecationWarning EOFError
      Exception FileExistsError FileNotFoundError GeneratorExit IOError ImportError IndexError KeyError
      KeyboardInterrupt LookupError MemoryError ModuleNotFoundError NameError NotImplementedError OSError OverflowError
      PermissionError RecursionError RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError SystemExit
      TimeoutError TypeError UnicodeDecodeError UnicodeEncodeError UserWarning ValueError Warning ZeroDivisionError`,
  },
  "",
);
const SPECIAL_VALUE = /^__(?:name|file|doc|class|dict|slots|module|code|bases|mro|qualname|annotations|closure)__$/;

function nameClass(name: string, otherwise: string): string {
  if (!name.startsWith("__") || !name.endsWith("__")) return otherwise;
  return SPECIAL_VALUE.test(name) ? "vm" : /^__(?:main|all|version|author|tablename)__$/.test(name) ? "n" : "fm";
}

const ESCAPE = /\\(?:[\n\\abfnrtv"']|x[\da-fA-F]{2}|[0-7]{1,3}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/.source;
const FIELD =
  /%(?:\(\w+\))?[-#0 +]{0,5}(?:[1-9]\d*|\*)?(?:\.\d+)?[EFGXacdefgiorsux%]|\{[\w.[\]]*(?:![sra])?(?::[\w<>^=+,.%# -]*)?\}/
    .source;

/** The rules for strings in one kind of quote, and the states that they enter. */
function strings(quote: string, name: string): { rules: Rule[]; states: Record<string, Rule[]> } {
  const sticky = (source: string): RegExp => new RegExp(source, "y");
  const triple = quote.repeat(3);
  const whole = `(?:${triple}(?:[^\\\\]|\\\\[\\s\\S])*?(?:${triple}|\\\\?$)|${quote}(?:[^${quote}\\\\\\n]|\\\\[\\s\\S])*${quote}?)`;
  const formatted = (end: string): Rule[] => [
    [sticky(end), name, BACK],
    [sticky(`\\{\\{|\\}\\}|${ESCAPE}`), "se"],
    [/\{/y, "si", "field"],
    [/\}/y, "si"],
    [/[^{}\\"'\n]+|[\s\S]/y, name],
  ];
  return {
    rules: [
      [sticky(`(?=${triple})(?<=(?:^|\\n)[ \\t]{0,80}[rRuUbB]{0,2})${whole}`), "sd"],
      [sticky(`(?<=\\b[rR]?[fF][rR]?)${triple}`), name, triple],
      [sticky(`(?<=\\b[rR]?[fF][rR]?)${quote}`), name, quote],
      [sticky(`(?<=\\b[bB]?[rR][bB]?)${whole}`), withParts(name, new RegExp(`(${FIELD})`, "g"), "si")],
      [sticky(whole), withParts(name, new RegExp(`(${ESCAPE})|(${FIELD})`, "g"), "se", "si")],
    ],
    states: { [triple]: formatted(triple), [quote]: formatted(`${quote}|(?=\\n)`) },
  };
}

const DOUBLE = strings('"', "s2");
const SINGLE = strings("'", "s1");

const EXPRESSION: Rule[] = [
  [/[[\]{}(),;]|:(?!=)/y, "p"],
  [/[rRbBuUfF]{1,2}(?=["'])/y, "sa"],
  [/(?<=\.)[a-zA-Z_]\w*/y, (name) => (SPECIAL_VALUE.test(name) || name === "__init__" ? nameClass(name, "n") : "n")],
  [NAME, (name) => BUILT_IN(name) || nameClass(name, WORDS(name))],
  NUMBER,
  [/@[a-zA-Z_]\w*/y, "nd"],
  [/!=|:=|[-~+/*%=<>&^|.@]/y, "o"],
  ...DOUBLE.rules,
  ...SINGLE.rules,
];

export const python: Lexer = {
  root: [
    [/^#!.*/y, "ch"],
    SPACE,
    [/#.*/y, "c1"],
    [/(def)( +)(?=\w)/y, ["k", ""], "function"],
    [/(class)( +)(\w+)/y, ["k", "", "nc"]],
    [/(from)( +)([\w.]+)( +)(import)\b/y, ["kn", "", "nn", "", "kn"]],
    [/import(?= )/y, "kn", "modules"],
    [/yield from\b|(?:match|case)(?<=(?:^|\n) {0,80}\w{4,5}) (?=[^=\n]{1,200}:(?:\n|$))/y, "k"],
    ...EXPRESSION,
  ],
  function: [[/\w+/y, (name) => nameClass(name, "nf"), BACK]],
  modules: [
    [/ +/y, ""],
    [/as\b/y, "k"],
    [/[\w.]+/y, "nn"],
    [/,/y, "o"],
    [/(?:)/y, "", BACK],
  ],
  field: [[/=?(?:![sra])?[}:]|(?=\n)/y, "si", BACK], [/[[({]/y, "p", "brackets"], [/ +/y, ""], ...EXPRESSION],
  brackets: [[/[\])}]|(?=\n)/y, "p", BACK], [/[[({]/y, "p", "brackets"], ...EXPRESSION],
  ...DOUBLE.states,
  ...SINGLE.states,
};
