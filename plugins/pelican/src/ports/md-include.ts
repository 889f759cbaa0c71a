/** Turns on the Markdown extension for `{!file.md!}`. */
import type { Settings } from "@site/core";

export function initialize(settings: Settings): void {
  const { MARKDOWN, MD_INCLUDE_BASE_PATH: base_path = "." } = settings;
  const extension_configs = { ...(MARKDOWN.extension_configs as object), "markdown_include.include": { base_path } };
  settings.MARKDOWN = { ...MARKDOWN, extension_configs };
}
