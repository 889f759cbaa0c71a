/** Reads Markdown as CommonMark with a YAML header. The built-in reader can, so this only asks it to. */
import type { Host, Settings } from "@site/core";
import { rewriteHeaders, withBooleans } from "./shared/yaml-header.ts";

export const defaults = { YAML_FRONT_MATTER: true, MARKDOWN_DIALECT: "commonmark" };

export function initialize(_settings: Settings, host: Host): void {
  rewriteHeaders(host, "frontmark", withBooleans);
}
