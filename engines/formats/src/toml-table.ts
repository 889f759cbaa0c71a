import { stringify } from "smol-toml";

type Values = Record<string, unknown>;

const isTable = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
const isSection = (value: unknown): boolean =>
  isTable(value) || (Array.isArray(value) && value.length > 0 && value.every(isTable));

/** TOML puts a table's sections after its plain values, which would change the order of a menu. */
function wouldBeReordered(value: unknown): boolean {
  if (!isSection(value)) return false;
  const items = Object.values(value as object);
  return items.some(
    (item, index) => wouldBeReordered(item) || (index > 0 && isSection(items[index - 1]) && !isSection(item)),
  );
}

function inline(value: unknown): string {
  // Beside a value of another type, a table is written on one line.
  return stringify({ v: [value, 0] }).replace(/^v = \[\s*|,\s*0\s*\]\s*$/g, "");
}

/** A TOML table with its keys in their order. Without a `name`, it is the top of a file. */
export function tomlTable(values: Values, name: string | undefined): string {
  const entries = Object.entries(values);
  const inOrder = entries
    .filter(([, value]) => wouldBeReordered(value))
    .map(([key, value]) => `${key} = ${inline(value)}\n`);
  const rest = Object.fromEntries(entries.filter(([, value]) => !wouldBeReordered(value)));
  const header = name ? `[${name}]\n` : "";
  return (
    header +
    inOrder.join("") +
    stringify(name ? { [name]: rest } : rest)
      .replace(`[${name}]`, "")
      .trim()
  );
}
