/** The port of Pelican's shortcodes plugin: `[% name key=value %]`, with a template from the setting `SHORTCODES`. */
import type { SourceContext } from "@site/core";

const USE = /\[% +(\S+)(.*?) %\]/g;
/** A value without quotes runs to the next key. */
const ARGUMENT = /(\w+)=(?:"([^"]*)"|'([^']*)'|(.*?)(?=\s+\w+=|\s*$))/g;

export async function expandBrackets(
  text: string,
  templates: Record<string, string>,
  context: SourceContext,
): Promise<string> {
  let [expanded, end] = ["", 0];
  for (const { 0: written, 1: name = "", 2: rest = "", index } of text.matchAll(USE)) {
    if (!Object.hasOwn(templates, name)) continue;
    const values = [...rest.matchAll(ARGUMENT)].map(([, key, double, single, bare]) => [key, double ?? single ?? bare]);
    const html = await context.render({ text: templates[name] as string }, Object.fromEntries(values));
    expanded += text.slice(end, index) + context.stash(html);
    end = index + written.length;
  }
  return expanded + text.slice(end);
}
