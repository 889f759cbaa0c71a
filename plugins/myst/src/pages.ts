import { dirname, relative, sep } from "node:path";
import { plainText, splitHeader } from "@site/core";
import type { Document, Origin } from "./document.ts";

/** A `{filename}` or `{static}` link, which the core resolves from the source's own folder. */
export function siteLink(kind: "filename" | "static", name: string, document: Document, origin: Origin): string {
  if (/^(?:[a-z][\w+.-]*:|\{|\/\/)/i.test(name)) return name;
  const path = relative(dirname(document.reading.path), document.pathOf(name, origin));
  return `{${kind}}${path.split(sep).map(encodeURIComponent).join("/")}`;
}

/** The first of `names` that is another source of the site. */
export function findPage(
  names: string[],
  document: Document,
  origin: Origin,
): { href: string; title: string } | undefined {
  const { PATH } = document.reading.context.settings;
  for (const name of names) {
    const path = document.pathOf(name, origin);
    if (name.startsWith("//") || !path.startsWith(PATH + sep)) continue;
    try {
      const text = document.readFile(path, origin);
      if (text === undefined) continue;
      const title = splitHeader(text).metadata.title ?? (name.endsWith(".rst") && /^.*\w.*$/m.exec(text)?.[0]);
      // A file without a title does not become a page.
      if (title) return { href: siteLink("filename", name, document, origin), title: plainText(String(title)) };
    } catch {
      // A file that cannot be read is reported as a source of its own.
    }
  }
  return undefined;
}
