/** A folder of data files as one table. */
import { readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { type Host, readJson, readTextFile, readToml, readYaml, type Settings, SiteError } from "@site/core";

export type Table = Record<string, unknown>;

/** Hidden files, and the locks that spreadsheets leave beside an open file. */
const LITTER = /^(?:\.|~\$)/;

async function readCsv(file: string, settings: Settings): Promise<unknown> {
  const { parseCsv } = await import("./csv.ts");
  return parseCsv(readTextFile(file, settings.FALLBACK_ENCODING), file);
}

const READERS = new Map<string, (file: string, settings: Settings) => unknown>([
  [".json", readJson],
  [".yaml", readYaml],
  [".yml", readYaml],
  [".toml", readToml],
  [".csv", readCsv],
  [".tsv", readCsv],
]);

/** `above` has the folders on the way here, which a link may lead back to. */
export async function readFolder(
  folder: string,
  settings: Settings,
  host: Pick<Host, "isPelican" | "warn">,
  above: string[] = [],
): Promise<Table> {
  const isFolder = (file: string): boolean => statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (!isFolder(folder) || above.includes(realpathSync(folder))) return {};
  const found = new Map<string, { name: string; value: unknown }>();

  const add = async (name: string): Promise<void> => {
    const file = path.join(folder, name);
    const read = READERS.get(path.extname(name).toLowerCase());
    const isTable = isFolder(file);
    if (!isTable && !(read && statSync(file, { throwIfNoEntry: false })?.isFile())) return;
    const key = isTable ? name : path.parse(name).name;
    const rival = found.get(key);
    if (rival)
      throw new SiteError(`${rival.name} has the name ${key} already`, { file, fix: "Rename one of the two." });
    const value = isTable ? readFolder(file, settings, host, [...above, realpathSync(folder)]) : read?.(file, settings);
    found.set(key, { name, value: await value });
  };

  for (const name of readdirSync(folder).sort()) {
    if (LITTER.test(name)) continue;
    await add(name).catch((error: unknown) => {
      // A Pelican site may have had the folder all along, for something else.
      if (!host.isPelican || !(error instanceof SiteError)) throw error;
      host.warn(`left out of data: ${error.message}`, error.fault);
    });
  }
  return Object.fromEntries([...found].map(([key, { value }]) => [key, value]));
}
