import { BACK, byWord, DOUBLE_QUOTED, type Lexer, type Rule, SINGLE_QUOTED, SLASH_COMMENTS, SPACE } from "../lexer.ts";

const WORDS = {
  k: `async await break case catch continue debugger default do else export extends finally for if import of return
    static super switch this throw try while yield`,
  kd: "var let const function class with",
  kc: "true false null undefined NaN Infinity",
  kr: `abstract as boolean byte char constructor double enum final float from goto implements int interface long native
    package private protected public short synchronized throws transient volatile`,
  ow: "new delete typeof instanceof in void",
  nb: `Array ArrayBuffer BigInt Boolean DataView Date Float32Array Float64Array Function Int8Array Int16Array Int32Array
    Intl JSON Map Math Number Object Promise Proxy Reflect RegExp Set String Symbol Uint8Array Uint16Array Uint32Array
    WeakMap WeakSet decodeURI decodeURIComponent document encodeURI encodeURIComponent eval globalThis isFinite isNaN
    parseFloat parseInt window`,
  ne: "Error EvalError RangeError ReferenceError SyntaxError TypeError URIError",
};
const NAME = /[a-zA-Z_$\xaa-\uffff][\w$\xaa-\uffff]*/y;
/** A slash starts a pattern only where a value is due. */
const PATTERN =
  /\/(?<=(?:^|[-+*/%=&|!?:;,<>({[\n]|\breturn)[ \t]{0,80}\/)(?:[^/[\\\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,500}\/[a-z]*/y;

function script(names: Rule[]): Lexer {
  const code: Rule[] = [
    SPACE,
    ...names,
    [/0[xX][\da-fA-F]+/y, "mh"],
    [/\d+n/y, "mi"],
    [/(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y, "mf"],
    [/[{}()[\];,.]|=>/y, "p"],
    ...SLASH_COMMENTS,
    [PATTERN, "sr"],
    [/[-+*/%=&|^~!?:<>]/y, "o"],
    [DOUBLE_QUOTED, "s2"],
    [SINGLE_QUOTED, "s1"],
    [/`/y, "sb", "template"],
    [/^#!.*/y, "ch"],
  ];
  const block: Rule = [/\{/y, "p", "block"];
  return {
    root: code,
    template: [
      [/`/y, "sb", BACK],
      [/\$\{/y, "si", "field"],
      [/[^`\\$]+|\\?[\s\S]/y, "sb"],
    ],
    field: [[/\}/y, "si", BACK], block, ...code],
    block: [[/\}/y, "p", BACK], block, ...code],
  };
}

export const javascript: Lexer = script([[NAME, byWord(WORDS, "nx")]]);

const TYPED_WORDS = {
  ...WORDS,
  k: `${WORDS.k} abstract implements private protected public readonly`,
  kd: `${WORDS.kd} enum interface override`,
  kr: "as constructor declare from module type",
  kt: "string boolean number",
};

export const typescript: Lexer = script([
  [/(?<![\w$.?])([\w$][\w$.?]*)( *)(:)( *)([\w$][\w$.?]*)/y, ["nx", "", "o", "", "kt"]],
  [/@\w+/y, "kd"],
  [NAME, byWord(TYPED_WORDS, "nx")],
]);
