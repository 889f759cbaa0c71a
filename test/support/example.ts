import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { makeSite, REPOSITORY } from "./site.ts";

const inExample = (name) => path.join(REPOSITORY, "example", name);

/** The example site's sources, in a temporary folder. */
export function copyExample(finished?) {
  const site = makeSite({}, finished);
  for (const name of ["content", "data", "overrides", "site.config.toml"])
    cpSync(inExample(name), site.at(name), { recursive: true });
  return site;
}

/** The example's plugins, but for those named. */
export function examplePlugins(...leftOut) {
  return parse(readFileSync(inExample("site.config.toml"), "utf8")).PLUGINS.filter((name) => !leftOut.includes(name));
}
