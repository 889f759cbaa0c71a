import { Callable, type Definitions, define } from "../python/calls.ts";
import { COMPARISONS } from "../python/comparing.ts";
import { OPERATORS } from "../python/operators.ts";
import { toText } from "../python/printing.ts";
import { isLower, isUpper } from "../python/string-methods.ts";
import { isDict, isIterable, isNumeric, isText, toNumber } from "../python/values.ts";
import { Markup } from "../values.ts";
import type { Registry } from "./filters.ts";

const COMPARISON_NAMES = {
  "==": ["eq", "equalto"],
  "!=": ["ne"],
  "<": ["lt", "lessthan"],
  "<=": ["le"],
  ">": ["gt", "greaterthan"],
  ">=": ["ge"],
};

const COMPARISON_TESTS: Definitions = Object.fromEntries(
  Object.entries(COMPARISON_NAMES).flatMap(([sign, names]) =>
    [sign, ...names].map((name) => [`${name}(a, b)`, COMPARISONS[sign as keyof typeof COMPARISON_NAMES]]),
  ),
);

function remainder(value: unknown, divisor: unknown): unknown {
  return OPERATORS["%"](toNumber(value), divisor, false);
}

export function builtinTests(registry: Registry): Map<string, Callable> {
  return define(COMPARISON_TESTS, {
    "defined(value)": (value) => value !== undefined,
    "undefined(value)": (value) => value === undefined,
    "none(value)": (value) => value === null,
    "true(value)": (value) => value === true,
    "false(value)": (value) => value === false,
    "boolean(value)": (value) => typeof value === "boolean",
    "number(value)": isNumeric,
    "integer(value)": Number.isInteger,
    "float(value)": (value) => typeof value === "number" && !Number.isInteger(value),
    "string(value)": isText,
    "mapping(value)": isDict,
    "iterable(value)": isIterable,
    "sequence(value)": (value) => isIterable(value) && !(value instanceof Set),
    "callable(value)": (value) => typeof value === "function" || value instanceof Callable,
    "escaped(value)": (value) => value instanceof Markup,
    "lower(value)": isLower,
    "upper(value)": isUpper,
    "odd(value)": (value) => remainder(value, 2) === 1,
    "even(value)": (value) => remainder(value, 2) === 0,
    "divisibleby(value, num)": (value, divisor) => remainder(value, divisor) === 0,
    "sameas(value, other)": (value, other) => value === other,
    "in(value, seq)": COMPARISONS.in,
    "filter(value)": (name) => registry.filters.has(toText(name)),
    "test(value)": (name) => registry.tests.has(toText(name)),
  });
}
