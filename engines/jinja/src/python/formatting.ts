/** `text % values` and `text.format(values)`. Where the text is markup, the values are escaped. */

import { fail } from "../errors.ts";
import { like, partOf } from "../escaping.ts";
import { Markup } from "../values.ts";
import { call } from "./calls.ts";
import { contains, valueAt } from "./comparing.ts";
import { formatNumber, pad, type Specification } from "./number-format.ts";
import { represent, representInAscii, toText } from "./printing.ts";
import { isDict, isNumeric, kindOf, type Text, toInteger, toNumber } from "./values.ts";

const PERCENT_FIELD = /%(?:\(([^()]*)\))?([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?[hlL]?(.?)/gs;
const BRACE_FIELD = /\{\{|\}\}|\{([^{}!:]*)(?:!([rsa]))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}]/g;
const SPECIFICATION = /^(?:(.)?([<>=^]))?([-+ ])?(#)?(0)?(\d+)?([,_])?(?:\.(\d+))?([a-zA-Z%])?$/su;
const CONVERSIONS: Record<string, (value: unknown) => unknown> = {
  s: (value) => value,
  r: represent,
  a: representInAscii,
};

function formatText(template: unknown, value: unknown, specification: Specification): string {
  const { precision, width } = specification;
  if (precision === undefined && !width) return partOf(template, value);
  return partOf(template, like(value, pad([...toText(value)].slice(0, precision).join(""), specification)));
}

export function percentFormat(template: unknown, operand: unknown): Text {
  const text = toText(template);
  // Tuples are lists here, so a list is taken for one value only where it cannot be the values.
  const isTuple =
    Array.isArray(operand) && (operand.length < 2 || text.replaceAll("%%", "").split(/[%*]/).length !== 2);
  const values = isTuple ? [...operand] : [operand];
  const next = (): unknown => (values.length > 0 ? values.shift() : fail(`Too few values for the format "${text}"`));
  const named = (key: string): unknown =>
    isDict(operand) && contains(operand, key) ? valueAt(operand, key) : fail(`No value for "${key}" in "${text}"`);
  const size = (digits?: string): number | undefined =>
    digits === "*" ? toInteger(next()) : digits === undefined ? undefined : Number(digits);

  const result = text.replace(PERCENT_FIELD, (field, key, flags: string, width, precision, type: string) => {
    if (field === "%%") return "%";
    if (!/[srdiuacoxXeEfFgG]/.test(type))
      fail(`"${field}" in "${text}" is not a format`, 'Write "%%" for a per cent sign');
    const layout = { width: size(width), precision: size(precision), align: flags.includes("-") ? "<" : ">" };
    const value = key === undefined ? next() : named(key);
    const convert = CONVERSIONS[type === "c" && !isNumeric(value) ? "s" : type];
    if (convert) return formatText(template, convert(value), layout);
    const whole = "diu".includes(type);
    const number = formatNumber(whole ? Math.trunc(toNumber(value)) : toNumber(value), {
      ...layout,
      ...(flags.includes("0") && layout.align === ">" && { fill: "0", align: "=" }),
      sign: ["+", " "].find((sign) => flags.includes(sign)),
      alternate: flags.includes("#"),
      type: whole ? "d" : type,
    });
    return partOf(template, number);
  });
  if (values.length > 0 && !isDict(operand) && operand !== undefined) fail(`Too many values for the format "${text}"`);
  return like(template, result);
}

/** Passed in, as looking up `format` on a string is what leads here. */
interface Lookups {
  attribute(owner: unknown, name: string): unknown;
  item(owner: unknown, key: unknown): unknown;
}

function formatField(template: unknown, value: unknown, text: string, lookups: Lookups): string {
  if (!text) return partOf(template, value);
  const strftime = lookups.attribute(value, "strftime");
  if (strftime) return partOf(template, call(strftime, [text], undefined, false));
  const [, fill, align, sign, alternate, zero, width, grouping, precision, type] =
    SPECIFICATION.exec(text) ?? fail(`"${text}" is not a format specification`);
  const specification = {
    fill: fill ?? zero,
    align,
    sign,
    alternate: Boolean(alternate),
    width: Number(width ?? 0),
    grouping,
    precision: precision === undefined ? undefined : Number(precision),
    type,
  };
  if (isNumeric(value)) {
    return partOf(template, formatNumber(Number(value), { ...specification, align: align ?? (zero && "=") }));
  }
  if (type && type !== "s") fail(`Cannot format ${kindOf(value)} with "${text}"`);
  return formatText(template, value, specification);
}

export function braceFormat(
  template: unknown,
  args: unknown[],
  keywords: Map<unknown, unknown>,
  lookups: Lookups,
): Text {
  const source = toText(template);
  let position = 0;
  const resolve = (path: string): unknown => {
    const [name = ""] = path.split(/[.[]/);
    const index = name === "" ? position++ : Number(name);
    if (!(index in args) && !keywords.has(name)) fail(`No value for {${name}} in "${source}"`);
    let value = index in args ? args[index] : keywords.get(name);
    for (const [, attribute, key = ""] of path.matchAll(/\.([^.[]+)|\[([^[\]]*)\]/g)) {
      value = attribute
        ? lookups.attribute(value, attribute)
        : lookups.item(value, /^\d+$/.test(key) ? Number(key) : key);
    }
    return value;
  };
  const fill = (text: string): string =>
    text.replace(BRACE_FIELD, (field, path?: string, conversion?: string, specification = "") => {
      if (path === undefined) return field[1] ?? fail(`A single "${field}" in the format "${source}"`, "Double it");
      const value = resolve(path);
      const converted = conversion ? CONVERSIONS[conversion]?.(value) : value;
      const shown = conversion && !(converted instanceof Markup) ? toText(converted) : converted;
      return formatField(template, shown, fill(specification), lookups);
    });
  return like(template, fill(source));
}
