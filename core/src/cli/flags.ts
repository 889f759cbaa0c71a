import { existsSync } from "node:fs";
import path from "node:path";
import type { CAC, Command } from "cac";
import type { BuildOptions } from "../contracts/build.ts";
import { mapLeaves } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { Terminal, Verbosity } from "./terminal.ts";

export interface Flags extends Verbosity {
  [name: string]: unknown;
}

/** The flags of every command that opens a site. */
export function addSiteFlags(command: Command): Command {
  return command
    .option("-s, --settings <file>", "The settings file")
    .option("--publish", "Use the settings for publishing")
    .option("-o, --output <folder>", "Where to write the site")
    .option("-t, --theme-path <theme>", "The theme: a folder or a package")
    .option("-e, --extra-settings <KEY=JSON>", "Change settings for this run")
    .option("--relative-urls", "Link with relative URLs")
    .option("--ignore-cache", "Read every source afresh")
    .option("--cache-path <folder>", "Where to keep the cache")
    .option("--fatal <level>", "With `warnings`, a warning fails the build; `errors` always do")
    .option("-v, --verbose", "Say more")
    .option("-q, --quiet", "Show only errors")
    .option("-D, --debug", "Say more, with stack traces");
}

export function addServerFlags(command: Command): Command {
  return command
    .option("-l, --listen", "Serve the site, as `site serve` does")
    .option("-r, --autoreload", "Build again after each change")
    .option("-p, --port <number>", "The port to serve on (8000)")
    .option("-b, --bind <address>", "The address to serve on (127.0.0.1)");
}

/** Pelican lets `-e` and `--print-settings` take several words, and cac takes one for each flag. */
export function spreadListFlags(argv: string[]): string[] {
  let open: { flag: string; item: RegExp } | undefined;
  return argv.flatMap((word, index) => {
    if (word === "-e" || word === "--extra-settings") open = { flag: word, item: /^\w+=/ };
    else if (word === "--print-settings") open = { flag: word, item: /^\w+$/ };
    else if (open?.item.test(word)) return argv[index - 1] === open.flag ? word : [open.flag, word];
    else open = undefined;
    return word;
  });
}

/** Parses without running. cac would turn `007` into 7, so such words pass it with a mark on them. */
export function parseArguments(program: CAC, argv: string[]): { args: string[]; options: Flags } {
  const looksNumeric = (word: string): boolean => !Number.isNaN(Number(word.replace(/^--?[\w-]+=/, "")));
  const unmarked = (value: unknown): unknown => (typeof value === "string" ? value.replace("\0", "") : value);
  program.parse(
    argv.map((word) => (looksNumeric(word) ? `${word}\0` : word)),
    { run: false },
  );
  const parsed = mapLeaves({ args: program.args, options: program.options }, unmarked) as {
    args: string[];
    options: Flags;
  };
  Object.assign(program, parsed);
  return parsed;
}

export function listOf(flag: unknown): string[] {
  return [flag ?? []]
    .flat()
    .filter((value) => typeof value !== "boolean")
    .map(String);
}

function extraSetting(written: string): [string, unknown] {
  const [, key, json] = /^(\w+)=(.*)$/s.exec(written) ?? [];
  try {
    if (key) return [key.toUpperCase(), JSON.parse(json as string)];
  } catch {
    // Told below.
  }
  throw new SiteError(`-e takes KEY=JSON, and got ${written}`, {
    fix: `Text needs double quotes, inside the shell's: -e ${key ?? "SITENAME"}='"${json ?? "My blog"}"'. Others are true, false, null, 5 and [1, 2].`,
  });
}

/** Turns the flags into options. Paths on the command line start from the working folder. */
export function siteOptions(content: string | undefined, flags: Flags, terminal: Terminal): BuildOptions {
  const text = (name: string): string | undefined => listOf(flags[name]).at(-1);
  const folder = (value: string | undefined): string | undefined => (value === undefined ? value : path.resolve(value));
  const [fatal, theme, settingsFile] = [text("fatal"), text("themePath"), text("settings")];
  if (fatal !== undefined && fatal !== "warnings" && fatal !== "errors")
    throw new SiteError(`--fatal takes warnings or errors, and got ${fatal}`);
  const selected = listOf(flags.writeSelected).flatMap((list) => list.split(","));
  const fromFlags = {
    PATH: folder(content),
    OUTPUT_PATH: folder(text("output")),
    CACHE_PATH: folder(text("cachePath")),
    THEME: theme && existsSync(theme) ? folder(theme) : theme,
    THEMES: theme ? [] : undefined,
    DELETE_OUTPUT_DIRECTORY: flags.deleteOutputDirectory || undefined,
    RELATIVE_URLS: flags.relativeUrls || undefined,
    LOAD_CONTENT_CACHE: flags.ignoreCache ? false : undefined,
    WRITE_SELECTED: selected.length > 0 ? selected : undefined,
    PORT: text("port"),
    BIND: text("bind"),
  };
  const settings = Object.fromEntries([
    ...Object.entries(fromFlags).filter(([, value]) => value !== undefined),
    ...listOf(flags.extraSettings).map(extraSetting),
  ]);
  return {
    ...terminal.listener,
    settingsFile,
    settings,
    dotEnv: true,
    publish: Boolean(flags.publish),
    fatalWarnings: fatal === "warnings",
  };
}
