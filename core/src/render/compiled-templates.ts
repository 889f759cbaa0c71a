/** Keeps what templates compile to, as compiling a theme takes as long as rendering a small site with it. */
import path from "node:path";
import { digest, encodeValue, expireValues, loadValue, storeValue } from "@site/files";
import type { KeepCode } from "@site/jinja";
import { digestOfCore } from "../files/core-digest.ts";
import { CORE_FOLDER } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";

export function keptTemplates({ settings, facts }: Pick<Project, "settings" | "facts">): KeepCode {
  const { CACHE_PATH, CACHE_CONTENT, LOAD_CONTENT_CACHE } = settings;
  const tidied = new Set<string>();
  return ({ isPackaged }, key, compile) => {
    // Those of packages belong to the install, as the core's own compiled code does.
    const folder = path.join(isPackaged ? path.join(CORE_FOLDER, ".compiled") : CACHE_PATH, "templates");
    const file = path.join(folder, digest(digestOfCore() + key));
    const stored = LOAD_CONTENT_CACHE && loadValue(file);
    if (stored) return stored.value as string;
    const code = compile();
    if (!CACHE_CONTENT || facts.mode !== "build") return code;
    if (!tidied.has(folder)) expireValues(folder);
    tidied.add(folder);
    storeValue(file, encodeValue(code));
    return code;
  };
}
