/** Python's format specifications, which `%` and `str.format` share. */
import { fail } from "../errors.ts";
import { toText, withLongExponent } from "./printing.ts";
import { allowedLength, lengthOf, toInteger } from "./values.ts";

export interface Specification {
  fill?: string;
  align?: string;
  sign?: string;
  alternate?: boolean;
  width?: number;
  grouping?: string;
  precision?: number;
  type?: string;
}

const RADIXES: Record<string, number> = { d: 10, b: 2, o: 8, x: 16 };

/** Digits of a positive number. JavaScript rounds an exact half up, and Python to even. */
function rounded(number: number, method: "toFixed" | "toExponential", precision: number): string {
  const digits = Math.min(precision, 60);
  const tie = /^(.*[02468])\.?50{39}(e.*)?$/.exec(number[method](digits + 40));
  return tie ? `${tie[1]}${tie[2] ?? ""}` : number[method](digits);
}

/** Python's `round`. */
export function roundHalfEven(number: number, digits: number): number {
  if (digits < 0) return roundHalfEven(number / 10 ** -digits, 0) * 10 ** -digits;
  return Math.sign(number) * Number(rounded(Math.abs(number), "toFixed", digits));
}

function general(number: number, precision: number, keepZeros: boolean): string {
  const scientific = rounded(number, "toExponential", precision - 1);
  const exponent = Number(scientific.split("e")[1]);
  const text =
    exponent < -4 || exponent >= precision ? scientific : rounded(number, "toFixed", precision - 1 - exponent);
  return withLongExponent(keepZeros ? text : text.replace(/(?:\.0*|(\.\d*[1-9])0*)(?=e|$)/, "$1"));
}

function digitsOf(number: number, type: string, { precision, alternate = false }: Specification): string {
  if (!Number.isFinite(number)) return toText(number);
  const radix = RADIXES[type];
  if (radix)
    return BigInt(toInteger(number))
      .toString(radix)
      .padStart(precision ?? 0, "0");
  if (type === "f") return rounded(number, "toFixed", precision ?? 6);
  if (type === "%") return `${rounded(number * 100, "toFixed", precision ?? 6)}%`;
  if (type === "e") return withLongExponent(rounded(number, "toExponential", precision ?? 6));
  if (type === "c") return String.fromCodePoint(toInteger(number));
  if (type !== "g" && type !== "n" && type !== "") fail(`A number cannot be formatted with "${type}"`);
  return type !== "g" && precision === undefined
    ? toText(number)
    : general(number, Math.max(1, precision ?? 6), alternate);
}

export function pad(text: string, { fill = " ", align, width = 0 }: Specification): string {
  const room = allowedLength(width - lengthOf(text));
  const before = align === ">" ? room : align === "^" ? Math.floor(room / 2) : 0;
  return fill.repeat(before) + text + fill.repeat(room - before);
}

export function formatNumber(number: number, specification: Specification): string {
  const { type = "", sign = "-", align = ">", grouping, alternate, width = 0, fill } = specification;
  const kind = type.toLowerCase();
  const base = alternate && /[box]/.test(kind) ? `0${kind}` : "";
  const prefix = (number < 0 ? "-" : sign.replace("-", "")) + base;
  let digits = digitsOf(Math.abs(number), kind, specification);
  if (grouping) {
    const [start, group] = /[box]/.test(kind) ? [/^\w+/, /\B(?=(?:.{4})+$)/g] : [/^\d+/, /\B(?=(?:.{3})+$)/g];
    digits = digits.replace(start, (whole) => whole.replace(group, grouping));
  }
  const cased = (text: string): string => (type === kind ? text : text.toUpperCase());
  if (align !== "=") return pad(cased(prefix + digits), { fill, align, width });
  return cased(prefix) + pad(cased(digits), { fill, align: ">", width: width - prefix.length });
}
