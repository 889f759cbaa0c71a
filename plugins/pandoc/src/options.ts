import { readFileSync } from "node:fs";
import path from "node:path";
import { SiteError } from "@site/core";
import { parse } from "yaml";

/** One of pandoc's options, by its long name, whether it came from an argument or a defaults file. */
export interface Option {
  name: string;
  value?: string;
}

export interface Options {
  list: Option[];
  /** What `--metadata` and defaults files set. */
  metadata: Record<string, unknown>;
}

const LONG_NAMES: Record<string, string> = {
  C: "citeproc",
  d: "defaults",
  F: "filter",
  f: "from",
  L: "lua-filter",
  M: "metadata",
  N: "number-sections",
  o: "output",
  p: "preserve-tabs",
  r: "from",
  s: "standalone",
  t: "to",
  V: "variable",
  w: "to",
  read: "from",
  reader: "from",
  write: "to",
  writer: "to",
  "identifier-prefix": "id-prefix",
  "metadata-files": "metadata-file",
  "output-file": "output",
  "syntax-definitions": "syntax-definition",
  "table-of-contents": "toc",
  variables: "variable",
};

function parseArguments(args: string[]): Option[] {
  const options: Option[] = [];
  for (const argument of args) {
    const match = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? /^-(\w)(.+)?$/s.exec(argument);
    const last = options.at(-1);
    if (match?.[1]) options.push({ name: LONG_NAMES[match[1]] ?? match[1], value: match[2] });
    else if (last && last.value === undefined) last.value = argument;
    else {
      const fix = 'Give each option as an item of its own: ["--toc", "--toc-depth=2"].';
      throw new SiteError(`"${argument}" in PANDOC_ARGS is not an option`, { fix });
    }
  }
  return options;
}

/** A YAML file's top-level mapping; `undefined` if the file is not there. */
export function readYaml(file: string): Record<string, unknown> | undefined {
  try {
    // Pandoc reads YAML 1.1, in which `yes` is true; it keeps dates as text.
    const customTags = (tags: unknown[]): never[] =>
      tags.filter((tag) => !(tag as { tag: string }).tag.endsWith("timestamp")) as never[];
    return Object(parse(readFileSync(file, "utf8"), { version: "1.1", uniqueKeys: false, customTags }));
  } catch (cause) {
    const { code, message, linePos } = cause as Error & { code?: string; linePos?: { line: number }[] };
    if (code === "ENOENT") return undefined;
    throw new SiteError(message.replace(/:?\n.*/s, ""), { file, line: linePos?.[0]?.line, cause });
  }
}

function filterOption(filter: unknown): Option {
  const { type, path: file = filter } = Object(filter);
  if (type === "citeproc" || file === "citeproc") return { name: "citeproc" };
  return { name: (type ? type === "lua" : String(file).endsWith(".lua")) ? "lua-filter" : "filter", value: file };
}

/** The options that one key of a defaults file stands for. */
function optionsOfDefault(key: string, value: unknown): Option[] {
  const name = LONG_NAMES[key] ?? key;
  if (name === "highlight-style" && value === null) return [{ name: "no-highlight" }];
  if (value === false || value === null || (name === "cite-method" && value === "citeproc")) return [];
  if (name === "filters") return [value].flat().map(filterOption);
  if (name === "html-math-method" || name === "math-method") {
    const { method = value, url } = Object(value);
    if (name === "math-method") return [{ name, value: url ? `${method}:${url}` : method }];
    // Every pandoc has these as flags. There is none for `plain`, which is not the default of all.
    return [method === "plain" ? { name, value: method } : { name: method, value: url || undefined }];
  }
  return [value].flat().map((item) => ({ name, value: item === true ? undefined : String(item) }));
}

function addMetadata({ metadata }: Options, assignment: string): void {
  const [, key = "", text = "true"] = /^([^:=]*)(?:[:=](.*))?$/s.exec(assignment) ?? [];
  const value = /^(?:true|false)$/i.test(text) ? text.toLowerCase() === "true" : text;
  metadata[key] = Object.hasOwn(metadata, key) ? [metadata[key], value].flat() : value;
}

/** Reads arguments, and the defaults files that they name, as far as the plugin must understand them. */
export function readOptions(args: string[], root: string): Options {
  const options: Options = { list: [], metadata: {} };
  const seen = new Set<string>();

  const addDefaults = (name: string): void => {
    const file = path.resolve(root, path.extname(name) ? name : `${name}.yaml`);
    if (seen.has(file)) return;
    seen.add(file);
    const defaults = readYaml(file);
    // One that is not here may be in pandoc's data folder.
    options.list.push({ name: defaults ? "defaults" : "unread-defaults", value: file });
    // `citeproc: true` runs after the filters, wherever it stands.
    const { metadata, citeproc = false, ...rest } = defaults ?? {};
    Object.assign(options.metadata, metadata);
    for (const [key, value] of Object.entries({ ...rest, citeproc })) {
      for (const option of optionsOfDefault(key, value)) {
        add({ ...option, value: option.value?.replace(/\$\{\.\}/g, () => path.dirname(file)) });
      }
    }
  };
  const add = (option: Option): void => {
    if (option.name === "defaults") addDefaults(option.value ?? "");
    else if (option.name === "metadata") addMetadata(options, option.value ?? "");
    else options.list.push(option);
  };

  for (const option of parseArguments(args)) add(option);
  return options;
}
