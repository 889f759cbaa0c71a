import { extname } from "node:path";
import { type Host, type Reader, type Settings, type Source, splitHeader } from "@site/core";
import { IDLE_FIX, idleKeys, siteSchema } from "./options.ts";
import type { Read } from "./read.ts";
import { withReadingTime } from "./reading-time.ts";

declare module "@site/core" {
  interface Settings {
    /** Whether MyST math stays TeX, for a script in the theme, or becomes MathML. */
    MYST_MATH?: "tex" | "mathml";
  }
}

export const settingsSchema = siteSchema;

const RENDERERS = ["DOCUTILS", "SPHINX", "MDIT"];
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

function tellOfIdleSettings(settings: Settings, host: Host): void {
  const keys = new Set(RENDERERS.flatMap((renderer) => idleKeys(settings[`MYST_${renderer}_SETTINGS`])));
  const own = [...keys].filter((key) => /^myst_/i.test(key));
  if (own.length > 0) host.warn(`These MyST options have no effect here: ${own.join(", ")}`, { fix: IDLE_FIX });

  // No warning for these, which only steer the programs that Pelican runs.
  const forced = RENDERERS.map((renderer) => `MYST_FORCE_${renderer}`).filter((name) => settings[name]);
  const others = [...forced, ...[...keys].filter((key) => !own.includes(key))];
  if (others.length > 0 && !host.isRebuild) {
    host.info(`MyST is read without Sphinx or Docutils, so these have no effect: ${others.join(", ")}`);
  }
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.initialized.tap("myst", () => tellOfIdleSettings(settings, host));
  let loading: Promise<Read> | undefined;
  host.hooks.readers_init.tap("myst", (readers) => {
    const reader: Reader = {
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
    };
    readers.add(withReadingTime(reader, settings, host));
  });
}
