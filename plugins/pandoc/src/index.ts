import { type Host, type Reader, type Settings, splitHeader } from "@site/core";
import * as v from "valibot";
import { Program } from "./program.ts";
import { withReadingTime } from "./reading-time.ts";

declare module "@site/core" {
  interface Settings {
    PANDOC_ARGS?: string[];
    /** Such as `+emoji` and `-smart`. */
    PANDOC_EXTENSIONS?: string | string[];
    PANDOC_DEFAULTS_FILES?: string[];
    PANDOC_EXECUTABLE_PATH?: string | null;
    /** Seconds that one document may take. */
    PANDOC_TIMEOUT?: number;
  }
}

const extension = v.pipe(v.string(), v.regex(/^(?:[+-]\w+)*$/, 'An extension starts with + or -, as in "+emoji"'));

export const settingsSchema = v.object({
  PANDOC_ARGS: v.optional(v.array(v.string()), []),
  PANDOC_EXTENSIONS: v.optional(v.union([extension, v.array(extension)]), []),
  PANDOC_DEFAULTS_FILES: v.optional(v.array(v.string()), []),
  PANDOC_EXECUTABLE_PATH: v.nullish(v.string()),
  PANDOC_TIMEOUT: v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(86_400)), 120),
});

export function initialize(settings: Settings, host: Host): void {
  host.hooks.readers_init.tap("pandoc", (readers) => {
    const program = new Program(settings, host.root);
    const reader: Reader = {
      name: "pandoc",
      extensions: ["md", "markdown", "mkd", "mdown"],
      claims: ({ text }) => splitHeader(text).format === "yaml",
      // A getter, so that pandoc is not started before it has something to read.
      get version(): string {
        return `pandoc ${program.version}`;
      },
      settingsUsed: [...Object.keys(settingsSchema.entries), "FORMATTED_FIELDS"],
      async readMany(sources, context) {
        const { readWithPandoc } = await import("./read.ts");
        return readWithPandoc(sources, context, program, host);
      },
    };
    readers.add(withReadingTime(reader, settings, host));
  });
}
