import { fail } from "../errors.ts";
import type { Definitions } from "../python/calls.ts";
import { formatNumber, roundHalfEven } from "../python/number-format.ts";
import { toText } from "../python/printing.ts";
import { isNumeric, isText, isTrue, kindOf, toInteger, toNumber } from "../python/values.ts";

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/;
const PREFIXES: Record<number, string> = { 2: "0b", 8: "0o", 16: "0x" };

function numeral(value: unknown): string {
  return toText(value)
    .trim()
    .toLowerCase()
    .replace(/(?<=\w)_(?=\w)/g, "");
}

/** Python's `float`, or `undefined` where that fails. */
function readFloat(value: unknown): number | undefined {
  if (isNumeric(value)) return Number(value);
  if (value === undefined) fail("Cannot make a number of an undefined value", "Put |default(0) before this filter");
  if (!isText(value)) return undefined;
  const text = numeral(value);
  if (/^[-+]?inf(?:inity)?$/.test(text)) return Number(text.replace(/inf.*/, "Infinity"));
  return DECIMAL.test(text) ? Number(text) : undefined;
}

function readInteger(value: unknown, base: number): number | undefined {
  if (isText(value) && base !== 10) {
    const [, sign, digits = ""] = new RegExp(`^([-+]?)(?:${PREFIXES[base] ?? ""})?(\\w+)$`).exec(numeral(value)) ?? [];
    const valid = digits && [...digits].every((digit) => Number.parseInt(digit, 36) < base);
    if (valid) return Number.parseInt(sign + digits, base);
  }
  const number = readFloat(value);
  return Number.isFinite(number) ? Math.trunc(number as number) : undefined;
}

function round(value: unknown, precision: unknown = 0, method: unknown = "common"): number {
  const digits = toInteger(precision);
  if (method === "common") return roundHalfEven(toNumber(value), digits);
  if (method !== "ceil" && method !== "floor") fail('The method of "round" is "common", "ceil" or "floor"');
  return Math[method](toNumber(value) * 10 ** digits) / 10 ** digits;
}

function fileSize(value: unknown, binary: unknown): string {
  const bytes = readFloat(value) ?? fail(`Expected a number of bytes, but got ${kindOf(value)}`);
  const base = isTrue(binary) ? 1024 : 1000;
  if (bytes < base) return bytes === 1 ? "1 Byte" : `${Math.trunc(bytes)} Bytes`;
  let power = 1;
  while (power < 8 && bytes >= base ** (power + 1)) power++;
  const unit = isTrue(binary) ? `${"KMGTPEZY"[power - 1]}iB` : `${"kMGTPEZY"[power - 1]}B`;
  return `${formatNumber(bytes / base ** power, { type: "f", precision: 1 })} ${unit}`;
}

export const NUMBER_FILTERS: Definitions = {
  "abs(x)": (value) => Math.abs(toNumber(value)),
  "float(value, default?)": (value, fallback = 0) => readFloat(value) ?? fallback,
  "int(value, default?, base?)": (value, fallback = 0, base = 10) => readInteger(value, toInteger(base)) ?? fallback,
  "round(value, precision?, method?)": round,
  "filesizeformat(value, binary?)": fileSize,
};
