import { escapeHtml, type Host, type Metadata, type ReadContext, type ReadResult, type Settings } from "@site/core";
import * as v from "valibot";
import { highlightBlocks } from "./code.ts";
import { parseJson } from "./parse.ts";

declare module "@site/core" {
  interface Settings {
    /** What the body and the `FORMATTED_FIELDS` of a JSON post are written in. */
    JSON_BODY_FORMAT?: "html" | "markdown";
  }
}

export const settingsSchema = v.object({ JSON_BODY_FORMAT: v.optional(v.picklist(["html", "markdown"]), "html") });

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function lowerKeys(object: Record<string, unknown>): Metadata {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key.toLowerCase(), value]));
}

function split(value: unknown): { metadata: Metadata; body: unknown } {
  if (isObject(value)) {
    const { content, ...metadata } = lowerKeys(value);
    return { metadata, body: content };
  }
  if (!Array.isArray(value)) return { metadata: {}, body: value };
  const [first, second] = value;
  if (!isObject(first)) return { metadata: {}, body: first };
  const { metadata, body } = split(first);
  return { metadata, body: value.length > 1 ? second : body };
}

/** CSL JSON, which pandoc looks for beside a post. Its works have titles, and would pass for posts. */
function isBibliography(value: unknown): boolean {
  const isWork = (item: unknown): boolean =>
    isObject(item) && "id" in item && "type" in item && !["date", "content"].some((key) => key in lowerKeys(item));
  return Array.isArray(value) && value.length > 0 && value.every(isWork);
}

function toPost(value: unknown, { settings, markdown }: ReadContext): ReadResult {
  if (isBibliography(value)) return { metadata: { status: "skip" }, content: "" };
  const { metadata, body } = split(value);
  const render = (text: string): string =>
    settings.JSON_BODY_FORMAT === "markdown" ? markdown(text) : highlightBlocks(text);
  for (const field of settings.FORMATTED_FIELDS) {
    if (typeof metadata[field] === "string") metadata[field] = render(metadata[field]);
  }
  if (typeof body === "string") return { metadata, content: render(body) };
  if (body === undefined || body === null) return { metadata, content: "" };
  return { metadata: { content_data: body, ...metadata }, content: escapeHtml(JSON.stringify(body)) };
}

/** Changes the strings of JSON in place, so that its lines keep their numbers. */
function mapStrings(json: string, change: (text: string) => string): string {
  return json.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"/g, (literal) => {
    try {
      return JSON.stringify(change(JSON.parse(literal)));
    } catch {
      // The reader tells what is wrong with it.
      return literal;
    }
  });
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.readers_init.tap("json", (readers) => {
    // Not cached: a cached result would be JSON to parse as well.
    readers.add({
      name: "json",
      extensions: ["json"],
      mapText: ({ text }, change) => mapStrings(text, (string) => change(string, settings.JSON_BODY_FORMAT ?? "html")),
      read: async ({ text }, context) => toPost(text.trim() ? await parseJson(text) : null, context),
    });
  });
}
