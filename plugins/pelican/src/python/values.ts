/** Values on their way between the build and Python. What JSON cannot hold is an object with one key, its kind. */
import { type DateTime, readDate, type Settings, safeHtml } from "@site/core";

/** Tells the template engine that a function takes Python's arguments. It also marks the keywords among them. */
const FOR_PYTHON = Symbol.for("site.for-python");
/** Answers `value.name` in a template. */
const ATTRIBUTE = Symbol.for("site.attribute");
const Markup = safeHtml("").constructor;

export type Ask = (action: string, ...args: unknown[]) => unknown;
type Pairs = [unknown, unknown][];

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

const isDate = (value: object): value is DateTime => "isoformat" in value && "timestamp" in value;
const isGroup = (value: object): boolean => ["tag", "category", "author"].includes(Reflect.get(value, "kind"));

/** Calls an object of Python's with a template's arguments. `variables` is for `pass_context`. */
export function call(ask: Ask, target: unknown, args: unknown[], variables?: Record<string, unknown>): unknown {
  const last = args.at(-1);
  const hasKeywords = isRecord(last) && FOR_PYTHON in last;
  const find = variables ? (name: string): unknown => variables[name] : null;
  return ask("call", target, hasKeywords ? args.slice(0, -1) : args, hasKeywords ? last : {}, find);
}

/** Lets templates print `local`, and read its attributes, as they would the object that Python knows by this id. */
export function standFor<Local extends object>(ask: Ask, pythonId: number, local: Local): Local {
  return Object.defineProperties(Object.assign(local, { pythonId }), {
    [FOR_PYTHON]: { value: true, enumerable: true, configurable: true },
    [ATTRIBUTE]: { value: (name: string) => ask("attribute", local, name), enumerable: true, configurable: true },
    toString: { value: () => ask("text", local), configurable: true },
  });
}

class PythonObject {}

export class Values {
  /** The objects of the build that Python knows by number. */
  readonly #objects: object[] = [];
  readonly #numbers = new Map<object, number>();

  constructor(
    readonly ask: Ask,
    readonly settings: Settings,
  ) {}

  pack(value: unknown): unknown {
    if (value === undefined) return { undefined: true };
    if (value === null || (typeof value !== "object" && typeof value !== "function")) return value;
    if (Array.isArray(value)) return value.map((item) => this.pack(item));
    if ("pythonId" in value && typeof value.pythonId === "number") return { python: value.pythonId };
    if (value instanceof Markup) return { markup: String(value) };
    if (value instanceof Map || isRecord(value))
      return { dict: this.pack(value instanceof Map ? [...value] : Object.entries(value)) };
    if (isDate(value)) return { date: value.isoformat() };
    if (!this.#numbers.has(value)) this.#numbers.set(value, this.#objects.push(value) - 1);
    return {
      [typeof value === "function" ? "function" : isGroup(value) ? "group" : "object"]: this.#numbers.get(value),
    };
  }

  unpack(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.unpack(item));
    if (!isRecord(value)) return value;
    const [kind, inner] = Object.entries(value)[0] ?? [];
    switch (kind) {
      case "markup":
        return safeHtml(inner as string);
      case "date":
        return readDate(inner as string, this.settings);
      case "object":
        return this.#objects[inner as number];
      case "python":
        return standFor(this.ask, inner as number, new PythonObject());
      case "callable": {
        const run = (...args: unknown[]): unknown => call(this.ask, run, args);
        return standFor(this.ask, inner as number, run);
      }
      case "tuple": {
        const fields = Object.fromEntries(this.unpack(inner) as Pairs);
        return Object.assign(Object.values(fields), fields);
      }
      case "dict": {
        const pairs = this.unpack(inner) as Pairs;
        // An object would make text of its keys, and sort those that are numbers.
        const isPlain = pairs.every(([key]) => typeof key === "string" && !/^\d+$/.test(key));
        return isPlain ? Object.fromEntries(pairs) : new Map(pairs);
      }
      default:
        return undefined;
    }
  }
}
