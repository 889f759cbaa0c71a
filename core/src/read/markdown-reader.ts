import { splitHeader, unknownExtensions } from "@site/markdown";
import { isTextError } from "@site/text";
import type { Host } from "../contracts/host.ts";
import type { ReadContext, ReadResult, Source } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";

export const MARKDOWN_EXTENSIONS: string[] = ["md", "markdown", "mkd", "mdown"];

/** Renders a part of a file, so that a fault in it names the line of the file. */
function renderFrom(firstLine: number, text: string, context: ReadContext): string {
  try {
    return context.markdown(text);
  } catch (error) {
    if (!isTextError(error) || !error.fault.line || error.fault.file) throw error;
    throw new SiteError(error.message, { ...error.fault, line: error.fault.line + firstLine - 1, cause: error });
  }
}

function read({ text }: Source, context: ReadContext): ReadResult {
  const { YAML_FRONT_MATTER, FORMATTED_FIELDS } = context.settings;
  const { metadata, body, bodyLine } = splitHeader(text, { yaml: YAML_FRONT_MATTER });
  for (const field of FORMATTED_FIELDS) {
    const value = metadata[field];
    const lines = Array.isArray(value) ? value : [value];
    if (lines.every((line) => typeof line === "string")) metadata[field] = context.markdown(lines.join("\n"));
  }
  return { metadata, content: renderFrom(bodyLine, body, context) };
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.initialized.tap("markdown", (settings) => {
    for (const name of unknownExtensions(settings.MARKDOWN)) {
      host.warn(`The Markdown extension "${name}" is not supported, so its syntax is left as text.`, {
        fix: "Remove it from MARKDOWN, or add a markdown-it plugin that does its job in the markdown_init hook.",
      });
    }
  });
  host.hooks.readers_init.tap("markdown", (readers) => {
    readers.add({
      name: "markdown",
      extensions: MARKDOWN_EXTENSIONS,
      version: "1",
      settingsUsed: ["MARKDOWN", "MARKDOWN_DIALECT", "FORMATTED_FIELDS", "YAML_FRONT_MATTER"],
      parallel: true,
      read,
    });
  });
}
