import { Context } from "./context.ts";

export const REMEMBER = "remember";

/** Either the output, or the next variable that the body reads and what follows from each of its values. */
type Step = string | { name: string; byValue: Map<unknown, Step> };

/** One `{% remember %}`. Its body is rendered once for each set of values of the variables that it reads. */
export class Remembered {
  /** By the template that is being rendered, whose blocks the body may hold. */
  readonly #starts = new Map<unknown, Step>();

  render(context: Context, body: (context: Context) => string): string {
    let [steps, key]: [Map<unknown, Step>, unknown] = [this.#starts, context.lineage[0]];
    for (let step = steps.get(key); step !== undefined; step = step.byValue.get(context.lookup(step.name)))
      if (typeof step === "string") return step;

    const read = new Map<string, unknown>();
    const lookup = (name: string): unknown => read.set(name, context.lookup(name)).get(name);
    const output = body(new Context({ lookup }, context.lineage));
    for (const [name, value] of read) {
      const known = steps.get(key);
      const step = typeof known === "object" && known.name === name ? known : { name, byValue: new Map() };
      steps.set(key, step);
      [steps, key] = [step.byValue, value];
    }
    steps.set(key, output);
    return output;
  }
}
