import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isFile } from "@site/files";
import type { Fault } from "@site/text";
import type { SettingsPython } from "../contracts/host.ts";
import { withoutMaps } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { dateFromSettings } from "./data-formats.ts";
import { pythonFunction, pythonNameOf } from "./python-values.ts";
import { CORE_SETTING_NAMES, defaultSettings } from "./schema.ts";

const SCRIPT = fileURLToPath(new URL("../../python/read_settings.py", import.meta.url));
/** Their work is done here, so a configuration loses nothing without them. */
const REPLACED_MODULES = /^(?:pelican|markdown|jinja2|pygments|docutils)\b/;

interface Answer {
  settings: Record<string, unknown>;
  missing: string[];
  /** The site's own Python files that were loaded. */
  imports: string[];
  modulePaths: string[];
  error?: Fault;
}

function revive(key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("__function__" in value) return pythonFunction(String(value.__function__), Reflect.get(value, "id"), key);
  if ("__pairs__" in value) return new Map(value.__pairs__ as [unknown, unknown][]);
  if ("__tuple__" in value) return Object.assign(Object.values(value.__tuple__ as object), value.__tuple__);
  return "__date__" in value ? dateFromSettings(String(value.__date__)) : value;
}

/** pipx and uv give Pelican a Python of its own, which the first line of its command names. */
function pythonOfPelican(): string[][] {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const command = folders.map((folder) => path.join(folder, "pelican")).find(isFile);
  const python = command && /^#!(\/\S+\/python[\d.]*)\s/.exec(readFileSync(command, "utf8"))?.[1];
  return python ? [[python]] : [];
}

/** Runs the first Python that there is. Gives the words of its command, and what it printed. */
function runPython(file: string, options: SpawnSyncOptions): { python: string[]; stdout: string; stderr: string } {
  const usual = [
    ...pythonOfPelican(),
    ["python3"],
    ...(process.platform === "win32" ? [["py", "-3"]] : []),
    ["python"],
  ];
  for (const python of process.env.PYTHON ? [[process.env.PYTHON]] : usual) {
    const [program = "", ...flags] = python;
    const run = spawnSync(program, [...flags, "-B", SCRIPT, file], {
      ...options,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (run.stdout) return { python, stdout: run.stdout, stderr: run.stderr.trim() };
    // Windows has stubs of these names that only point to its Store, and a `py` that may have no Python.
    const isStub = process.platform === "win32" && !process.env.PYTHON && !run.stderr?.includes("Traceback");
    if (isStub || (run.error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") continue;
    throw new SiteError(`${program} could not run it: ${run.stderr?.trim() || run.error?.message}`, {
      file,
      fix: "Set the environment variable PYTHON to a working Python 3.",
    });
  }
  throw new SiteError(`Python is needed to read these settings, and ${process.env.PYTHON || "python3"} was not found`, {
    file,
    fix: "Install Python 3 (Pelican is not needed), or run `site migrate` once on a machine that has it.",
  });
}

/** Half of all Pelican configurations are programs, so the user's Python runs them. With `references`, it imports those instead. */
export function readPythonSettings(
  file: string,
  report: Report,
  env: NodeJS.ProcessEnv = process.env,
  references?: Record<string, [module: string, name: string]>,
): Pick<Answer, "settings" | "imports"> & { python: SettingsPython } {
  const input = JSON.stringify({ defaults: defaultSettings("pelican"), references });
  const { python, stdout, stderr } = runPython(file, { cwd: report.folder, input, env });
  const { settings, missing, imports, modulePaths, error } = JSON.parse(stdout, revive) as Answer;
  if (error) throw new SiteError(error.message, { file, ...error });
  if (stderr) report.listener.onInfo?.(stderr);
  // Where the module of `THEME = seafoam.get_path()` is missing, a theme package of its name can serve.
  const themeModule = pythonNameOf(settings.THEME)?.replace(/\.\w+$/, "");
  if (themeModule) settings.THEME = themeModule.split(".").at(-1);
  for (const name of missing.filter((name) => !REPLACED_MODULES.test(name) && !themeModule?.startsWith(name))) {
    report.warn(`the Python module ${name} is not installed, so settings made with it have no value`, { file });
  }
  // Only templates, for which order counts, get a dict as a Map.
  for (const key of Object.keys(settings).filter(
    (each) => CORE_SETTING_NAMES.includes(each) && each !== "JINJA_GLOBALS",
  ))
    settings[key] = withoutMaps(settings[key]);
  return { settings, imports, python: { command: python, modulePaths, folder: report.folder, loader: SCRIPT, input } };
}
