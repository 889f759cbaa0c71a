import { splitHeader as split } from "@site/markdown";
import type { Metadata } from "../contracts/content.ts";

/**
 * Splits a text into its header and its body. The header is YAML between `---` lines, or `Key: value`
 * lines. With `yaml: false`, a header between `---` lines is read as `Key: value` too, as Pelican does.
 * With `hugo: true`, it may also be TOML between `+++` lines, or a JSON object.
 */
export const splitHeader: (...args: Parameters<typeof split>) => ReturnType<typeof split> & { metadata: Metadata } =
  split;
