/** The three classes of nunjucks that the dialect extends. The rest of the package is never loaded. */
import { createRequire } from "node:module";
import type { Body, Expression, Statement } from "./nodes.ts";

export type TokenType =
  `${"block" | "variable"}-${"start" | "end"}` | "data" | "symbol" | "string" | "number" | "operator";

export interface Token {
  type: TokenType;
  value: string;
  /** 0-based, as everywhere in nunjucks. */
  lineno: number;
}

export type Delimiters = Record<`${"block" | "variable" | "comment"}${"Start" | "End"}`, string>;

declare class BaseTokenizer {
  constructor(text: string, options: { tags: Delimiters });
  protected readonly str: string;
  protected index: number;
  lineno: number;
  nextToken(): Token | null;
  protected forwardN(count: number): void;
  protected isFinished(): boolean;
  protected _extractString(text: string): string | null;
}

declare class BaseParser {
  constructor(tokens: BaseTokenizer);
  protected readonly tokens: BaseTokenizer;
  /** The tags that end the body being parsed. */
  protected readonly breakOnBlocks: string[] | null;
  parse(): Body;
  // There is always a next token inside a tag, as the tokenizer refuses a tag that is not closed.
  protected nextToken(): Token;
  protected peekToken(): Token;
  protected skipValue(type: TokenType, value: string): boolean;
  protected skipSymbol(name: string): boolean;
  protected fail(message: string, lineno?: number): never;
  protected advanceAfterVariableEnd(): void;
  protected parseUntilBlocks(...names: string[]): Body;
  protected parseStatement(): Statement | null;
  protected parseWithContext(): boolean | null;
  protected parseExpression(): Expression;
  protected parseOr(): Expression;
  protected parseIn(): Expression;
  protected parseUnary(noFilters?: boolean): Expression;
  protected parseFilter(target: Expression): Expression;
  protected parsePrimary(): Expression;
}

declare class BaseCompiler {
  /** The variable that output is added to. */
  protected buffer: string;
  /** Calls the method `compile<typename>`. */
  protected compile(node: Statement, scope: unknown): void;
  protected getCode(): string;
  protected _emitLine(code: string): void;
  protected _tmpid(): string;
  protected _pushBuffer(): string;
  protected _popBuffer(): void;
}

const require = createRequire(import.meta.url);

// The class is not exported, but its instances are.
export const NunjucksTokenizer: typeof BaseTokenizer = require("nunjucks/src/lexer.js").lex("").constructor;
export const NunjucksParser: typeof BaseParser = require("nunjucks/src/parser.js").Parser;
export const NunjucksCompiler: typeof BaseCompiler = require("nunjucks/src/compiler.js").Compiler;
