import type { Host, Settings } from "@site/core";
import * as v from "valibot";
import { expandBrackets } from "./brackets.ts";
import { warnOfLeftOvers } from "./left-over.ts";
import { liquidTagsAskedFor, useLiquidTags } from "./liquid.ts";
import { addBuiltIn, addTemplates } from "./templates.ts";

export const settingsSchema: v.GenericSchema = v.object({
  CODE_DIR: v.nullish(v.string()),
  LIQUID_TAGS: v.nullish(v.array(v.string())),
  LIQUID_CONFIGS: v.nullish(v.array(v.looseTuple([v.string()]))),
  SHORTCODES: v.nullish(v.record(v.string(), v.string())),
});

export function initialize(settings: Settings, host: Host): void {
  const liquidTags = liquidTagsAskedFor(settings);
  const brackets = settings.SHORTCODES as Record<string, string> | undefined;
  // Where this stands in for a Pelican plugin, a tag that Pelican leaves as text stays text.
  const isPort = host.isPelican && (liquidTags.length > 0 || Boolean(brackets));

  // Of two shortcodes with one name, the later stays: a liquid tag replaces a built-in one, and a template either.
  if (!isPort) host.hooks.shortcodes_init.tap("shortcodes", addBuiltIn);
  if (liquidTags.length > 0) useLiquidTags(liquidTags, host);
  host.hooks.shortcodes_init.tap("shortcodes", (shortcodes) => addTemplates(shortcodes, settings, host));
  if (!isPort) host.hooks.content_object_init.tap("shortcodes", (post) => warnOfLeftOvers(post, host));
  if (brackets) host.hooks.source_read.tap("shortcodes", (text, context) => expandBrackets(text, brackets, context));
}
