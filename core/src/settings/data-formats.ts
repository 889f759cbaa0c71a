import { DateTime, ENGLISH, parseDate, TimeZone } from "@site/dates";
import { parseJson, parseToml, parseYaml } from "@site/formats";
import { mapLeaves } from "../data/records.ts";
import { readTextFile } from "../files/text-file.ts";

/** A date among the settings, as templates expect one. A time of day alone stays text. */
export function dateFromSettings(iso: string): DateTime | string {
  const date = parseDate(iso, ENGLISH, null);
  return date ? DateTime.fromClock(date.fields, new TimeZone(date.offset ?? 0), ENGLISH, !iso.includes("T")) : iso;
}

export async function readToml(file: string): Promise<unknown> {
  const data = await parseToml(readTextFile(file), file);
  return mapLeaves(data, (leaf) => (leaf instanceof Date ? dateFromSettings(leaf.toISOString()) : leaf));
}

export function readYaml(file: string): Promise<unknown> {
  return parseYaml(readTextFile(file), file);
}

export function readJson(file: string): unknown {
  return parseJson(readTextFile(file), file);
}
