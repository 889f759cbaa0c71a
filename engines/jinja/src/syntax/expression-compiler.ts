import { CHANGING_METHOD } from "../python/collection-methods.ts";
import { isOrdinary } from "../python/lookups.ts";
import type { Arguments, Expression } from "./nodes.ts";
import { NunjucksCompiler } from "./nunjucks.ts";
import type { Scope } from "./scope.ts";

/** Jinja's `Undefined`, `StrictUndefined` and `ChainableUndefined`. With `warning`, a faulty use is undefined itself. */
export type UndefinedMode = "default" | "strict" | "chainable" | "warning";

export const quote: (value: unknown) => string = JSON.stringify;

/** An expression roughly as it was written, for messages. */
function describe(node: Expression): string {
  switch (node.typename) {
    case "Symbol":
      return node.value;
    case "Literal":
      return typeof node.value === "string" ? `'${node.value}'` : String(node.value);
    case "Attribute":
      return `${describe(node.target)}.${node.name}`;
    case "Item":
      return `${describe(node.target)}[${describe(node.key)}]`;
    case "Call":
      return `${describe(node.target)}()`;
    case "Filter":
      return `${describe(node.target)}|${node.name}`;
    default:
      return "(…)";
  }
}

/**
 * Turns expressions into JavaScript. In that code `py` is `operations.ts`, `runtime` the environment's
 * `Runtime`, and `held` a scratch variable. Text from the template only ever gets there through `quote`.
 */
export class ExpressionCompiler extends NunjucksCompiler {
  /** True within an expression that is excused as a whole. */
  #isExcused = false;
  /** The JavaScript variables in which the function that is being written keeps what it has looked up. */
  protected lookedUp: Map<string, string> = new Map();

  constructor(private readonly undefinedMode: UndefinedMode) {
    super();
  }

  protected lookup(name: string, scope: Scope): string {
    const own = scope.variables.get(name);
    if (own) return own;
    if (!this.lookedUp.has(name)) this.lookedUp.set(name, this._tmpid());
    return `(${this.lookedUp.get(name)} ??= context.lookup(${quote(name)}))`;
  }

  protected expression(node: Expression, scope: Scope): string {
    if (this.undefinedMode !== "warning" || this.#isExcused) return this.#operation(node, scope);
    this.#isExcused = true;
    const code = this.#operation(node, scope);
    this.#isExcused = false;
    return `runtime.excuseUndefined(() => ${code}, source, line)`;
  }

  #operation(node: Expression, scope: Scope): string {
    const code = (child: Expression): string => this.expression(child, scope);
    switch (node.typename) {
      case "Literal":
      case "TemplateData":
        return typeof node.value === "string" ? quote(node.value) : String(node.value);
      case "Symbol":
        return this.lookup(node.value, scope);
      case "Enclosed":
        return scope.enclosed as string;
      case "Array":
        return `[${node.children.map(code)}]`;
      case "Dict":
        return `py.dictOf([${node.pairs.map((pair) => `[${pair.map(code)}]`)}])`;
      case "Attribute": {
        const found = `py.${isOrdinary(node.name) ? "field" : "attribute"}(${this.owner(node.target, scope)}, ${quote(node.name)})`;
        return CHANGING_METHOD.test(node.name) ? `(runtime.hasChangedValues = true, ${found})` : found;
      }
      case "Item":
        return `py.item(${this.owner(node.target, scope)}, ${code(node.key)})`;
      case "Slice":
        return `py.slice(${this.owner(node.target, scope)}, ${node.bounds.map((bound) => (bound ? code(bound) : "null"))})`;
      case "Call":
        return `py.call(${this.defined(node.target, scope)}, ${this.callArguments(node.args, scope)})`;
      case "Filter":
      case "Test": {
        const forUndefined = node.typename === "Test" || node.name === "default" || node.name === "d";
        const value = forUndefined ? code(node.target) : this.used(node.target, scope);
        const callable = `runtime.${node.typename.toLowerCase()}(${quote(node.name)})`;
        return `${callable}.invoke(${this.callArguments(node.args, scope, value)})`;
      }
      case "Not":
        return `!${this.condition(node.target, scope)}`;
      case "Neg":
      case "Pos":
        return `(${node.typename === "Neg" ? "0 -" : ""} py.toNumber(${this.defined(node.target, scope)}))`;
      case "And":
        return `(py.isTrue(held = ${this.used(node.left, scope)}) ? ${code(node.right)} : held)`;
      case "Or":
        return `(py.isTrue(held = ${this.used(node.left, scope)}) ? held : ${code(node.right)})`;
      case "Binary": {
        const operand = (side: Expression): string =>
          "~%".includes(node.operator) ? this.used(side, scope) : this.defined(side, scope);
        return `py.OPERATORS[${quote(node.operator)}](${operand(node.left)}, ${operand(node.right)}, ${scope.autoescape})`;
      }
      case "Compare": {
        const links = node.rest.map(({ operator, operand }, index) => {
          const value = (side: Expression): string =>
            /[<>]/.test(operator) ? this.defined(side, scope) : this.used(side, scope);
          const left = index === 0 ? value(node.first) : "held";
          return `py.COMPARISONS[${quote(operator)}](${left}, held = ${value(operand)})`;
        });
        return `(${links.join(" && ")})`;
      }
      case "InlineIf": {
        const otherwise = node.otherwise ? code(node.otherwise) : "undefined";
        return `(${this.condition(node.condition, scope)} ? ${code(node.value)} : ${otherwise})`;
      }
    }
  }

  protected condition(node: Expression, scope: Scope): string {
    const code = this.used(node, scope);
    const isBoolean = node.typename === "Not" || node.typename === "Compare";
    return isBoolean && this.undefinedMode === "default" ? code : `py.isTrue(${code})`;
  }

  /** A value that is printed, tested or iterated, which only `StrictUndefined` requires to exist. */
  protected used(node: Expression, scope: Scope): string {
    const checked = this.undefinedMode === "strict" && node.typename !== "InlineIf";
    return checked ? this.defined(node, scope) : this.expression(node, scope);
  }

  protected defined(node: Expression, scope: Scope): string {
    const code = this.expression(node, scope);
    return node.typename === "Literal" ? code : `((held = ${code}) ?? py.defined(held, ${quote(describe(node))}))`;
  }

  private owner(node: Expression, scope: Scope): string {
    return this.undefinedMode === "chainable" ? this.expression(node, scope) : this.defined(node, scope);
  }

  /** The arguments of `Callable.invoke`. */
  protected callArguments({ positional, keywords }: Arguments, scope: Scope, ...first: string[]): string {
    const values = positional.map(({ value, spread }) =>
      spread ? `...py.toList(${this.expression(value, scope)})` : this.expression(value, scope),
    );
    const named = keywords.map(({ name, value }) =>
      name ? `[${quote(name)}, ${this.expression(value, scope)}]` : `...py.entriesOf(${this.defined(value, scope)})`,
    );
    return `[${[...first, ...values]}], ${named.length > 0 ? `new Map([${named}])` : "undefined"}, ${scope.autoescape}`;
  }
}
