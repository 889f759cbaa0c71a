import { readFileSync } from "node:fs";
import { digest } from "@site/files";

let known: string | undefined;

/** Changes with the code of the core and its engines, which is all in one script. */
export function digestOfCore(): string {
  known ??= digest(readFileSync(new URL("core.js", import.meta.url)));
  return known;
}
