import { createRequire } from "node:module";
import path from "node:path";
import { findModule, isFile } from "@site/files";
import { isRecord, mapLeaves } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { importUserModule } from "../files/import-module.ts";
import type { SettingsFile } from "./settings-file.ts";

type Values = Record<string, unknown>;

/** Gives nothing for a module that is Python's. */
async function loadModule(name: string, settingsFile: string): Promise<Values | undefined> {
  const folder = path.dirname(settingsFile);
  // A Python-style name such as `filters.urls` finds filters/urls.js.
  const stems = [name, name.replaceAll(".", "/")];
  const local = stems.map((stem) => findModule(path.resolve(folder, stem))).find(Boolean);
  if (local) return importUserModule(local);
  const isPython = [".py", "/__init__.py"].some((ending) => isFile(path.resolve(folder, stems[1] + ending)));
  if (isPython) return undefined;
  try {
    const found = createRequire(settingsFile).resolve(name);
    return await (path.isAbsolute(found) ? importUserModule(found) : import(found));
  } catch (error) {
    if (error instanceof SiteError) throw error;
    if (/turbopelican\.toml$/i.test(settingsFile)) return undefined;
    throw new SiteError(`module_prefix names the module ${name}, which was not found`, {
      file: settingsFile,
      fix: `Install it, or write it in JavaScript as ${stems[1]}.js beside the settings.`,
    });
  }
}

/**
 * TOML has neither null nor functions. The `meta` table gives a value that stands for null, and
 * prefixes that make a string the name of a module's export.
 */
export async function resolveReferences(
  values: Values,
  meta: Values,
  file: string,
  report: Report,
): Promise<Pick<SettingsFile, "values" | "python" | "imports">> {
  const sentinel = meta.null_sentinel ?? "None";
  const modules: { prefix: string; name: string; exported?: Values }[] = [];
  for (const entry of [meta.module_prefix ?? []].flat()) {
    if (!isRecord(entry) || typeof entry.prefix !== "string" || typeof entry.module_name !== "string") {
      throw new SiteError("each [[meta.module_prefix]] needs a prefix and a module_name", { file });
    }
    modules.push({
      prefix: entry.prefix,
      name: entry.module_name,
      exported: await loadModule(entry.module_name, file),
    });
  }
  const references: Record<string, [string, string]> = {};
  const resolved = mapLeaves(values, (value) => {
    if (value === sentinel) return null;
    const module = typeof value === "string" && modules.find(({ prefix }) => value.startsWith(prefix));
    if (!module) return value;
    const key = String(value).slice(module.prefix.length);
    if (!module.exported) {
      references[String(value)] = [module.name, key];
      return value;
    }
    const found = module.exported[key] ?? (module.exported.default as Values | undefined)?.[key];
    if (found !== undefined) return found;
    throw new SiteError(`"${value}" names ${key}, which the module ${module.name} does not export`, { file });
  }) as Values;
  if (Object.keys(references).length === 0) return { values: resolved };
  const { settings, ...run } = (await import("./python.ts")).readPythonSettings(file, report, undefined, references);
  const isReference = (value: unknown): value is string =>
    typeof value === "string" && Object.hasOwn(references, value);
  return { ...run, values: mapLeaves(resolved, (value) => (isReference(value) ? settings[value] : value)) as Values };
}

/** Replaces each `${NAME}` for which `lookUp` has a value. */
export function withVariables(value: unknown, lookUp: (name: string) => string | undefined): unknown {
  const filled = (text: string): string => text.replace(/\$\{([\w.-]+)\}/g, (whole, name) => lookUp(name) ?? whole);
  return mapLeaves(value, (leaf) => (typeof leaf === "string" ? filled(leaf) : leaf));
}

/** `meta.environment` lists the variables that the settings may name. */
export function withEnvironment(values: Values, names: unknown, file: string, report: Report): Values {
  if (!names) return values;
  return withVariables(values, (name) => {
    if (![names].flat().includes(name)) return undefined;
    if (process.env[name] === undefined)
      report.warn(`the variable ${name} is not set, so it is empty`, { file, fix: `Add a line ${name}=… to .env.` });
    return process.env[name] ?? "";
  }) as Values;
}
