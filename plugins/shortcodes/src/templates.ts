/** Makes a shortcode of each template in a `shortcodes` folder. */
import { readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { type Host, type Settings, type Shortcode, type Shortcodes, safeHtml } from "@site/core";
import { address } from "./address.ts";
import { BUILT_IN } from "./built-in.ts";

const OWN_FOLDER = fileURLToPath(new URL("../templates", import.meta.url));
/** A name that starts with `_` is a part of other templates. */
const NAME = /^[a-z\d](?:[\w./-]*\w)?$/i;

function namesIn(folder: string, extensions: string[]): string[] {
  let files: string[];
  try {
    files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  } catch {
    return [];
  }
  return files
    .flatMap((file) => extensions.filter((each) => file.endsWith(each)).map((each) => file.slice(0, -each.length)))
    .map((name) => name.replaceAll(path.sep, "/"))
    .filter((name) => NAME.test(name));
}

/** A body is often indented, to stand out from its tags. That does not make it code. */
function dedented(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const least = indents.reduce((shortest, indent) => Math.min(shortest, indent.length), Infinity);
  return indents.length > 0 ? text.replace(new RegExp(`^[ \\t]{${least}}`, "gm"), "") : text;
}

/** Such a quote becomes a part of the value, which then ends at the next space. */
const hasStrayQuote = (raw: string): boolean => /(?:^|[\s=])["“]/.test(raw.replace(/"(?:[^"\\]|\\.)*"(?!\S)/gs, "x"));

function fromTemplate(name: string, isOwn: boolean): Shortcode {
  return async (call, context) => {
    const { args, named, body = "" } = call;
    if (hasStrayQuote(call.raw))
      context.warn("a quote in this shortcode is curly or is not closed", {
        fix: 'Put plain quotes on both sides of the value, as in title="A lake".',
      });
    const markdown = (text: unknown): unknown => safeHtml(context.markdown(dedented(String(text ?? ""))));
    let prepared: Record<string, unknown> | undefined;
    try {
      prepared = BUILT_IN.get(name)?.(call, context);
    } catch (error) {
      // Another's template of this name may take other arguments.
      if (isOwn) throw error;
    }
    const variables = { args, named, body, markdown, address, ...prepared };
    return (await context.render(`shortcodes/${name}`, variables)).trim();
  };
}

export function addBuiltIn(shortcodes: Shortcodes): void {
  for (const name of BUILT_IN.keys()) shortcodes.add(name, fromTemplate(name, true));
}

export function addTemplates(shortcodes: Shortcodes, settings: Settings, host: Host): void {
  const extensions = [...settings.TEMPLATE_EXTENSIONS, ".html"];
  const folders = host.templateFolders
    .filter((each) => each !== OWN_FOLDER)
    .map((each) => path.join(each, "shortcodes"));
  // A post that uses a name must be read again when a template of that name appears.
  for (const folder of folders) host.watch(folder);
  for (const name of folders.flatMap((folder) => namesIn(folder, extensions)))
    shortcodes.add(name, fromTemplate(name, false));
}
