import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Settings, SiteError } from "@site/core";
import * as v from "valibot";

const FILES = ["panorama.yml", "panorama.yaml"];

/** A table, with its keys in lower case. */
export const table = v.pipe(
  v.custom<object>((value) => value instanceof Object && !Array.isArray(value), "must be a table of keys and values"),
  v.transform((value) => Object.fromEntries(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item]))),
);

const pixels = v.nullish(
  v.pipe(
    v.union([v.number(), v.string()]),
    v.transform((size) => Number(String(size).replace(/px$/, ""))),
    v.check((size) => size >= 100 && size <= 10_000, "must be a number of pixels from 100 to 10000"),
  ),
);
const size = v.pipe(table, v.looseObject({ width: pixels, height: pixels }));
const columnNames = v.array(v.pipe(v.string(), v.toLowerCase()));

export const configSchema = v.pipe(
  table,
  v.object({
    // Checked one by one, so that a bad chart costs only itself.
    confs: v.nullish(v.array(v.unknown())),
    metadata_columns: v.nullish(columnNames),
    tag_columns: v.nullish(columnNames, []),
    chart_conf: v.nullish(v.pipe(table, v.record(v.string(), v.nullish(size, {}))), {}),
  }),
);

export type Config = v.InferOutput<typeof configSchema>;

/** What `chart_conf` sets besides a size, such as the options of a script that is not used here. */
export function idleChartOptions({ chart_conf }: Config): string[] {
  const keys = Object.values(chart_conf).flatMap((options) => Object.keys(options));
  return [...new Set(keys)].filter((key) => key !== "width" && key !== "height");
}

export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const key = v.getDotPath(issue);
  if (issue.received === "undefined") return `${key} is missing`;
  return key ? `${key}: ${issue.message}` : issue.message;
}

export interface LoadedConfig {
  config: Config;
  /** Where the nth chart is set, if in a file. */
  placeOf(index: number): { file?: string; line?: number };
}

async function readConfig(file: string): Promise<LoadedConfig> {
  const { isMap, isNode, isSeq, LineCounter, parseDocument } = await import("yaml");
  const bytes = readFileSync(file);
  const lineCounter = new LineCounter();
  const document = parseDocument(bytes.toString(bytes[0] === 0xff ? "utf16le" : "utf8"), { lineCounter, merge: true });
  const [error] = document.errors;
  if (error) {
    throw new SiteError(`Not valid YAML: ${error.message.replace(/ at line \d+[\s\S]*/, "")}`, {
      file,
      line: error.linePos?.[0].line,
      fix: "Check the indentation, quotes and brackets there.",
    });
  }
  const placeOf = (path: unknown[]): { file: string; line?: number } => {
    let node: unknown = document.contents;
    for (const key of path) {
      if (isSeq(node)) node = node.items[Number(key)];
      else if (isMap(node)) node = node.items.find((pair) => String(pair.key).toLowerCase() === key)?.value;
    }
    return { file, line: isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : undefined };
  };
  let value: unknown;
  try {
    value = document.toJS() ?? {};
  } catch (cause) {
    // An alias that leads nowhere, or expands without end.
    throw new SiteError(`Not valid YAML: ${(cause as Error).message}`, { file, cause });
  }
  const result = v.safeParse(configSchema, value);
  if (result.success) return { config: result.output, placeOf: (index) => placeOf(["confs", index]) };
  const [issue] = result.issues;
  throw new SiteError(describeIssue(issue), placeOf(issue.path?.map((step) => step.key) ?? []));
}

/** The `PANORAMA` setting, or else the site's `panorama.yml`, or else the defaults. */
export async function loadConfig(
  settings: Settings & { PANORAMA?: Config | null },
  root: string,
): Promise<LoadedConfig> {
  const file = FILES.map((name) => join(root, name)).find((path) => existsSync(path));
  if (file && !settings.PANORAMA) return readConfig(file);
  return { config: settings.PANORAMA ?? v.parse(configSchema, {}), placeOf: () => ({}) };
}
