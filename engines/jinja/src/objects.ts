/** The objects that Jinja's own tags hand to a template. */

import { fail } from "./errors.ts";
import { rendered } from "./escaping.ts";
import { Callable, define, type Keywords, Method, placeKeywords, wrongArguments } from "./python/calls.ts";
import { dictOf, equals } from "./python/comparing.ts";
import { kindOf, toList } from "./python/values.ts";
import { ATTRIBUTE, type Markup } from "./values.ts";

/** Named values that print as given text: an imported template, a cycler, a namespace. */
export class Attributes {
  constructor(
    private readonly find: (name: string) => unknown,
    private readonly text: string,
  ) {}

  [ATTRIBUTE](name: string): unknown {
    return this.find(name);
  }

  toString(): string {
    return this.text;
  }
}

export class Namespace extends Attributes {
  constructor(readonly values: Map<unknown, unknown>) {
    super((name) => values.get(name), "<Namespace>");
  }
}

export function setAttribute(owner: unknown, name: string, value: unknown): void {
  if (!(owner instanceof Namespace)) {
    fail(`Cannot set "${name}" on ${kindOf(owner)}`, "Only a namespace can be assigned to: {% set ns = namespace() %}");
  }
  owner.values.set(name, value);
}

export class Macro extends Callable {
  constructor(
    private readonly name: string,
    private readonly parameters: string[],
    private readonly specials: string[],
    /** Gets the values of the parameters, with holes for those not given, and then of the specials. */
    private readonly render: (values: unknown[]) => string,
  ) {
    super();
  }

  invoke(values: unknown[], keywords: Keywords | undefined): Markup {
    const { name, parameters, specials } = this;
    if (!keywords && specials.length === 0 && values.length <= parameters.length) return rendered(this.render(values));
    const varargs = values.splice(parameters.length);
    if (varargs.length > 0 && !specials.includes("varargs")) wrongArguments(name, parameters, "got too many arguments");
    const rest = keywords && placeKeywords(name, parameters, values, keywords);
    for (const [index, special] of specials.entries()) {
      const at = parameters.length + index;
      if (special === "caller") {
        values[at] = rest?.get(special);
        rest?.delete(special);
      } else values[at] = special === "varargs" ? varargs : dictOf(rest ?? []);
    }
    if (rest?.size && !specials.includes("kwargs")) {
      wrongArguments(name, parameters, `has no parameter "${[...rest.keys()][0]}"`);
    }
    return rendered(this.render(values));
  }

  override [ATTRIBUTE](name: string): unknown {
    if (name === "name") return this.name;
    if (name === "arguments") return [...this.parameters];
    return /^(?:caller|catch_(?:var|kw)args)$/.test(name)
      ? this.specials.includes(name.replace("catch_", ""))
      : undefined;
  }
}

const LOOP_METHODS = define({
  "cycle(self, *)": (loop, ...values) =>
    values.length > 0
      ? values[(loop as Loop).index % values.length]
      : fail("loop.cycle() needs values to cycle through"),
  "changed(self, *)": (loop, ...values) => (loop as Loop).changed(values),
});

export class Loop extends Callable {
  index = -1;
  item: unknown;
  private readonly items: unknown[];
  private examined = 0;
  private lastSeen: unknown[] | undefined;

  constructor(
    private readonly candidates: unknown[],
    private readonly accepts?: (item: unknown) => boolean,
    private readonly recurse?: (items: unknown[], depth: number) => string,
    private readonly depth = 0,
  ) {
    super();
    this.items = accepts ? [] : candidates;
  }

  advance(): boolean {
    if (!this.reaches(this.index + 1)) return false;
    this.item = this.items[++this.index];
    return true;
  }

  /** The loop's `if` is tried as late as possible, since it may read what the body changes. */
  private reaches(index: number): boolean {
    while (this.accepts && index >= this.items.length && this.examined < this.candidates.length) {
      const candidate = this.candidates[this.examined++];
      if (this.accepts(candidate)) this.items.push(candidate);
    }
    return index < this.items.length;
  }

  private get length(): number {
    this.reaches(Number.POSITIVE_INFINITY);
    return this.items.length;
  }

  changed(values: unknown[]): boolean {
    const same = equals(values, this.lastSeen);
    this.lastSeen = values;
    return !same;
  }

  invoke([items]: unknown[]): Markup {
    if (!this.recurse) fail("This loop cannot be called", 'Add "recursive" at the end of its "for" tag');
    return rendered(this.recurse(toList(items), this.depth + 1));
  }

  override [ATTRIBUTE](name: string): unknown {
    const { index } = this;
    switch (name) {
      case "index":
        return index + 1;
      case "index0":
        return index;
      case "first":
        return index === 0;
      case "last":
        return !this.reaches(index + 1);
      case "length":
        return this.length;
      case "revindex":
        return this.length - index;
      case "revindex0":
        return this.length - index - 1;
      case "previtem":
        return this.items[index - 1];
      case "nextitem":
        return this.reaches(index + 1) ? this.items[index + 1] : undefined;
      case "depth":
        return this.depth + 1;
      case "depth0":
        return this.depth;
      default: {
        const method = LOOP_METHODS.get(name);
        return method && new Method(method, this);
      }
    }
  }
}
