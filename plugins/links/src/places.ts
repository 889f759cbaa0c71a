/** Finds where a dead link was written. */
import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { type Host, type Place, readTextFile } from "@site/core";

export function placeAt(file: string, text: string, start: number): Place {
  const line = text.slice(0, start).split("\n").length;
  const excerpt = text.split("\n")[line - 1] ?? "";
  return { file, line, ...(excerpt.length < 200 && { excerpt }) };
}

/** A template writes `{{ SITEURL }}/{{ THEME_STATIC_DIR }}/a.css`, so only the address's end may be there. */
function endsOf(address: string): string[] {
  const steps = address.split("/");
  const ends = steps.map((_, index) => steps.slice(index).join("/"));
  const bare = ends.map((end) => end.replace(/[?#].*/s, ""));
  const anchor = /#.+/.exec(address) ?? [];
  return [...ends, ...anchor, ...bare].flatMap((end) => [end, decodePercents(end)]).filter((end) => /[^./]/.test(end));
}

/** Where an address stands on its own: not as part of a word, nor as the name of a template. */
function indexIn(text: string, end: string): number {
  const before = /^[/#]/.test(end) ? /[^\w-]/ : /[/"'=(<}|:\s]/;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
    const isWhole =
      (end.startsWith("#") || before.test(text[at - 1] ?? " ")) && !/[\w/-]/.test(text[at + end.length] ?? " ");
    const isTemplate = /\b(?:extends|include|import|from)\s*["'][^"']*$/.test(text.slice(Math.max(0, at - 60), at));
    // A bare word is an address only after a slash or a quote.
    const isWord = /^[\w-]+$/.test(end) && !/[/"'(]/.test(text[at - 1] ?? "");
    if (isWhole && !isTemplate && !isWord) return at;
  }
  return -1;
}

export class Places {
  readonly #texts = new Map<string, string>();
  #themeFiles: string[] | undefined;

  constructor(readonly host: Pick<Host, "templateFolders" | "settingsFile">) {}

  inFiles(files: string[], address: string): Place | undefined {
    for (const end of new Set(endsOf(address))) {
      for (const file of files) {
        if (!this.#texts.has(file)) this.#texts.set(file, existsSync(file) ? readTextFile(file, "latin1") : "");
        const text = this.#texts.get(file) as string;
        const at = indexIn(text, end);
        if (at >= 0) return placeAt(file, text, at);
      }
    }
    return undefined;
  }

  /** In the settings, which have the menus, or else in a template. */
  inTheme(address: string): Place | undefined {
    const { settingsFile, templateFolders } = this.host;
    this.#themeFiles ??= templateFolders
      .filter((folder) => existsSync(folder))
      .flatMap((folder) =>
        readdirSync(folder, { recursive: true })
          .sort()
          .map((name) => path.join(folder, String(name))),
      )
      .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
    return this.inFiles([...(settingsFile ? [settingsFile] : []), ...this.#themeFiles], address);
  }

  /** The file of a template, by the name that an output has for it. */
  template(name: string): string | undefined {
    return this.host.templateFolders
      .map((folder) => path.join(folder, `${name}.html`))
      .find((file) => existsSync(file));
  }
}
