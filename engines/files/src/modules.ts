import { readFileSync } from "node:fs";
import path from "node:path";
import { isFile } from "./paths.ts";

const QUOTED_PATH = /["'`](\.\.?\/[^"'`\n]+|[\w-][\w/-]*\.\w{2,5})["'`]/g;

/** The JavaScript or TypeScript file that a path names, with or without its extension. */
export function findModule(stem: string): string | undefined {
  return ["", ".ts", ".mts", ".js", ".mjs", ".cjs"]
    .map((extension) => stem + extension)
    .find((file) => /\.[cm]?[jt]s$/.test(file) && isFile(file));
}

/**
 * A module, and every file that it names by a relative path. With `dataFolder`, also the files that
 * it names bare, such as "words.json", there or beside it.
 */
export function filesOfModule(entry: string, dataFolder?: string): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    if (!/\.[cm]?[jt]s$/.test(file)) continue;
    for (const [, name = ""] of readFileSync(file, "utf8").matchAll(QUOTED_PATH)) {
      const beside = path.resolve(path.dirname(file), name);
      const asModule = name.startsWith(".")
        ? [beside, findModule(beside.replace(/\.js$/, "")), findModule(path.join(beside, "index"))]
        : [];
      const asData = dataFolder ? [beside, path.resolve(dataFolder, name)] : [];
      const found = [...asModule, ...asData].find((candidate) => candidate && isFile(candidate));
      if (found) files.add(found);
    }
  }
  return [...files];
}
