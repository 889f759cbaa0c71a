/** Shows a file of code. */
import path from "node:path";
import { SiteError, type SourceContext } from "@site/core";

export const codeFolder = ({ settings }: SourceContext): string => String(settings.CODE_DIR ?? "code");

/** `lines` is `3-7`, `3-` or `3`. */
export function readCode(name: string, folders: string[], lines: string | undefined, context: SourceContext): string {
  let text: string | undefined;
  for (const folder of folders) text ??= context.readFile(path.join(folder, name));
  if (text === undefined) {
    throw new SiteError(`there is no file ${name} to include`, {
      fix: `Put it in the folder ${codeFolder(context)} within the content folder.`,
    });
  }
  if (!lines) return text;
  const all = text.trimEnd().split("\n");
  const [, first = 0, dash, last] = /^(\d+)(-)?(\d+)?$/.exec(lines) ?? [];
  const chosen = Number(first) > 0 ? all.slice(Number(first) - 1, dash ? Number(last ?? Infinity) : Number(first)) : [];
  if (chosen.length > 0) return chosen.join("\n");
  throw new SiteError(`${name} has no lines ${lines}`, { fix: `Give a range such as 1-${all.length}.` });
}

/** Through Markdown, so that it looks like the site's other code. */
export function codeBlock(code: string, language: string, context: SourceContext): string {
  const name = language.replace(/[^\w+#-]/g, "") || "text";
  const lines = code.replace(/^\n+|\s+$/g, "");
  // Not every site in Pelican's dialect has fences turned on.
  if (context.settings.MARKDOWN_DIALECT === "pelican")
    return context.markdown(`:::${name}\n${lines}`.replace(/^/gm, "    "));
  const fence = `${(lines.match(/`{3,}/g) ?? []).sort().at(-1) ?? "``"}\``;
  return context.markdown(`${fence}${name}\n${lines}\n${fence}`);
}

export const languageOf = (file: string): string => path.extname(file).slice(1) || path.basename(file).toLowerCase();
