import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { digest, isFile } from "@site/files";
import { escapeRegex, messageOf } from "@site/text";
import { SiteError } from "../faults/errors.ts";
import { readTextFile } from "./text-file.ts";

type Module = Record<string, unknown>;

/** The line of `file` that an error's stack or message points at. */
function lineIn(file: string, error: unknown): number | undefined {
  const place = new RegExp(`(?:${escapeRegex(file)}|${escapeRegex(pathToFileURL(file).href)})(?:\\?\\w+)?:(\\d+)`);
  const line = place.exec(error instanceof Error ? `${error.message}\n${error.stack}` : "")?.[1];
  return line ? Number(line) : undefined;
}

async function importWithJiti(file: string): Promise<Module> {
  const { createJiti } = await import("jiti");
  // The site's own files get the running core, whether or not the site has installed it.
  const core = fileURLToPath(import.meta.resolve("@site/core"));
  const jiti = createJiti(file, { moduleCache: false, alias: { "@site/core": core } });
  const loaded = await jiti.evalModule(readTextFile(file), { filename: file, async: true, forceTranspile: true });
  return loaded as Module;
}

/** Imports a JavaScript or TypeScript file of the user's, afresh if it has changed. */
export async function importUserModule(file: string): Promise<Module> {
  try {
    const bytes = readFileSync(file);
    // jiti is slow to load, so plain modules that import nothing of the site's do without it.
    if (!file.endsWith(".mjs") || bytes.includes(0) || /["'](?:\.\.?\/|@site\/core)/.test(bytes.toString())) {
      return await importWithJiti(file);
    }
    return await import(`${pathToFileURL(file).href}?${digest(bytes)}`).catch((error: unknown) => {
      // Node does not say where a syntax error is.
      if (error instanceof SyntaxError) return importWithJiti(file);
      throw error;
    });
  } catch (error) {
    if (error instanceof SiteError) throw error;
    const [message] = messageOf(error).split("\n");
    // A syntax error names its file, which may be one that this imports.
    const culprit = /^\s*(\S.*\.[cm]?[jt]s):\d+:\d+\s*$/m.exec(messageOf(error))?.[1];
    const blamed = culprit && isFile(culprit) ? culprit : file;
    throw new SiteError(`could not be loaded: ${message?.trim()}`, {
      file: blamed,
      line: lineIn(blamed, error),
      cause: error,
    });
  }
}
