import { doubtInHeader, splitHeader, unknownExtensions } from "@site/markdown";
import { escapeStrayTags, isTextError } from "@site/text";
import type { Host } from "../contracts/host.ts";
import type { ReadContext, ReadResult, Source } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import { PELICAN_PACKAGE } from "../host/manifest.ts";

export const MARKDOWN_EXTENSIONS: string[] = ["md", "markdown", "mkd", "mdown"];

/** Renders a part of a file, so that a fault in it names the line of the file. */
function renderFrom(firstLine: number, text: string, context: ReadContext): string {
  try {
    return context.markdown(text, { firstLine });
  } catch (error) {
    if (!isTextError(error) || !error.fault.line || error.fault.file) throw error;
    // Pelican would not pass over this file, so a limit of ours must not drop it.
    throw new SiteError(error.message, { ...error.fault, isFatal: true, cause: error });
  }
}

function read({ text }: Source, context: ReadContext): ReadResult {
  const { YAML_FRONT_MATTER, FORMATTED_FIELDS, MARKDOWN_DIALECT } = context.settings;
  const isPelican = MARKDOWN_DIALECT === "pelican";
  const options = { yaml: YAML_FRONT_MATTER, hugo: !isPelican };
  const { metadata, body, bodyLine, format } = splitHeader(text, options);
  if (isPelican && format === "fields" && /^[ \t]*\n/.test(text))
    throw new SiteError("Pelican finds no header below a blank line", { line: 1, fix: "Delete the blank line." });
  const doubt = doubtInHeader(text, options);
  if (doubt) context.warn(doubt.message, doubt);
  if (!isPelican && typeof metadata.excerpt === "string") metadata.summary ||= metadata.excerpt;
  for (const field of FORMATTED_FIELDS) {
    const lines = [metadata[field]].flat();
    if (!lines.every((line) => typeof line === "string")) continue;
    const html = context.markdown(lines.join("\n"));
    metadata[field] = isPelican ? html : escapeStrayTags(html);
  }
  return { metadata, content: renderFrom(bodyLine, body, context) };
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.initialized.tap("markdown", async (settings) => {
    const unknown = new Set(unknownExtensions(settings.MARKDOWN));
    if (unknown.size > 0) await host.hooks.ports_missing.promise(unknown, "markdown");
    for (const name of unknown) {
      host.warn(`The Markdown extension "${name}" is not supported, so its syntax is left as text.`, {
        fix: `Install ${host.isActive(PELICAN_PACKAGE) ? "" : `${PELICAN_PACKAGE} with npm, and `}Python-Markdown and the extension with pip. Or remove it from MARKDOWN, or add a markdown-it plugin in the markdown_init hook.`,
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
