/** Reads a Markdown header between `---` lines as YAML. The built-in reader can, so this mostly asks it to. */
import type { Host, Settings } from "@site/core";
import { rewriteHeaders, withBooleans } from "./shared/yaml-header.ts";

export const defaults = { YAML_FRONT_MATTER: true };

const NAMES_IN_ONE_TEXT = /^((?:tags|authors): +)(?:(["']).*\2 *|[^\s"'[{|>#&*][^#\n]*)$(?!\n[ \t])/gim;

function asOneName(line: string, key: string, quote?: string): string {
  const text = line.slice(key.length).trim();
  return /[,;]/.test(text) ? `${key}[${quote ? text : JSON.stringify(text)}]` : line;
}

export function initialize({ PLUGINS }: Settings, host: Host): void {
  // The other original splits `tags: a, b`, as the built-in reader does.
  if (PLUGINS?.some((name) => name.includes("metayaml"))) return;
  rewriteHeaders(host, "yaml-metadata", (header) => withBooleans(header).replace(NAMES_IN_ONE_TEXT, asOneName));
}
