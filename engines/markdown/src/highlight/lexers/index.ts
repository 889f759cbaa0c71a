import { createRequire } from "node:module";
import type { Lexer } from "../lexer.ts";

const require = createRequire(import.meta.url);

/** Each takes the place of Prism's grammar of the same name. A lexer is loaded when a text needs it. */
const LEXERS: Record<string, () => Lexer> = {
  bash: () => require("./shell.js").bash,
  c: () => require("./c.js").c,
  cpp: () => require("./c.js").cpp,
  css: () => require("./css.js").css,
  gas: () => require("./assembly.js").gas,
  go: () => require("./go.js").go,
  ini: () => require("./data.js").ini,
  java: () => require("./java.js").java,
  javascript: () => require("./javascript.js").javascript,
  json: () => require("./data.js").json,
  markup: () => require("./markup.js").html,
  python: () => require("./python.js").python,
  r: () => require("./statistics.js").r,
  ruby: () => require("./ruby.js").ruby,
  rust: () => require("./rust.js").rust,
  sql: () => require("./statistics.js").sql,
  toml: () => require("./data.js").toml,
  typescript: () => require("./javascript.js").typescript,
  xml: () => require("./markup.js").xml,
  yaml: () => require("./data.js").yaml,
};

export function hasLexer(grammar: string): boolean {
  return Object.hasOwn(LEXERS, grammar);
}

export function lexerFor(grammar: string): Lexer | undefined {
  return hasLexer(grammar) ? LEXERS[grammar]?.() : undefined;
}
