import type { Document, Origin } from "./document.ts";

const WORD = /"[^"]*"|'[^']*'|\d+(?:\.\d+)?|[\p{L}_][\p{L}\p{N}_]*|\S/gu;
const MAX_WORDS = 200;
const MAX_LENGTH = 1_000_000;

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

function print(value: unknown): string {
  if (value === undefined) throw new Error("it has no value");
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

function join(parts: unknown[], separator: unknown = ""): string {
  const [texts, between] = [parts.map(print), print(separator)];
  const length = texts.reduce((sum, part) => sum + part.length + between.length, 0);
  if (length > MAX_LENGTH) throw new Error(`its value is longer than ${MAX_LENGTH} characters`);
  return texts.join(between);
}

const FILTERS = new Map<string, (value: unknown, ...args: unknown[]) => unknown>([
  ["upper", (value) => print(value).toUpperCase()],
  ["lower", (value) => print(value).toLowerCase()],
  ["capitalize", (value) => capitalize(print(value))],
  ["title", (value) => print(value).replace(/[^\s-]+/g, capitalize)],
  ["trim", (value) => print(value).trim()],
  ["length", (value) => (Array.isArray(value) ? value : print(value)).length],
  ["default", (value, fallback = "") => value ?? fallback],
  ["join", (value, separator) => join([value].flat(), separator)],
  ["replace", (value, from, to) => join(print(value).split(print(from)), to)],
]);

function lookUp(holder: unknown, key: unknown): unknown {
  const has = typeof holder === "object" && holder !== null && Object.hasOwn(holder, String(key));
  return has ? (holder as Record<string, unknown>)[String(key)] : undefined;
}

/** The part of Jinja that substitutions use: names, strings, numbers, `a.b`, `a[0]`, `+`, `~` and filters. */
function evaluate(expression: string, values: Record<string, unknown>): string {
  const words = expression.match(WORD) ?? [];
  if (words.length > MAX_WORDS) throw new Error(`it has more than ${MAX_WORDS} parts`);
  let at = 0;
  const unexpected = (): Error => new Error(words[at] ? `\`${words[at]}\` is not expected there` : "it ends too soon");

  function skip(...options: string[]): string | undefined {
    return options.includes(words[at] ?? "") ? words[at++] : undefined;
  }
  function closedBy<Value>(value: Value, closing: string): Value {
    if (!skip(closing)) throw unexpected();
    return value;
  }
  function atom(): unknown {
    if (skip("(")) return closedBy(sum(), ")");
    const word = words[at] ?? "";
    if (!/^(?:[\p{L}\d_]|["'].)/su.test(word)) throw unexpected();
    at++;
    if (/^["']/.test(word)) return word.slice(1, -1);
    return /^\d/.test(word) ? Number(word) : lookUp(values, word);
  }
  function filtered(value: unknown): unknown {
    const filter = FILTERS.get(words[at++] ?? "");
    if (!filter) throw new Error(`the only filters are ${[...FILTERS.keys()].join(", ")}`);
    if (!skip("(") || skip(")")) return filter(value);
    const args = [sum()];
    while (skip(",")) args.push(sum());
    return filter(value, ...closedBy(args, ")"));
  }
  function term(): unknown {
    let value = atom();
    for (let sign = skip(".", "[", "|"); sign; sign = skip(".", "[", "|")) {
      value = sign === "|" ? filtered(value) : lookUp(value, sign === "." ? words[at++] : closedBy(sum(), "]"));
    }
    return value;
  }
  function sum(): unknown {
    let value = term();
    for (let sign = skip("+", "~"); sign; sign = skip("+", "~")) {
      const next = term();
      value =
        sign === "+" && typeof value === "number" && typeof next === "number" ? value + next : join([value, next]);
    }
    return value;
  }

  const value = sum();
  if (at < words.length) throw unexpected();
  return print(value);
}

/** The MyST text for `{{ expression }}`, or `undefined` after a warning. */
export function substitute(
  expression: string,
  document: Document,
  origin: Origin,
): { text: string; origin: Origin } | undefined {
  const name = `{{ ${expression.trim()} }}`;
  let text: string;
  try {
    if (origin.within.includes(name)) throw new Error("its value refers to itself");
    text = evaluate(expression, document.reading.options.substitutions);
  } catch (error) {
    const fix = "Values come from `myst_substitutions`, or `substitutions` under `myst` in the front matter.";
    document.warn(origin, `${name} is not replaced: ${(error as Error).message}.`, fix);
    return undefined;
  }
  document.spend(origin, text.length);
  return { text, origin: document.enter(origin, name) };
}
