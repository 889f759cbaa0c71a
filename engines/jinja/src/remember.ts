import { Context } from "./context.ts";

export const REMEMBER = "remember";

/** The variable that the body reads next, and what follows from each of its values. Most only ever have one. */
class Step {
  #others: Map<unknown, Step | string> | undefined;

  constructor(
    readonly name: string,
    readonly value: unknown,
    readonly next: Step | string,
  ) {}

  after(value: unknown): Step | string | undefined {
    return value === this.value ? this.next : this.#others?.get(value);
  }

  add(value: unknown, next: Step | string): void {
    this.#others ??= new Map();
    this.#others.set(value, next);
  }
}

/** One `{% remember %}`. Its body is rendered once for each set of values of the variables that it reads. */
export class Remembered {
  /** Its values are the templates that are being rendered, whose blocks the body may hold. */
  readonly #start = new Step("", Symbol("no template"), "");

  render(context: Context, body: (context: Context) => string): string {
    let last = this.#start;
    let value: unknown = context.lineage[0];
    let known = 0;
    for (let step = last.after(value); step !== undefined; step = last.after(value)) {
      if (typeof step === "string") return step;
      last = step;
      known++;
      value = context.lookup(step.name);
    }
    const read = new Map<string, unknown>();
    const lookup = (name: string): unknown => {
      const found = context.lookup(name);
      read.set(name, found);
      return found;
    };
    const output = body(new Context({ lookup }, context.lineage));
    // With the same values, the body has begun by reading the variables that were just looked up.
    const names = [...read.keys()].slice(known);
    last.add(
      value,
      names.reduceRight<Step | string>((next, name) => new Step(name, read.get(name), next), output),
    );
    return output;
  }
}
