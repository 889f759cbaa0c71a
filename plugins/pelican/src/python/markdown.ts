/** Reads Markdown with the user's Python-Markdown, for a site with an extension that has no port. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type Host, type Reader, type ReadResult, type Settings, SiteError } from "@site/core";
import type { Ask } from "./values.ts";

interface Code {
  digest: string;
  files: string[];
}

/** The usual reader, which knows headers, with another way to render. */
function withPython(usual: Reader, ask: Ask, { MARKDOWN }: Settings, version: string): Reader {
  return {
    ...usual,
    version,
    parallel: false,
    // The version stands for it, as its functions would turn the cache off.
    settingsUsed: usual.settingsUsed?.filter((key) => key !== "MARKDOWN"),
    read(source, context) {
      const markdown = (text: string): string => {
        const { html, files } = ask("markdown", MARKDOWN, text) as { html: string; files: string[] };
        for (const file of files) context.dependOn(file);
        return html;
      };
      return usual.read?.(source, { ...context, markdown }) as ReadResult;
    },
  };
}

/** An extension that the settings make may use any of them, and may stand in their file. */
function versionOf(code: Code, settings: Settings, { settingsFile }: Host): string {
  const described = (value: unknown): string =>
    JSON.stringify(value, (_, item) =>
      typeof item === "function" ? { ...item } : item instanceof Map ? [...item] : item,
    );
  const options = described(settings.MARKDOWN);
  const hash = createHash("sha1").update(code.digest + options);
  if (settingsFile && options.includes('"pythonId"'))
    hash.update(readFileSync(settingsFile)).update(described(settings));
  return hash.digest("hex");
}

function codeOfExtensions(ask: Ask, settings: Settings, host: Host): Code | null {
  try {
    return ask("check_markdown", settings.MARKDOWN) as Code | null;
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    host.warn(`Python-Markdown could not be set up: ${error.message}`, { file: host.settingsFile });
    return null;
  }
}

/** False if Python-Markdown, or one of the extensions, is not installed. */
export function readWithPython(unported: string[], ask: Ask, settings: Settings, host: Host): boolean {
  const code = codeOfExtensions(ask, settings, host);
  if (!code) return false;
  host.info(`Markdown is read by your Python-Markdown, as there is no port of ${unported.join(", ")}.`);
  for (const file of code.files.filter((each) => !/-packages[\\/]/.test(each))) host.watch(file);
  // Last, as worker threads know readers by their order, and do not have this one.
  host.hooks.readers_init.tap({ name: "python", stage: Number.MAX_SAFE_INTEGER }, (readers) =>
    readers.add(withPython(readers.get("markdown") as Reader, ask, settings, versionOf(code, settings, host))),
  );
  return true;
}
