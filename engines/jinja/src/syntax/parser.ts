import type { TagUses } from "./added-tags.ts";
import { ExpressionParser } from "./expression-parser.ts";
import type { Arguments, Body, Expression, MacroDefinition, Statement, Target } from "./nodes.ts";
import type { Token } from "./nunjucks.ts";
import type { Tokenizer } from "./tokenizer.ts";
import { translation } from "./translation.ts";

const MACRO_SPECIALS = ["caller", "varargs", "kwargs"];

/** Jinja's tags, with those of the extensions `do`, `loopcontrols` and `i18n`. */
export class Parser extends ExpressionParser {
  private readonly openTags: Token[] = [];

  constructor(
    tokens: Tokenizer,
    private readonly addedTags: TagUses,
  ) {
    super(tokens);
  }

  protected override parseStatement(): Statement | null {
    const tag = this.peekToken();
    if (tag.type !== "symbol") this.unexpected("the name of a tag");
    if (this.breakOnBlocks?.includes(tag.value)) return null;
    this.openTags.push(this.nextToken());
    const statement = this.nested(() => this.parseTag(tag));
    this.openTags.pop();
    this.endTag();
    return statement;
  }

  protected override advanceAfterVariableEnd(): void {
    if (!this.skipValue("variable-end", "")) this.unexpected("the end of the expression");
  }

  private endTag(): void {
    if (!this.skipValue("block-end", "")) this.unexpected("the end of the tag");
  }

  /** Parses from after a tag's name up to the end of its last tag, which is left for the caller. */
  private parseTag({ value: name, lineno }: Token): Statement {
    switch (name) {
      case "if":
        return this.parseIf(lineno);
      case "for":
        return this.parseFor(lineno);
      case "break":
      case "continue":
        return { typename: "Jump", lineno, keyword: name };
      case "set":
        return this.parseSet(lineno);
      case "filter":
        return this.parseCapture(this.parseOneFilter({ typename: "Enclosed", lineno }), "endfilter");
      case "with":
        return this.parseWith(lineno);
      case "autoescape":
        return { typename: "Autoescape", lineno, enabled: this.parseSingle(), body: this.parseBody("endautoescape") };
      case "do":
        return { typename: "Do", lineno, value: this.parseExpression() };
      case "print":
        return { typename: "Output", lineno, children: [this.parseSingle()] };
      case "macro":
        return { typename: "Macro", lineno, ...this.parseMacro(this.parseName(), this.parseParameters(), "endmacro") };
      case "call":
        return this.parseCallBlock(lineno);
      case "block":
        return this.parseBlock(lineno);
      case "extends":
        return { typename: "Extends", lineno, template: this.parseSingle() };
      case "include":
        return this.parseInclude(lineno);
      case "import":
      case "from":
        return this.parseImport(lineno, name);
      case "trans":
        return this.parseTrans(lineno);
      default:
        return this.addedTags.has(name) ? this.parseAddedTag(name, lineno) : this.unknownTag(name, lineno);
    }
  }

  /** Named arguments may come before the others, and commas are optional. */
  private parseAddedTag(name: string, lineno: number): Statement {
    const hasBody = this.addedTags.get(name)?.shift();
    const args: Arguments = { positional: [], keywords: [] };
    while (!this.at("block-end")) {
      const value = this.parseSingle();
      if (value.typename === "Symbol" && this.skipOperator("="))
        args.keywords.push({ name: value.value, value: this.parseSingle() });
      else args.positional.push({ value });
      this.skipOperator(",");
    }
    // The tag's function may read `loop`.
    this.namesRead.push("loop");
    return { typename: "Tag", lineno, name, args, body: hasBody ? this.parseBody(`end${name}`) : undefined };
  }

  private unknownTag(name: string, lineno: number): never {
    if (!/^(?:end|elif$|else|pluralize$)/.test(name)) {
      this.fail(`Unknown tag "${name}"`, lineno, "Check the spelling, or install the plugin that adds the tag");
    }
    const open = this.openTags.at(-2);
    const fix =
      open && `The "${open.value}" on line ${open.lineno + 1} is still open, and needs {% end${open.value} %}`;
    this.fail(`Unexpected tag "${name}"`, lineno, fix ?? "Remove it, or add the tag that it belongs to");
  }

  /** Ends the current tag and parses up to one of `ends`, whose name is the next token. */
  private parseSection(...ends: string[]): Body {
    this.skipOperator(":");
    this.endTag();
    const body = this.parseUntilBlocks(...ends);
    const open = this.openTags.at(-1) as Token;
    if (!this.peekToken()) this.fail(`This "${open.value}" is never closed`, open.lineno, `Add {% end${open.value} %}`);
    return body;
  }

  private parseBody(end: string): Body {
    const body = this.parseSection(end);
    this.nextToken();
    return body;
  }

  private parseTarget(): Target {
    const parseOne = (): Target => {
      if (this.skipOperator("(")) {
        const inner = this.nested(() => this.parseTarget());
        this.require("operator", ")");
        return inner;
      }
      const name = this.parseName();
      return this.skipOperator(".") ? { namespace: name, name: this.parseName() } : name;
    };
    const first = parseOne();
    if (!this.at("operator", ",")) return first;
    const targets = [first];
    while (this.skipOperator(",") && !this.at("operator", ")") && !this.at("symbol", "in")) targets.push(parseOne());
    return targets;
  }

  private parseIf(lineno: number): Statement {
    const branches = [];
    let next: string;
    do {
      branches.push({ condition: this.parseExpression(), body: this.parseSection("elif", "else", "endif") });
      next = this.parseName();
    } while (next === "elif");
    return { typename: "If", lineno, branches, otherwise: next === "else" ? this.parseBody("endif") : undefined };
  }

  private parseFor(lineno: number): Statement {
    const target = this.parseTarget();
    this.require("symbol", "in");
    const items = this.parseExpression(() => this.parseOr());
    const condition = this.skipSymbol("if") ? this.parseSingle() : undefined;
    const recursive = this.skipSymbol("recursive");
    const namesBefore = this.namesRead.length;
    const body = this.parseSection("else", "endfor");
    const readsLoop = recursive || this.namesRead.includes("loop", namesBefore);
    const otherwise = this.parseName() === "else" ? this.parseBody("endfor") : undefined;
    return { typename: "For", lineno, target, items, condition, recursive, readsLoop, body, otherwise };
  }

  private parseSet(lineno: number): Statement {
    const target = this.parseTarget();
    if (this.skipOperator("=")) return { typename: "Set", lineno, target, value: this.parseExpression() };
    return this.parseCapture({ typename: "Enclosed", lineno }, "endset", target);
  }

  private parseCapture(start: Expression, end: string, target?: Target): Statement {
    const value = this.parseFilter(start);
    return { typename: "Capture", lineno: start.lineno, target, value, body: this.parseBody(end) };
  }

  private parseWith(lineno: number): Statement {
    const bindings: [Target, Expression][] = [];
    while (!this.at("block-end")) {
      if (bindings.length > 0) this.require("operator", ",");
      const target = this.parseTarget();
      this.require("operator", "=");
      bindings.push([target, this.parseSingle()]);
    }
    return { typename: "With", lineno, bindings, body: this.parseBody("endwith") };
  }

  private parseParameters(): MacroDefinition["parameters"] {
    this.require("operator", "(");
    return this.parseUntil(")", () => ({
      name: this.parseName(),
      fallback: this.skipOperator("=") ? this.parseSingle() : undefined,
    }));
  }

  private parseMacro(name: string, parameters: MacroDefinition["parameters"], end: string): MacroDefinition {
    const namesBefore = this.namesRead.length;
    const body = this.parseBody(end);
    const specials = MACRO_SPECIALS.filter(
      (special) => this.namesRead.includes(special, namesBefore) && !parameters.some((one) => one.name === special),
    );
    return { name, parameters, specials, body };
  }

  private parseCallBlock(lineno: number): Statement {
    const parameters = this.at("operator", "(") ? this.parseParameters() : [];
    const call = this.parseSingle();
    if (call.typename !== "Call") this.fail("Expected a call of a macro", lineno, "Write {% call name() %}");
    call.args.keywords.push({ name: "caller", value: { typename: "Enclosed", lineno } });
    return { typename: "CallBlock", lineno, call, caller: this.parseMacro("caller", parameters, "endcall") };
  }

  private parseBlock(lineno: number): Statement {
    const name = this.parseName();
    if (this.at("operator", "-")) this.fail("The name of a block cannot hold a hyphen", lineno, "Use an underscore");
    const scoped = this.skipSymbol("scoped");
    // What overrides the block may read `loop`.
    if (scoped) this.namesRead.push("loop");
    const required = this.skipSymbol("required");
    const body = this.parseBody("endblock");
    this.skipSymbol(name);
    return { typename: "Block", lineno, name, scoped, required, body };
  }

  private parseInclude(lineno: number): Statement {
    const template = this.parseSingle();
    const ignoreMissing = this.skipSymbol("ignore");
    if (ignoreMissing) this.require("symbol", "missing");
    return { typename: "Include", lineno, template, ignoreMissing, withContext: this.parseWithContext() ?? true };
  }

  private parseImport(lineno: number, tag: "import" | "from"): Statement {
    const template = this.parseSingle();
    this.require("symbol", tag === "import" ? "as" : "import");
    const imports = [];
    do {
      const name = this.parseName();
      if (tag === "import") imports.push({ alias: name });
      else if (name.startsWith("_")) this.fail(`"${name}" starts with an underscore, so it is private`, lineno);
      else imports.push({ name, alias: this.skipSymbol("as") ? this.parseName() : name });
    } while (tag === "from" && this.skipOperator(",") && !this.at("symbol", "with", "without"));
    return { typename: "Import", lineno, template, imports, withContext: this.parseWithContext() ?? false };
  }

  private parseTrans(lineno: number): Statement {
    const variables = new Map<string, Expression>();
    let trimmed = false;
    const context = this.at("string") ? this.nextToken().value : undefined;
    while (this.at("symbol")) {
      const name = this.parseName();
      if (this.skipOperator("=")) variables.set(name, this.parseSingle());
      else if (name === "trimmed" || name === "notrimmed") trimmed = name === "trimmed";
      else variables.set(name, { typename: "Symbol", lineno, value: name });
      this.skipOperator(",");
    }
    const forms = [this.parseSection("pluralize", "endtrans")];
    let counter: string | undefined;
    if (this.parseName() === "pluralize") {
      if (this.at("symbol")) counter = this.parseName();
      forms.push(this.parseBody("endtrans"));
    }
    return {
      typename: "Output",
      lineno,
      children: [translation({ lineno, forms, variables, counter, trimmed, context })],
    };
  }
}
