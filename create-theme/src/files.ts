import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Names } from "./names.ts";
import { Refusal } from "./refusal.ts";

const STARTERS = fileURLToPath(new URL("../starters", import.meta.url));

/** Text or bytes by path. */
export type Files = Map<string, string | Uint8Array>;

/** The files of some folders of `starters`, with the names filled in. */
export function starterFiles(starters: string[], names: Names): Files {
  const fill = (text: string): string =>
    text.replaceAll("__PACKAGE__", names.packageName).replaceAll("__NAME__", names.shortName);
  const files: Files = new Map();
  for (const starter of starters) {
    for (const file of readdirSync(path.join(STARTERS, starter), { recursive: true, encoding: "utf8" })) {
      const source = path.join(STARTERS, starter, file);
      // npm leaves a file named .gitignore out of a package.
      const target = file === "gitignore" ? ".gitignore" : fill(file);
      if (statSync(source).isFile()) files.set(target, fill(readFileSync(source, "utf8")));
    }
  }
  return files;
}

/** What is in the way of a new file: anything of its name, or a file where it needs a folder. */
function obstacle(file: string): string | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false }) && file;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return obstacle(path.dirname(file));
    throw error;
  }
}

/** Writes all the files, or none if something is in the way of any. */
export function writeNewFiles(folder: string, files: Files): void {
  const obstacles = new Set([...files.keys()].flatMap((file) => obstacle(path.join(folder, file)) ?? []));
  if (obstacles.size > 0) {
    const list = [...obstacles].map((file) => `  ${file}\n`).join("");
    throw new Refusal(`Nothing was written, because these already exist:\n${list}Move them, or choose another name.`);
  }
  for (const [file, text] of files) {
    const target = path.join(folder, file);
    mkdirSync(path.dirname(target), { recursive: true });
    writeFileSync(target, text, { flag: "wx" });
  }
}
