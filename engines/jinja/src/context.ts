import { rendered } from "./escaping.ts";
import { Attributes } from "./objects.ts";
import { Callable } from "./python/calls.ts";
import { ATTRIBUTE, type Markup } from "./values.ts";

/** What the compiler makes of a template. */
export interface Template {
  root(context: Context): string;
  /** `level` is the template's place in the lineage, from which `super` goes on. */
  blocks: Map<string, (context: Context, level: number) => string>;
}

export interface Names {
  lookup(name: string): unknown;
}

/** The variables and blocks of a template being rendered. Contexts are chained, and never copied. */
export class Context implements Names {
  constructor(
    private readonly outer: Names,
    /** The template, then its parent, and so on. */
    readonly lineage: Template[],
    /** Its own. Most contexts have none. */
    public variables: Map<string, unknown> | undefined = undefined,
  ) {}

  lookup(name: string): unknown {
    if (this.variables?.has(name)) return this.variables.get(name);
    return name === "self" ? this.self() : this.outer.lookup(name);
  }

  set(name: string, value: unknown): void {
    this.variables ??= new Map();
    this.variables.set(name, value);
  }

  with(variables: Map<string, unknown>): Context {
    return variables.size > 0 ? new Context(this, this.lineage, variables) : this;
  }

  private self(): Attributes {
    return new Attributes((block) => this.blockReference(block, 0), "<TemplateReference>");
  }

  private levelOf(block: string, from: number): number {
    for (let level = from; level < this.lineage.length; level++) {
      if (this.lineage[level]?.blocks.has(block)) return level;
    }
    return -1;
  }

  renderBlock(name: string, level: number = this.levelOf(name, 0)): string {
    return this.lineage[level]?.blocks.get(name)?.(this, level) ?? "";
  }

  blockReference(name: string, from: number): Callable | undefined {
    const level = this.levelOf(name, from);
    return level < 0 ? undefined : new BlockReference(this, name, level);
  }
}

/** `super` and `self.name`. */
class BlockReference extends Callable {
  constructor(
    private readonly context: Context,
    private readonly name: string,
    private readonly level: number,
  ) {
    super();
  }

  invoke(): Markup {
    return rendered(this.context.renderBlock(this.name, this.level));
  }

  override [ATTRIBUTE](name: string): unknown {
    return name === "super" ? this.context.blockReference(this.name, this.level + 1) : undefined;
  }
}
