/** `DATA_SOURCES`: an article or a page for each record of a data file. */
import path from "node:path";
import { type Host, type Reader, type Settings, SiteError, type Sources } from "@site/core";
import * as v from "valibot";
import type { Table } from "./folder.ts";

const RULES = {
  kind: v.optional(v.picklist(["article", "page"]), "page"),
  fields: v.optional(v.record(v.string(), v.string()), {}),
  defaults: v.optional(v.record(v.string(), v.unknown()), {}),
};

const rulesSchema = v.strictObject(RULES, `a source is a table of these keys: ${Object.keys(RULES).join(", ")}`);

export const sourcesSchema = v.record(v.string(), rulesSchema);

const isTable = (value: unknown): value is Table => typeof value === "object" && value !== null;

/** Under lower-case keys, as in a header. An empty cell leaves the default. */
function asFields(table: Table): Table {
  const given = Object.entries(table).filter(([, value]) => value !== "" && value !== null && value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key.toLowerCase(), value]));
}

export function addRecords(
  name: string,
  { kind, fields, defaults }: v.InferOutput<typeof rulesSchema>,
  data: Table,
  sources: Sources,
  settings: Settings,
  { settingsFile }: Pick<Host, "settingsFile">,
): void {
  const fail = (problem: string, fix: string): never => {
    throw new SiteError(`DATA_SOURCES names ${name}, ${problem}`, { file: settingsFile, fix });
  };
  const steps = name.split(/[./]/);
  let records: unknown = data;
  for (const step of steps) records = isTable(records) && Object.hasOwn(records, step) ? records[step] : undefined;
  if (!isTable(records) || !Object.values(records).every(isTable))
    fail("which is no list of records in the data", "Give a data file's name without its ending, such as books.");
  const [home = ""] = kind === "page" ? settings.PAGE_PATHS : settings.ARTICLE_PATHS;

  for (const [key, record] of Object.entries(records as Record<string, Table>)) {
    const label = Array.isArray(records) ? String(Number(key) + 1) : key;
    const own = asFields(record);
    const renamed = Object.entries(fields).map(([field, column]) => [field, own[column.toLowerCase()]]);
    const slug = Array.isArray(records) ? {} : { slug: key };
    const post: Table = { ...slug, ...asFields(defaults), ...own, ...asFields(Object.fromEntries(renamed)) };
    for (const needed of kind === "article" && !settings.DEFAULT_DATE ? ["title", "date"] : ["title"]) {
      if (post[needed] === undefined)
        fail(
          `whose record ${label} has no ${needed}`,
          `Give it one, or name its column: fields = { ${needed} = "…" }.`,
        );
    }
    const file = `${encodeURIComponent(label)}.record`;
    sources.add({ path: path.posix.join(home, ...steps, file), text: JSON.stringify(post) });
  }
}

/** A record's `content` is Markdown, and the rest is its header. */
export const recordReader: Reader = {
  name: "record",
  extensions: ["record"],
  version: "1",
  settingsUsed: ["MARKDOWN", "MARKDOWN_DIALECT", "FORMATTED_FIELDS"],
  mapText({ text }, change) {
    const post = JSON.parse(text);
    return JSON.stringify({ ...post, content: change(String(post.content ?? ""), "markdown") });
  },
  read({ text }, { markdown, settings }) {
    const { content = "", ...metadata } = JSON.parse(text);
    for (const field of settings.FORMATTED_FIELDS) {
      if (typeof metadata[field] === "string") metadata[field] = markdown(metadata[field]);
    }
    return { metadata, content: markdown(String(content)) };
  },
};
