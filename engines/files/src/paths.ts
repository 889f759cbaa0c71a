import { existsSync, lstatSync, mkdirSync, realpathSync, type Stats, statSync, writeFileSync } from "node:fs";
import path from "node:path";

export function toPosix(file: string): string {
  return file.replaceAll("\\", "/");
}

/** True if `inner` is `outer` or lies within it. Both are absolute. */
export function isWithin(outer: string, inner: string): boolean {
  if (inner.startsWith(outer + path.sep) && !inner.includes("..")) return true;
  const way = path.relative(outer, inner);
  return way !== ".." && !way.startsWith(`..${path.sep}`) && !path.isAbsolute(way);
}

/** Follows symbolic links in as much of the path as exists. */
export function realPath(file: string): string {
  if (existsSync(file)) return realpathSync.native(file);
  const parent = path.dirname(file);
  return parent === file ? file : path.join(realPath(parent), path.basename(file));
}

/** Makes a folder that git passes over. */
export function makeUnversionedFolder(folder: string): void {
  if (mkdirSync(folder, { recursive: true })) writeFileSync(path.join(folder, ".gitignore"), "*\n");
}

export function isFolder(file: string): boolean {
  return existsSync(file) && statSync(file).isDirectory();
}

export function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile();
}

/** When a file last changed, in milliseconds, rounded to the microsecond as Python rounds it. */
export function modifiedAt(file: string): number | undefined {
  const nanoseconds = statSync(file, { bigint: true, throwIfNoEntry: false })?.mtimeNs;
  if (nanoseconds === undefined) return undefined;
  const whole = Number(nanoseconds / 1_000_000_000n);
  const seconds = whole + Number(nanoseconds % 1_000_000_000n) * 1e-9;
  return whole * 1000 + Math.round((seconds - whole) * 1e6) / 1000;
}

const isSeparator = (character: string | undefined): boolean => character === "/" || character === path.sep;

/** In lower case, without the dot. */
export function extensionOf(file: string): string {
  for (let at = file.length - 1; at > 0 && !isSeparator(file[at]); at--)
    if (file[at] === ".") return isSeparator(file[at - 1]) ? "" : file.slice(at + 1).toLowerCase();
  return "";
}

export function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.extname(file).length);
}

/** Does not follow a link, and does not mind a file in the place of a folder on the way. */
export function statIfThere(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
