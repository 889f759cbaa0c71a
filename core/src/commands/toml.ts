import { stringify } from "smol-toml";
import { isRecord, mapLeaves } from "../data/records.ts";

type Values = Record<string, unknown>;

const SCHEMA_COMMENT = "#:schema ./node_modules/@site/core/settings.schema.json";

const isSection = (value: unknown): boolean =>
  isRecord(value) || (Array.isArray(value) && value.length > 0 && value.every(isRecord));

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

function section(values: Values, name: string | undefined): string {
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

/** The text of a `site.config.toml`. */
export function toToml(values: Values, publish: Values | undefined, variables: string[]): string {
  const texts = new Set<unknown>();
  mapLeaves([values, publish], (leaf) => texts.add(leaf));
  let sentinel = "None";
  while (texts.has(sentinel)) sentinel = `<${sentinel}>`;
  const withoutNull = (table: Values): Values => mapLeaves(table, (leaf) => leaf ?? sentinel) as Values;
  // At the top, these names would be taken for tables of the format itself.
  const isReserved = ["META", "PELICAN", "PUBLISH"].some((key) => key in values);
  const environment = [...new Set(variables)];
  const meta = {
    ...(sentinel !== "None" && { null_sentinel: sentinel }),
    ...(environment.length > 0 && { environment }),
  };
  const parts = [
    `${SCHEMA_COMMENT}\n# TOML has no null, so "${sentinel}" stands for it. Put new settings above the first [table].`,
    section(withoutNull(values), isReserved ? "pelican" : undefined),
    publish && section(withoutNull(publish), "publish"),
    Object.keys(meta).length > 0 && section(meta, "meta"),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
