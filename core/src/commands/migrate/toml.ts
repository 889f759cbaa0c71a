import { tomlTable } from "@site/formats/editing";
import { mapLeaves } from "../../data/records.ts";

type Values = Record<string, unknown>;

const SCHEMA_COMMENT = "#:schema ./node_modules/@site/core/settings.schema.json";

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
    tomlTable(withoutNull(values), isReserved ? "pelican" : undefined),
    publish && tomlTable(withoutNull(publish), "publish"),
    Object.keys(meta).length > 0 && tomlTable(meta, "meta"),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
