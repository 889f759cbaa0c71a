import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Host } from "@site/core";

/** Where plugins of one name differ, the templates tell which of them the theme was written for. */
export function themeMentions(host: Host, pattern: RegExp): boolean {
  return host.templateFolders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .some((entry) => entry.isFile() && pattern.test(readFileSync(path.join(entry.parentPath, entry.name), "utf8")));
}
