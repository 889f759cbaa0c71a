import { fail } from "../errors.ts";
import { joinMarkup, like, seenWith } from "../escaping.ts";
import { ARITHMETIC, type TemplateValue } from "../values.ts";
import { percentFormat } from "./formatting.ts";
import { toText } from "./printing.ts";
import { allowedLength, isNumeric, isText, kindOf, toInteger } from "./values.ts";

type Operator = (left: unknown, right: unknown, autoescape: boolean) => unknown;

/** An operator on numbers. `onOthers` gives `undefined` for operands that it has no meaning for. */
function operator(sign: string, onNumbers: (a: number, b: number) => number, onOthers?: Operator): Operator {
  return (a, b, autoescape) => {
    if (isNumeric(a) && isNumeric(b)) return onNumbers(Number(a), Number(b));
    const result = onOthers?.(seenWith(autoescape, a), seenWith(autoescape, b), autoescape);
    if (result !== undefined) return result;
    const fix = sign === "+" && (isText(a) || isText(b)) ? 'Join them with "~", which makes text of both' : undefined;
    return fail(`Cannot apply "${sign}" to ${kindOf(a)} and ${kindOf(b)}`, fix);
  };
}

function divisor(number: number): number {
  return number === 0 ? fail("Division by zero") : number;
}

function remainder(a: number, b: number): number {
  const rest = a % divisor(b);
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

function concatenate(a: unknown, b: unknown): unknown {
  if (typeof a === "string" && typeof b === "string") return a + b;
  if (isText(a) && isText(b)) return joinMarkup([a, b]);
  if (Array.isArray(a) && Array.isArray(b)) return [...a, ...b];
  return (a as TemplateValue)?.[ARITHMETIC]?.("+", b);
}

function repeat(a: unknown, b: unknown): unknown {
  const [value, count] = isNumeric(a) ? [b, a] : [a, b];
  if (!isNumeric(count) || !(isText(value) || Array.isArray(value))) return undefined;
  const items = isText(value) ? value.toString() : value;
  const length = allowedLength(items.length * toInteger(count));
  if (typeof items === "string") return like(value, "".padEnd(length, items));
  return Array.from({ length }, (_, index) => items[index % items.length]);
}

export const OPERATORS = {
  "+": operator("+", (a, b) => a + b, concatenate),
  "-": operator(
    "-",
    (a, b) => a - b,
    (a, b) => (a as TemplateValue)?.[ARITHMETIC]?.("-", b),
  ),
  "*": operator("*", (a, b) => a * b, repeat),
  "/": operator("/", (a, b) => a / divisor(b)),
  "//": operator("//", (a, b) => Math.round((a - remainder(a, b)) / b)),
  "%": operator("%", remainder, (a, b) => (isText(a) ? percentFormat(a, b) : undefined)),
  "**": operator("**", (a, b) => a ** b),
  "~": (a, b, autoescape) => (autoescape ? joinMarkup([a, b]) : toText(a) + toText(b)),
} satisfies Record<string, Operator>;
