import { memoised } from "./words.ts";

const PIECE = /\{\{|\}\}|\{([^{}:!]*)(?:![rs])?(?::([^{}]*))?\}|[^{}]+|[{}]/g;
const SPECIFICATION = /^(?:(.)?([<>^]))?(0)?(\d*)(?:\.(\d+))?[ds]?$/;

function format(value: unknown, specification: string | undefined): string {
  if (!specification) return value === null ? "None" : String(value);
  const date = value as { strftime?(format: string): string } | null;
  if (date?.strftime) return date.strftime(specification);
  const [, fill, align, zero, width = 0, precision] = SPECIFICATION.exec(specification) ?? [];
  const text = String(value).slice(0, precision ? Number(precision) : undefined);
  const padding = fill ?? zero ?? " ";
  return align === ">" || (!align && typeof value === "number")
    ? text.padStart(Number(width), padding)
    : text.padEnd(Number(width), padding);
}

interface Field {
  written: string;
  name: string;
  /** What follows the name in `{date.year}`. */
  steps: string[];
  specification: string | undefined;
}

const piecesOf = memoised((pattern): (string | Field)[] =>
  [...pattern.matchAll(PIECE)].map(([text, written, specification]) => {
    if (written === undefined) return text === "{{" || text === "}}" ? text.charAt(0) : text;
    const [name = "", ...steps] = written.match(/[^.[\]]+/g) ?? [];
    return { written, name, steps, specification };
  }),
);

/** Fills a pattern such as `{date:%Y}/{slug}.html`, as Python's `format` does. `onMissing` gets a field that has no value. */
export function pythonFormat(
  pattern: string,
  lookUp: (name: string) => unknown,
  onMissing: (field: string) => never,
): string {
  let filled = "";
  const pieces = piecesOf(pattern);
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as string | Field;
    if (typeof piece === "string") {
      filled += piece;
      continue;
    }
    let value = lookUp(piece.name);
    if (piece.steps.length > 0)
      for (const step of piece.steps) value = (value as Record<string, unknown> | undefined)?.[step];
    if (value === undefined || typeof value === "function") onMissing(piece.written);
    filled += format(value, piece.specification);
  }
  return filled;
}
