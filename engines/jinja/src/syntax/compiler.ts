import { TemplateSyntaxError } from "../errors.ts";
import { REMEMBER } from "../remember.ts";
import { ExpressionCompiler, quote } from "./expression-compiler.ts";
import type { Body, MacroDefinition, StatementOf, Target } from "./nodes.ts";
import { assignedIn, namesIn, type Scope } from "./scope.ts";

/**
 * Turns a template into the body of a JavaScript function of `py`, `runtime` and `source`, which returns a
 * `Template`. Template variables become JavaScript variables, so no context is copied. nunjucks' `compile`
 * calls the `compile…` methods by the name of the node.
 */
export class Compiler extends ExpressionCompiler {
  private readonly blocks = new Map<string, StatementOf<"Block">>();
  private remembered = 0;

  compileTemplate(root: Body, autoescape: boolean): string {
    const outside = {
      variables: new Map(),
      autoescape: `${autoescape}`,
      top: false,
      yieldsToParent: false,
      inLoop: false,
    };
    this.emitFunction("const root = (context) =>", 0, () => {
      this._emitLine("let parent;");
      const scope = this.enter({ ...outside, yieldsToParent: true }, assignedIn(root));
      this.compile(root, { ...scope, top: true });
      this._emitLine(`if (parent) ${this.buffer} += parent.root(context);`);
    });
    this._emitLine("const blocks = new Map();");
    // Blocks within blocks join the map while it is walked.
    for (const { name, lineno, body, required } of this.blocks.values()) {
      this.emitFunction(`blocks.set(${quote(name)}, (context, level) =>`, lineno, () => {
        if (required) this._emitLine(`py.fail(${quote(`The block "${name}" is required, but no template fills it`)});`);
        const variables = new Map([["super", `context.blockReference(${quote(name)}, level + 1)`]]);
        this.emitScoped(body, { ...outside, variables });
      });
      this._emitLine(");");
    }
    this._emitLine(`const remembered = Array.from({ length: ${this.remembered} }, () => new py.Remembered());`);
    this._emitLine("return { root, blocks };");
    return this.getCode();
  }

  /** A function that returns its output, counts towards the recursion limit, and blames its own lines. */
  private emitFunction(head: string, lineno: number, emitBody: () => void): void {
    this._emitLine(`${head} { let line = ${lineno}, held; runtime.descend(); try {`);
    const [output, outer] = [this._pushBuffer(), this.lookedUp];
    this.lookedUp = new Map();
    emitBody();
    this._popBuffer();
    // Only now is it known what the function looks up, and `var` holds from its start.
    this._emitLine(`return ${output}; ${[...this.lookedUp.values()].map((name) => `var ${name};`).join(" ")}`);
    this.lookedUp = outer;
    this._emitLine("} catch (error) { throw py.locate(error, source, line); } finally { runtime.ascend(); } }");
  }

  /** Opens a scope. Until it is assigned, a variable has the value that its name has outside. */
  private enter(outer: Scope, assigned: string[], bound: string[] = []): Scope {
    const variables = new Map(outer.variables);
    for (const name of new Set([...bound, ...assigned])) {
      const variable = this._tmpid();
      this._emitLine(bound.includes(name) ? `let ${variable};` : `let ${variable} = ${this.lookup(name, outer)};`);
      variables.set(name, variable);
    }
    return { ...outer, variables, top: false };
  }

  private emitScoped(body: Body, outer: Scope): void {
    this.compile(body, this.enter(outer, assignedIn(body)));
  }

  private emitAt(node: { lineno: number }, code: string): void {
    this._emitLine(`line = ${node.lineno}; ${code}`);
  }

  /** Evaluates code once, and gives the name of the result. */
  private hold(node: { lineno: number }, code: string): string {
    const variable = this._tmpid();
    this.emitAt(node, `const ${variable} = ${code};`);
    return variable;
  }

  private assign(target: Target, value: string, scope: Scope): string {
    if (typeof target === "string") {
      const assignment = `${scope.variables.get(target)} = ${value}`;
      return scope.top ? `context.set(${quote(target)}, ${assignment});` : `${assignment};`;
    }
    if (!Array.isArray(target)) {
      return `py.setAttribute(${this.lookup(target.namespace, scope)}, ${quote(target.name)}, ${value});`;
    }
    const items = this._tmpid();
    const parts = target.map((part, index) => this.assign(part, `${items}[${index}]`, scope));
    return `const ${items} = py.unpack(${value}, ${target.length}); ${parts.join(" ")}`;
  }

  /** The context with the variables of this scope on top, for another template or a scoped block. */
  private contextOf(scope: Scope): string {
    const variables = [...scope.variables].filter(([name]) => name !== "super");
    if (variables.length === 0) return "context";
    return `context.with(new Map()${variables.map(([name, code]) => `.set(${quote(name)}, ${code})`).join("")})`;
  }

  protected compileOutput(node: StatementOf<"Output">, scope: Scope): void {
    const append = `${scope.yieldsToParent ? "if (!parent) " : ""}${this.buffer} +=`;
    for (const child of node.children) {
      if (child.typename !== "TemplateData")
        this.emitAt(node, `${append} ${this.printed(this.used(child, scope), scope)};`);
      else if (child.value) this._emitLine(`${append} ${quote(child.value)};`);
    }
  }

  private printed(value: string, scope: Scope): string {
    return `(${scope.autoescape} ? py.toHtml : py.toText)(${value})`;
  }

  protected compileIf(node: StatementOf<"If">, scope: Scope): void {
    for (const { condition, body } of node.branches) {
      this._emitLine(`if (line = ${condition.lineno}, ${this.condition(condition, scope)}) {`);
      this.compile(body, scope);
      this._emitLine("} else");
    }
    this._emitLine("{");
    if (node.otherwise) this.compile(node.otherwise, scope);
    this._emitLine("}");
  }

  protected compileFor(node: StatementOf<"For">, scope: Scope): void {
    const items = this.hold(node, `py.toList(${this.used(node.items, scope)})`);
    if (!node.recursive) {
      this.emitLoop(node, scope, items);
      return;
    }
    const recurse = this._tmpid();
    this.emitFunction(`const ${recurse} = (items, depth) =>`, node.lineno, () =>
      this.emitLoop(node, { ...scope, inLoop: false }, "items", `, ${recurse}, depth`),
    );
    this._emitLine(`; ${this.buffer} += ${recurse}(${items}, 0);`);
  }

  private emitLoop(node: StatementOf<"For">, outer: Scope, items: string, recursion = ""): void {
    const names = namesIn(node.target);
    const loop = this._tmpid();
    this._emitLine(`const ${loop} = new py.Loop(${items},`);
    if (node.condition) {
      this._emitLine("(item) => {");
      const scope = this.enter(outer, [], names);
      this.emitAt(
        node,
        `${this.assign(node.target, "item", scope)} return ${this.condition(node.condition, scope)}; }`,
      );
    } else this._emitLine("undefined");
    this._emitLine(`${recursion}); while (${loop}.advance()) {`);
    const scope = this.enter({ ...outer, inLoop: true }, assignedIn(node.body), names);
    if (node.readsLoop && !assignedIn(node.body).includes("loop")) scope.variables.set("loop", loop);
    this.emitAt(node, this.assign(node.target, `${loop}.item`, scope));
    this.compile(node.body, scope);
    this._emitLine("}");
    if (!node.otherwise) return;
    this._emitLine(`if (${loop}.index < 0) {`);
    this.emitScoped(node.otherwise, outer);
    this._emitLine("}");
  }

  protected compileJump(node: StatementOf<"Jump">, scope: Scope): void {
    if (!scope.inLoop) throw new TemplateSyntaxError(`"${node.keyword}" stands outside a loop`, node.lineno);
    this._emitLine(`${node.keyword};`);
  }

  protected compileSet(node: StatementOf<"Set">, scope: Scope): void {
    this.emitAt(node, this.assign(node.target, this.expression(node.value, scope), scope));
  }

  protected compileDo(node: StatementOf<"Do">, scope: Scope): void {
    this.emitAt(node, `${this.expression(node.value, scope)};`);
  }

  protected compileCapture(node: StatementOf<"Capture">, scope: Scope): void {
    const output = this._pushBuffer();
    this.emitScoped(node.body, node.target ? { ...scope, yieldsToParent: false } : scope);
    this._popBuffer();
    const value = this.expression(node.value, { ...scope, enclosed: `py.rendered(${output})` });
    this.emitAt(
      node,
      node.target ? this.assign(node.target, value, scope) : `${this.buffer} += ${this.printed(value, scope)};`,
    );
  }

  protected compileWith(node: StatementOf<"With">, outer: Scope): void {
    const names = node.bindings.flatMap(([target]) => namesIn(target));
    const scope = this.enter(outer, assignedIn(node.body), names);
    for (const [target, value] of node.bindings)
      this.emitAt(node, this.assign(target, this.expression(value, outer), scope));
    this.compile(node.body, scope);
  }

  protected compileAutoescape(node: StatementOf<"Autoescape">, scope: Scope): void {
    this.emitScoped(node.body, { ...scope, autoescape: this.hold(node, this.condition(node.enabled, scope)) });
  }

  /** Gives the code that makes the macro. Its function gets the values of the parameters, then of the specials. */
  private emitMacro({ name, parameters, specials, body }: MacroDefinition, lineno: number, outer: Scope): string {
    const render = this._tmpid();
    const names = parameters.map((parameter) => parameter.name);
    this.emitFunction(`const ${render} = (values) =>`, lineno, () => {
      const bound = [...names, ...specials];
      const scope = this.enter({ ...outer, yieldsToParent: false, inLoop: false }, assignedIn(body), bound);
      for (const [index, boundName] of bound.entries()) {
        const fallback = parameters[index]?.fallback;
        const otherwise = fallback ? this.expression(fallback, scope) : "undefined";
        this._emitLine(this.assign(boundName, `${index} in values ? values[${index}] : ${otherwise}`, scope));
      }
      this.compile(body, scope);
    });
    this._emitLine(";");
    return `new py.Macro(${quote(name)}, ${quote(names)}, ${quote(specials)}, ${render})`;
  }

  protected compileMacro(node: StatementOf<"Macro">, scope: Scope): void {
    this._emitLine(this.assign(node.name, this.emitMacro(node, node.lineno, scope), scope));
  }

  protected compileCallBlock(node: StatementOf<"CallBlock">, scope: Scope): void {
    const call = this.expression(node.call, { ...scope, enclosed: this.emitMacro(node.caller, node.lineno, scope) });
    this.emitAt(node, `${this.buffer} += ${this.printed(call, scope)};`);
  }

  /** The body reads every variable from its context, where the tag's own can hide them. */
  protected compileTag({ name, args, body, lineno }: StatementOf<"Tag">, scope: Scope): void {
    const render = body && this._tmpid();
    const remembers = name === REMEMBER;
    if (remembers && !body) throw new TemplateSyntaxError(`"${name}" is never closed`, lineno, `Add {% end${name} %}`);
    if (body) {
      const variables = new Map([...scope.variables].filter(([variable]) => variable === "super" && !remembers));
      this.emitFunction(`const ${render} = (context) =>`, lineno, () =>
        this.emitScoped(body, { ...scope, variables, yieldsToParent: false, inLoop: false }),
      );
      this._emitLine(";");
    }
    const call = remembers
      ? `remembered[${this.remembered++}].render(${this.contextOf(scope)}, ${render})`
      : `py.runTag(runtime.tags.get(${quote(name)}), ${this.contextOf(scope)}, ${render}, ${this.callArguments(args, scope)})`;
    this.emitAt({ lineno }, `${scope.yieldsToParent ? "if (!parent) " : ""}${this.buffer} += ${call};`);
  }

  protected compileBlock(node: StatementOf<"Block">, scope: Scope): void {
    const other = this.blocks.get(node.name);
    if (other) {
      const [first, second] = [other.lineno, node.lineno].sort((a, b) => a - b) as [number, number];
      const fix = `Rename it, or repeat the one on line ${first + 1} with {{ self.${node.name}() }}`;
      throw new TemplateSyntaxError(`The block "${node.name}" is defined twice`, second, fix);
    }
    this.blocks.set(node.name, node);
    const context = node.scoped ? this.contextOf(scope) : "context";
    this.emitAt(
      node,
      `${scope.top ? "if (!parent) " : ""}${this.buffer} += ${context}.renderBlock(${quote(node.name)});`,
    );
  }

  protected compileExtends(node: StatementOf<"Extends">, scope: Scope): void {
    if (!scope.top)
      throw new TemplateSyntaxError('"extends" can only stand at the top level, or in an "if"', node.lineno);
    this.emitAt(node, `if (parent) py.fail("A template can extend only one other");`);
    this._emitLine(`context.lineage.push(parent = runtime.template(${this.defined(node.template, scope)}));`);
  }

  protected compileInclude(node: StatementOf<"Include">, scope: Scope): void {
    const context = node.withContext ? this.contextOf(scope) : "undefined";
    const name = this.defined(node.template, scope);
    this.emitAt(node, `${this.buffer} += runtime.include(${name}, ${context}, ${node.ignoreMissing});`);
  }

  protected compileImport(node: StatementOf<"Import">, scope: Scope): void {
    const context = node.withContext ? this.contextOf(scope) : "undefined";
    const module = this.hold(node, `runtime.module(${this.defined(node.template, scope)}, ${context})`);
    for (const { name, alias } of node.imports) {
      this._emitLine(this.assign(alias, name ? `py.attribute(${module}, ${quote(name)})` : module, scope));
    }
  }
}
