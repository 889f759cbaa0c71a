import { statIfThere } from "./paths.ts";

/** Some file systems keep times to two seconds, so a file that is newer than this could change again unnoticed. */
const SETTLED_MS = 2500;

/**
 * Tells that a file is as it was, without reading it, as git does. The change time moves with any edit, even one that
 * keeps the size and the date. Take the stamp before reading. A link has none, nor a file that has only just changed.
 */
export function stampOf(file: string): string | undefined {
  const stats = statIfThere(file);
  if (!stats?.isFile() || Math.max(stats.mtimeMs, stats.ctimeMs) > Date.now() - SETTLED_MS) return undefined;
  return `${stats.size} ${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
