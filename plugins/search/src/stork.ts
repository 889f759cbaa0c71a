/** Pelican has a plugin named `search` too. It makes an index for Stork, which this one does not. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Host } from "@site/core";

function findStork(folder: string): { file: string; line: number } | undefined {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  for (const name of names.filter((each) => each.endsWith(".html")).sort()) {
    const file = path.join(folder, name);
    const index = readFileSync(file, "utf8")
      .split("\n")
      .findIndex((line) => line.includes("data-stork"));
    if (index >= 0) return { file, line: index + 1 };
  }
  return undefined;
}

export function warnOfStork(host: Host): void {
  const place = host.templateFolders.map(findStork).find(Boolean);
  if (!place) return;
  host.warn("this search box is for Stork, and finds nothing: the search plugin makes an index for Pagefind", {
    ...place,
    fix: 'Put {% include "search/box.html" %} in its place, and take out the Stork scripts.',
  });
}
