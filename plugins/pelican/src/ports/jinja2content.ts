/** Renders each source as a Jinja template before it is read. */
import path from "node:path";
import type { Host, Settings } from "@site/core";
import * as v from "valibot";

declare module "@site/core" {
  interface Settings {
    JINJA2CONTENT_TEMPLATES: string[];
  }
}

const FOLDERS_WANTED = 'must be a list of folders within the content folder, such as ["templates"]';
const TEXT_SOURCE = /\.(?:md|markdown|mkd|mdown|rst|html?)$/i;

export const settingsSchema = v.object({
  JINJA2CONTENT_TEMPLATES: v.optional(v.array(v.string(FOLDERS_WANTED), FOLDERS_WANTED), ["."]),
});

export function initialize(settings: Settings, host: Host): void {
  const folders = settings.JINJA2CONTENT_TEMPLATES.map((folder) => path.resolve(settings.PATH, folder));
  for (const folder of folders) host.watch(folder);
  host.hooks.source_read.tap("jinja2content", (text, context) =>
    TEXT_SOURCE.test(context.path) ? context.render({ text, folders }) : text,
  );
}
