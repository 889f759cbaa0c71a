/** Caches work that finds out which files it reads only as it runs. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Cache } from "@site/core";

/** A file's path, and the state that it was in. */
type Seen = [file: string, state: string];

const STYLE_FILE = /^[^.]+$|\.(?:s[ac]ss|less|css)$/;

export const md5 = (data: string | Uint8Array): string => createHash("md5").update(data).digest("hex");

/** A folder's state is its list of names, as a new file there can change what an import means. */
function stateOf(file: string): string {
  try {
    if (!file.endsWith(path.sep)) return md5(readFileSync(file));
    return md5(String(readdirSync(file).filter((name) => STYLE_FILE.test(name))));
  } catch {
    return "";
  }
}

/** The imported files, and every folder where a file of the same name could take the place of one. */
function placesOf(imported: string[], folders: string[]): string[] {
  const parents = imported.map((file) => path.dirname(file));
  const within = parents.flatMap((parent) => folders.map((folder) => path.relative(folder, parent)));
  const twins = within
    .filter((relative) => !relative.startsWith(".."))
    .flatMap((relative) => folders.map((folder) => path.join(folder, relative)));
  return [...new Set([...imported, ...[...parents, ...twins].map((folder) => folder + path.sep)])];
}

/**
 * An entry lists what it read. If any of that has changed, the present state leads to the next key,
 * and so on until an entry is true of the files as they are.
 */
export function cachedText(
  cache: Cache,
  key: string,
  folders: string[],
  compute: (imported: Set<string>) => string,
): { text: string; imported: string[] } {
  let isFresh = false;
  const { text, imported, seen } = cache.getSync(key, () => {
    isFresh = true;
    const files = new Set<string>();
    const text = compute(files);
    const seen = placesOf([...files], folders).map((file): Seen => [file, stateOf(file)]);
    return { text, imported: [...files], seen };
  });
  if (isFresh) return { text, imported };
  const now = JSON.stringify(seen.map(([file]): Seen => [file, stateOf(file)]));
  return now === JSON.stringify(seen) ? { text, imported } : cachedText(cache, md5(key + now), folders, compute);
}
