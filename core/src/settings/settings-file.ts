import { readdirSync } from "node:fs";
import path from "node:path";
import { extensionOf, isFile, isFolder } from "@site/files";
import type { SettingsPython } from "../contracts/host.ts";
import { isRecord, mapKeys } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { importUserModule } from "../files/import-module.ts";
import { readTextFile } from "../files/text-file.ts";
import { readJson, readToml, readYaml } from "./data-formats.ts";
import { modernise } from "./old-names.ts";
import { resolveReferences, withEnvironment } from "./references.ts";

type Values = Record<string, unknown>;

const MAX_DEPTH = 100;

/** In the order in which they are looked for. */
export const SETTINGS_FILES: string[] = [
  ...["ts", "js", "mjs", "json", "yaml", "yml", "toml"].map((extension) => `site.config.${extension}`),
  "turbopelican.toml",
  "pelicanconf.py",
];

/** What the user wrote, under today's names in upper case, before defaults and checks. */
export interface SettingsFile {
  file: string | undefined;
  /** The Python files that it loads. */
  imports?: string[];
  python?: SettingsPython;
  /** The site folder. */
  root: string;
  /** A `.py` file or `turbopelican.toml`, whose defaults and leniency are Pelican's. */
  isPelican: boolean;
  isPublishing?: boolean;
  values: Values;
  /** The keys that flags or a program have set over the file's. */
  overridden?: string[];
}

/** The settings files that a folder has, in any letter case, the one that counts first. */
export function settingsFilesIn(folder: string): string[] {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  return SETTINGS_FILES.flatMap((wanted) => names.filter((name) => name.toLowerCase() === wanted));
}

export function upperCaseKeys(values: Values): Values {
  return modernise(mapKeys(values, (key) => key.toUpperCase()));
}

async function readModule(file: string): Promise<unknown> {
  const module = await importUserModule(file);
  return module.default ?? { ...module };
}

async function readValues(file: string): Promise<unknown> {
  const loaders: Record<string, (file: string) => unknown> = {
    ...Object.fromEntries([".ts", ".mts", ".js", ".mjs", ".cjs"].map((extension) => [extension, readModule])),
    ".json": readJson,
    ".yaml": readYaml,
    ".yml": readYaml,
    ".toml": readToml,
  };
  const loader = loaders[`.${extensionOf(file)}`];
  if (!loader) {
    throw new SiteError("this is no kind of settings file", {
      file,
      fix: `Use one of ${Object.keys(loaders).join(" ")} .py.`,
    });
  }
  // cosmiconfig is slow to load, and is needed only for `$import` and for a key of package.json.
  const text = readTextFile(file);
  if (!text.includes("$import") && !path.basename(file).startsWith("package.")) return text.trim() ? loader(file) : {};
  const { cosmiconfig } = await import("cosmiconfig");
  return (await cosmiconfig("site", { loaders: { [path.extname(file)]: loader }, cache: false }).load(file))?.config;
}

/** The spellings of `turbopelican.toml`, which any other format may use too. */
function fromTurbopelican(values: Values): Values {
  if (values.SITE_URL !== undefined) values.SITEURL ??= values.SITE_URL;
  const extra = values.EXTRA_PATH_METADATA;
  if (Array.isArray(extra) && extra.every(isRecord)) {
    values.EXTRA_PATH_METADATA = Object.fromEntries(extra.map(({ origin, ...metadata }) => [origin, metadata]));
  }
  return values;
}

function takeTable(values: Values, key: string): Values {
  const table = values[key];
  if (!isRecord(table)) return {};
  delete values[key];
  return table;
}

function isTooDeep(value: unknown, levels: number): boolean {
  return (
    (Array.isArray(value) || isRecord(value)) &&
    (levels < 0 || Object.values(value).some((item) => isTooDeep(item, levels - 1)))
  );
}

function locate(folder: string, given: string | undefined, publish: boolean): string | undefined {
  const file = given ? path.resolve(folder, given) : settingsFilesIn(folder).map((name) => path.join(folder, name))[0];
  const chosen =
    publish && file && path.basename(file).toLowerCase() === "pelicanconf.py"
      ? path.join(path.dirname(file), "publishconf.py")
      : file;
  if (chosen && !isFile(chosen)) throw new SiteError("there is no such settings file", { file: chosen });
  return chosen;
}

/** Finds and reads the settings. `publish` lays the `publish` table, or `publishconf.py`, over them. */
export async function readSettingsFile(
  given: string | undefined,
  publish: boolean,
  report: Report,
): Promise<SettingsFile> {
  const file = locate(report.folder, given, publish);
  if (!file) return { file, root: report.folder, isPelican: false, values: {} };
  const root = path.dirname(file);
  const [, ignored] = given ? [] : settingsFilesIn(root).filter((name) => /^site/i.test(name));
  if (ignored)
    report.warn(`this is not read, as ${path.basename(file)} comes first`, {
      file: ignored,
      fix: "Keep one settings file.",
    });
  const python =
    extensionOf(file) === "py" ? (await import("./python.ts")).readPythonSettings(file, report) : undefined;
  const written = python?.settings ?? (await readValues(file));
  if (!isRecord(written)) throw new SiteError("the settings are not a table of names and values", { file });
  if (isTooDeep(written, MAX_DEPTH))
    throw new SiteError(`a setting holds itself, or is nested more than ${MAX_DEPTH} deep`, { file });
  if (python)
    return { file, root, imports: python.imports, python: python.python, isPelican: true, values: modernise(written) };

  const keyed = mapKeys(written, (key) => key.toUpperCase());
  delete keyed.$SCHEMA;
  const meta = extensionOf(file) === "toml" ? takeTable(keyed, "META") : undefined;
  const { values: top, ...run } = meta ? await resolveReferences(keyed, meta, file, report) : { values: keyed };
  const [pelican, published] = [takeTable(top, "PELICAN"), takeTable(top, "PUBLISH")];
  if (publish && Object.keys(published).length === 0) {
    report.warn("--publish changes nothing, as the settings have no `publish` table", { file });
  }
  const layers = [top, pelican, publish ? published : {}].map((layer) => fromTurbopelican(upperCaseKeys(layer)));
  return {
    ...run,
    file,
    root,
    isPelican: path.basename(file).toLowerCase() === "turbopelican.toml",
    values: withEnvironment(Object.assign({}, ...layers), meta?.environment, file, report),
  };
}
