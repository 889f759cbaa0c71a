/** Keeps what Python settings take from the environment, `.env` or a private file out of a file that gets committed. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { mapLeaves, withoutMaps } from "../../data/records.ts";
import { Report } from "../../faults/report.ts";
import { readTextFile } from "../../files/text-file.ts";
import { readDotEnv } from "../../settings/dot-env.ts";
import { modernise } from "../../settings/old-names.ts";
import { readPythonSettings } from "../../settings/python.ts";
import { withVariables } from "../../settings/references.ts";
import type { SettingsFile } from "../../settings/settings-file.ts";

type Values = Record<string, unknown>;

const MAY_READ_VARIABLES = /environ|getenv|dotenv|decouple|expandvars|\.env\b/i;
const NEEDED_BY_PYTHON = /^(?:PYTHON[A-Z]*|PYENV_VERSION|LANG(?:UAGE)?|LC_[A-Z]+|TZ|PATH(?:EXT)?|CONDA_DEFAULT_ENV)$/i;
const NAME_OF_SECRET = /secret|passw|credential|token|(?:^|_)key$/i;
/** A number, so that `int()` takes it. The index of a variable follows. */
const MARK = "90817263";
/** Shorter texts are found in others by chance. */
const SHORTEST_SECRET = 4;

const asJson = (value: unknown): string => JSON.stringify(withoutMaps(value)) ?? "";

/** Every text, number and key in a value. */
function wordsOf(value: unknown): string[] {
  const words: string[] = [];
  JSON.parse(asJson([value]), (key, item) => {
    if (!/^\d*$/.test(key)) words.push(key);
    if (typeof item === "string" || typeof item === "number") words.push(String(item));
    return item;
  });
  return words;
}

/** The settings with `${NAME}` wherever a variable went, found by running them again with marks for values. */
function traced(file: string, folder: string): Values | undefined {
  const isPath = (value = ""): boolean => path.isAbsolute(value) && existsSync(value.split(path.delimiter)[0] ?? "");
  const names = Object.keys(process.env).filter(
    (name) => process.env[name] && !NEEDED_BY_PYTHON.test(name) && !isPath(process.env[name]),
  );
  const marks = Object.fromEntries(names.map((name, index) => [name, MARK + String(index).padStart(4, "0")]));
  const named = (text: string): string =>
    text.replace(new RegExp(`${MARK}(\\d{4})`, "g"), (_, at) => `\${${names[+at]}}`);
  try {
    const { settings } = readPythonSettings(file, new Report(folder), { ...process.env, ...marks });
    return mapLeaves(modernise(settings), (leaf) => (typeof leaf === "string" ? named(leaf) : leaf)) as Values;
  } catch {
    return undefined;
  }
}

const isIgnoredByGit = (file: string): boolean =>
  spawnSync("git", ["check-ignore", "-q", file], { cwd: path.dirname(file) }).status === 0;

/** A module such as `local_settings.py`, which is kept out of the repository that holds the settings. */
const isPrivateModule = (module: string, settings: string): boolean =>
  NAME_OF_SECRET.test(path.basename(module)) || (isIgnoredByGit(module) && !isIgnoredByGit(settings));

/**
 * The settings that are made from a variable or a private file. Each comes with `${NAME}` in the variable's place,
 * or as `undefined` where that would not give the same value.
 */
export async function settingsFromVariables(source: SettingsFile, folder: string): Promise<Map<string, unknown>> {
  const { file = "", imports = [], values, overridden = [] } = source;
  const textOf = (files: string[]): string => files.map((each) => readTextFile(each, "latin1")).join("\n");
  const hidden = imports.filter((each) => each !== file && isPrivateModule(each, file));
  const [code, hiddenCode] = [textOf([file, ...imports.filter((each) => !hidden.includes(each))]), textOf(hidden)];
  const found = new Map<string, unknown>();
  const references = MAY_READ_VARIABLES.test(code + hiddenCode) ? traced(file, folder) : values;
  // The settings may read .env themselves, or fail on a mark, so the values are looked for too.
  const named = Object.entries(process.env).filter(
    ([name]) => (code + hiddenCode).includes(name) && !NEEDED_BY_PYTHON.test(name),
  );
  const secrets = [
    ...Object.values(await readDotEnv(source.root, new Report(folder))),
    ...(references ? [] : named.map(([, value = ""]) => value)),
  ];
  const holds = (text: string, part: string): boolean => part.length >= SHORTEST_SECRET && text.includes(part);
  const isSecret = (word: string): boolean =>
    !code.includes(word) && secrets.some((secret) => word === secret || holds(word, secret) || holds(secret, word));
  const isFromPrivateFile = (key: string, word: string): boolean =>
    word.length >= SHORTEST_SECRET && !code.includes(word) && (hiddenCode.includes(word) || NAME_OF_SECRET.test(key));
  for (const [key, value] of Object.entries(values).filter(([key]) => !overridden.includes(key))) {
    const reference = references ? references[key] : value;
    const differs = asJson(reference) !== asJson(value);
    const isExact = differs && asJson(withVariables(reference, (name) => process.env[name])) === asJson(value);
    const words = wordsOf(isExact ? reference : value);
    if (!isExact && words.some((word) => isFromPrivateFile(key, word))) found.set(key, undefined);
    // What a variable only chooses stands in the code already.
    else if (words.some(isSecret) || (differs && !isExact && words.some((word) => !code.includes(word))))
      found.set(key, undefined);
    else if (isExact) found.set(key, reference);
  }
  return found;
}
