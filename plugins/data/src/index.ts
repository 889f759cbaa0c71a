import path from "node:path";
import type { Host, Settings } from "@site/core";
import * as v from "valibot";
import { readFolder } from "./folder.ts";
import { addRecords, recordReader, sourcesSchema } from "./records.ts";

export const settingsSchema = v.object({
  DATA_PATH: v.optional(v.string(), "data"),
  DATA_SOURCES: v.nullish(sourcesSchema, {}),
});

export function initialize(settings: Settings & v.InferOutput<typeof settingsSchema>, host: Host): void {
  const folder = path.resolve(host.root, settings.DATA_PATH);
  let reading: ReturnType<typeof readFolder> | undefined;
  const read = (): ReturnType<typeof readFolder> => {
    reading ??= readFolder(folder, settings, host);
    return reading;
  };
  host.watch(folder);

  // A global, as the templates of shortcodes render before the site's context is made.
  host.hooks.templates_init.tapPromise("data", async (templates) => templates.addGlobal("data", await read()));

  host.hooks.sources_init.tapPromise("data", async (sources) => {
    const data = await read();
    for (const [name, rules] of Object.entries(settings.DATA_SOURCES))
      addRecords(name, rules, data, sources, settings, host);
  });
  if (Object.keys(settings.DATA_SOURCES).length > 0)
    host.hooks.readers_init.tap("data", (readers) => readers.add(recordReader));
}
