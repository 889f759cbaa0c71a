import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type Cache, type FolderFile, SiteError } from "@site/core";
import type { SearchDocument } from "./documents.ts";

/** Marks that readers add to a post, and the code behind formulas and diagrams. They are not its words. */
const NOT_TEXT = [
  ".headerlink",
  ".toc",
  ".linenos",
  ".footnote-backref",
  "annotation",
  ".mermaid",
  ".language-mermaid",
];

type EncodedFile = [name: string, base64: string];

function check({ errors }: { errors: string[] }): void {
  if (errors.length > 0) throw new SiteError(`Pagefind could not make the search index: ${errors.join("; ")}`);
}

async function runPagefind(documents: SearchDocument[]): Promise<EncodedFile[]> {
  const { createIndex } = await import("pagefind");
  const { index, errors } = await createIndex({ keepIndexUrl: true, excludeSelectors: NOT_TEXT });
  if (!index) throw new SiteError(`Pagefind did not start: ${errors.join("; ")}`);
  try {
    for (const added of await Promise.all(documents.map((document) => index.addHTMLFile(document)))) check(added);
    const made = await index.getFiles();
    check(made);
    return made.files
      .map(({ path, content }): EncodedFile => [path.replaceAll("\\", "/"), Buffer.from(content).toString("base64")])
      .sort(([a], [b]) => (a < b ? -1 : 1));
  } finally {
    await index.deleteIndex();
  }
}

/** The files of the index, by name. Pagefind is not loaded while the documents stay as they were. */
export async function indexFiles(documents: SearchDocument[], cache: Cache): Promise<Map<string, FolderFile>> {
  // The script reads the languages from this file, and Pagefind makes no index of nothing.
  if (documents.length === 0) return new Map([["pagefind-entry.json", '{"languages":{}}']]);
  // Its manifest has its version.
  const key = createHash("sha1").update(readFileSync(new URL("../package.json", import.meta.resolve("pagefind"))));
  key.update(NOT_TEXT.join());
  for (const { url, content } of documents) key.update(`${url}\0${content}\0`);
  const files = await cache.get(key.digest("hex"), () => runPagefind(documents));
  return new Map(files.map(([name, base64]) => [name, () => Buffer.from(base64, "base64")]));
}
