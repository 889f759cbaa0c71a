// Lighthouse brings 140 packages. It is installed apart, as every install from git fetches what the root lists.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { run } from "../../support/site.ts";

export async function loadLighthouse() {
  const flags = ["--no-save", "--ignore-scripts", "--prefer-offline", "--no-audit"];
  const { code, said } = await run("npm", ["install", "--prefix", import.meta.dirname, ...flags]);
  if (code !== 0) throw new Error(said);
  return (await import(pathToFileURL(createRequire(import.meta.url).resolve("lighthouse")).href)).default;
}
