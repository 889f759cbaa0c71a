import {
  BACK,
  byWord,
  DOUBLE_QUOTED,
  type Lexer,
  NAME,
  numberClass,
  type Rule,
  SLASH_COMMENTS,
  SPACE,
  withParts,
} from "../lexer.ts";

const KEYWORDS = `asm auto break case const continue default do else enum extern for goto if register restrict return
  sizeof static struct switch typedef union volatile while`;
const CPP_KEYWORDS = `alignas alignof catch class co_await co_return co_yield concept const_cast consteval constexpr
  decltype delete dynamic_cast explicit export final friend mutable namespace new noexcept nullptr operator override
  private protected public reinterpret_cast requires static_assert static_cast template this throw try typeid typename
  using virtual`;
const TYPES = `bool char double float int long short signed unsigned void FILE size_t ssize_t off_t pid_t uid_t gid_t time_t wchar_t
  ptrdiff_t intptr_t uintptr_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t`;

const C_STRING: Rule = [DOUBLE_QUOTED, withParts("s", /(\\(?:x[\da-fA-F]{2,4}|[0-7]{1,3}|[\\abfnrtv"']))/g, "se")];
export const CHARACTER: Rule = [/'(?:[^'\\\n]|\\[^\n][\da-fA-F]{0,8})'/y, "sc"];
export const C_NUMBER: Rule = [
  /0[xX][\da-fA-F]+[uUlL]*|0b[01]+|(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[uUlLfFd]*/y,
  numberClass,
];

function language(keywords: string, declarations: Rule[]): Lexer {
  const wordClass = byWord({ k: keywords, kt: TYPES, kr: "inline", nb: "NULL true false" }, "n");
  const code: Rule[] = [
    SPACE,
    [/[()[\],;]|\.(?!\d)/y, "p"],
    ...declarations,
    [/(case)( +)([a-zA-Z_]\w*)( *)(:)(?!:)/y, ["k", "", "no", "", "p"]],
    [/(?<=\n)(?!(?:default|public|private|protected)\b)([a-zA-Z_]\w*)(:)(?!:)/y, ["nl", "p"]],
    [NAME, wordClass],
    [/-\d+\b(?!\.)/y, "mi"],
    C_NUMBER,
    ...SLASH_COMMENTS,
    [/[-~!%^&*+=|?:<>/]/y, "o"],
    C_STRING,
    CHARACTER,
    [/(# *include)( *)("[^"\n]*"?|<[^>\n]*>?)/y, ["cp", "", "cpf"]],
    [/#/y, "cp", "directive"],
    [/\{/y, "p", "block"],
  ];
  const declared: Rule = [
    /(?<=[\w*&>]\s{1,9}[*&]{0,3}|\w[*&] ?)(?:\w{1,80}::){0,5}[a-zA-Z_]\w*(?= ?\()/y,
    (name) => (wordClass(name) === "n" ? "nf" : wordClass(name)),
  ];
  return {
    root: [SPACE, [/(?:return|new|else) +(?=\w)/y, "k", "value"], declared, [/\}/y, "p"], ...code],
    value: [
      [NAME, wordClass, BACK],
      [/(?:)/y, "", BACK],
    ],
    block: [[/\}/y, "p", BACK], ...code],
    directive: [[/\n/y, "", BACK], ...SLASH_COMMENTS, [/[^\n/\\]+|\\\n|[\s\S]/y, "cp"]],
  };
}

export const c: Lexer = language(KEYWORDS, [[/(struct|union)( +)([a-zA-Z_]\w*)/y, ["k", "", "nc"]]]);

export const cpp: Lexer = language(`${KEYWORDS} ${CPP_KEYWORDS}`, [
  [/(struct|union|class|typename|concept|enum(?: class)?)( +)([a-zA-Z_]\w*)/y, ["k", "", "nc"]],
  [/(namespace)( +)([a-zA-Z_]\w*)/y, ["k", "", "nn"]],
]);
