import { extname } from "node:path";
import { type Host, type Settings, type Source, splitHeader } from "@site/core";
import { siteSchema } from "./options.ts";
import type { Read } from "./read.ts";

declare module "@site/core" {
  interface Settings {
    /** Whether MyST math stays TeX, for a script in the theme, or becomes MathML. */
    MYST_MATH?: "tex" | "mathml";
  }
}

export const settingsSchema = siteSchema;

const DIRECTIVE = /^(?:`{3,}|:{3,})\{[a-z]/m;

function isMyst({ path, text }: Source, host: Host): boolean {
  if (extname(path).toLowerCase() === ".myst") return true;
  const format = /^\s*---/.test(text) ? splitHeader(text).format : "none";
  if (format === "fields" && DIRECTIVE.test(text)) {
    host.warn("This file has directives, but is not read as MyST, because its front matter is not valid YAML.", {
      file: path,
      line: 1,
      fix: "Put quotes around a value that holds a colon, or add `reader: myst`.",
    });
  }
  return format === "yaml";
}

export function initialize(settings: Settings, host: Host): void {
  let loading: Promise<Read> | undefined;
  host.hooks.readers_init.tap("myst", (readers) => {
    readers.add({
      name: "myst",
      extensions: ["md", "markdown", "mkd", "mdown", "myst"],
      claims: (source) => isMyst(source, host),
      version: "1",
      settingsUsed: [...Object.keys(siteSchema.entries), "FORMATTED_FIELDS", "PATH"],
      parallel: true,
      async read(source, context) {
        loading ??= import("./read.ts").then(({ createRead }) => createRead(settings, host));
        return (await loading)(source, context);
      },
    });
  });
}
