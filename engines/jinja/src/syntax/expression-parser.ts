import { TemplateSyntaxError } from "../errors.ts";
import type { Arguments, Expression } from "./nodes.ts";
import { NunjucksParser, type Token, type TokenType } from "./nunjucks.ts";

const MAX_NESTING = 100;
const CONSTANTS = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null }),
);
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
/** From the loosest to the tightest. All group to the left, `**` too. */
const BINARY_OPERATORS = [["+", "-"], ["~"], ["*", "/", "//", "%"], ["**"]];
/** Words that follow a test without being its argument. */
const AFTER_TEST = ["else", "or", "and", "if", "is"];

/** Jinja's expressions. `or`, `and`, `not` and the signs are parsed by nunjucks. */
export class ExpressionParser extends NunjucksParser {
  /** Every variable read so far, from which a loop or macro learns whether its body needs `loop` or `caller`. */
  protected readonly namesRead: string[] = [];
  private depth = 0;

  protected override fail(message: string, lineno: number = this.peekToken().lineno, fix?: string): never {
    throw new TemplateSyntaxError(message.replace(/^parse\w+: e/, "E"), lineno, fix);
  }

  protected unexpected(wanted: string, token: Token = this.peekToken()): never {
    const found = token.type.endsWith("-end") ? "the end of the tag" : `"${token.value}"`;
    this.fail(`Expected ${wanted}, but found ${found}`, token.lineno);
  }

  protected nested<Result>(parse: () => Result): Result {
    if (++this.depth > MAX_NESTING) this.fail(`Tags and expressions are nested more than ${MAX_NESTING} deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  protected at(type: TokenType, ...values: string[]): boolean {
    const token = this.peekToken();
    return token.type === type && (values.length === 0 || values.includes(token.value));
  }

  protected skipOperator(operator: string): boolean {
    return this.skipValue("operator", operator);
  }

  protected require(type: TokenType, value: string): void {
    if (!this.skipValue(type, value)) this.unexpected(`"${value}"`);
  }

  protected parseName(): string {
    return this.at("symbol") ? this.nextToken().value : this.unexpected("a name");
  }

  /** Items between commas, up to and including a closing bracket. */
  protected parseUntil<Item>(closer: string, parseItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.skipOperator(closer)) {
      items.push(parseItem());
      if (!this.skipOperator(",") && !this.at("operator", closer)) this.unexpected(`"," or "${closer}"`);
    }
    return items;
  }

  /** An expression, or several between commas, which make a tuple. */
  protected override parseExpression(parseItem: () => Expression = () => this.parseSingle()): Expression {
    const first = parseItem();
    if (!this.at("operator", ",")) return first;
    const children = [first];
    const ended = (): boolean => this.at("block-end") || this.at("variable-end") || this.at("operator", ")");
    while (this.skipOperator(",") && !ended()) children.push(parseItem());
    return { typename: "Array", lineno: first.lineno, children };
  }

  protected parseSingle(): Expression {
    return this.nested(() => {
      let value = this.parseOr();
      while (this.skipSymbol("if")) {
        const condition = this.parseOr();
        const otherwise = this.skipSymbol("else") ? this.parseSingle() : undefined;
        value = { typename: "InlineIf", lineno: value.lineno, condition, value, otherwise };
      }
      return value;
    });
  }

  /** What nunjucks expects below `not`. In Jinja `in` is one of the comparisons, and they chain. */
  protected override parseIn(): Expression {
    const first = this.parseBinary(0);
    const rest = [];
    while (this.at("operator", ...COMPARISONS) || this.at("symbol", "in", "not")) {
      let operator = this.nextToken().value;
      if (operator === "not") {
        this.require("symbol", "in");
        operator = "not in";
      }
      rest.push({ operator, operand: this.parseBinary(0) });
    }
    return rest.length > 0 ? { typename: "Compare", lineno: first.lineno, first, rest } : first;
  }

  private parseBinary(level: number): Expression {
    const operators = BINARY_OPERATORS[level];
    if (!operators) return this.parseUnary();
    let left = this.parseBinary(level + 1);
    while (this.at("operator", ...operators)) {
      const operator = this.nextToken().value;
      left = { typename: "Binary", lineno: left.lineno, operator, left, right: this.parseBinary(level + 1) };
    }
    return left;
  }

  protected override parseFilter(start: Expression): Expression {
    let target = start;
    for (;;) {
      if (this.skipOperator("|")) target = this.parseOneFilter(target);
      else if (this.skipSymbol("is")) target = this.parseTest(target);
      else if (this.at("operator", "(")) target = this.parseCallOf(target);
      else return target;
    }
  }

  protected parseOneFilter(target: Expression): Expression {
    const name = this.parseDottedName();
    return { typename: "Filter", lineno: target.lineno, target, name, args: this.parseArguments() };
  }

  private parseTest(target: Expression): Expression {
    const { lineno } = target;
    const negated = this.skipSymbol("not");
    const name = this.parseDottedName();
    const bare =
      this.at("string") ||
      this.at("number") ||
      this.at("operator", "[", "{") ||
      (this.at("symbol") && !this.at("symbol", ...AFTER_TEST));
    const args = bare ? { positional: [{ value: this.parsePrimary() }], keywords: [] } : this.parseArguments();
    const test: Expression = { typename: "Test", lineno, target, name, args };
    return negated ? { typename: "Not", lineno, target: test } : test;
  }

  private parseDottedName(): string {
    let name = this.parseName();
    while (this.skipOperator(".")) name += `.${this.parseName()}`;
    return name;
  }

  private parseCallOf(target: Expression): Expression {
    return { typename: "Call", lineno: target.lineno, target, args: this.parseArguments() };
  }

  private parseArguments(): Arguments {
    const args: Arguments = { positional: [], keywords: [] };
    if (!this.skipOperator("(")) return args;
    this.parseUntil(")", () => {
      if (this.skipOperator("**")) return args.keywords.push({ value: this.parseSingle() });
      if (this.skipOperator("*")) return args.positional.push({ value: this.parseSingle(), spread: true });
      const value = this.parseSingle();
      if (value.typename === "Symbol" && this.skipOperator("=")) {
        this.namesRead.pop();
        return args.keywords.push({ name: value.value, value: this.parseSingle() });
      }
      if (args.keywords.length > 0) this.fail("An argument without a name follows one with a name", value.lineno);
      return args.positional.push({ value });
    });
    return args;
  }

  protected override parsePrimary(): Expression {
    let target = this.parseAtom();
    for (;;) {
      const { lineno } = target;
      if (this.at("operator", "(")) target = this.parseCallOf(target);
      else if (this.skipOperator("[")) target = this.parseSubscript(target);
      else if (!this.skipOperator(".")) return target;
      else if (this.at("number")) target = { typename: "Item", lineno, target, key: this.parseAtom() };
      else target = { typename: "Attribute", lineno, target, name: this.parseName() };
    }
  }

  private parseSubscript(target: Expression): Expression {
    const bounds = [];
    do bounds.push(this.at("operator", ":", "]") ? undefined : this.parseExpression());
    while (bounds.length < 3 && this.skipOperator(":"));
    const { lineno } = target;
    const node: Expression =
      bounds.length > 1
        ? { typename: "Slice", lineno, target, bounds }
        : { typename: "Item", lineno, target, key: bounds[0] ?? this.unexpected("an expression") };
    this.require("operator", "]");
    return node;
  }

  private parseAtom(): Expression {
    const token = this.nextToken();
    const { type, lineno } = token;
    let { value } = token;
    if (type === "number") return { typename: "Literal", lineno, value: Number(value) };
    if (type === "string") {
      while (this.at("string")) value += this.nextToken().value;
      return { typename: "Literal", lineno, value };
    }
    if (type === "symbol") {
      const constant = CONSTANTS.get(value);
      if (constant !== undefined) return { typename: "Literal", lineno, value: constant };
      this.namesRead.push(value);
      return { typename: "Symbol", lineno, value };
    }
    if (value === "[") return { typename: "Array", lineno, children: this.parseUntil("]", () => this.parseSingle()) };
    if (value === "{") return { typename: "Dict", lineno, pairs: this.parseUntil("}", () => this.parsePair()) };
    if (value !== "(") this.unexpected("an expression", token);
    if (this.skipOperator(")")) return { typename: "Array", lineno, children: [] };
    const inner = this.parseExpression();
    this.require("operator", ")");
    return inner;
  }

  private parsePair(): [Expression, Expression] {
    const key = this.parseSingle();
    this.require("operator", ":");
    return [key, this.parseSingle()];
  }
}
