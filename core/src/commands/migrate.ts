/** Turns a Pelican configuration into `site.config.toml`, with the same output. */

import { cpSync, existsSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DateTime } from "@site/dates";
import { unknownExtensions } from "@site/markdown";
import { TomlDate } from "smol-toml";
import { isRecord } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import { Report } from "../faults/report.ts";
import { extensionOf, isFile, isWithin, toPosix } from "../files/paths.ts";
import { findLine } from "../files/text-file.ts";
import { writeWhole } from "../files/write-whole.ts";
import { CORE_NAME, kindOfName } from "../host/manifest.ts";
import { portOf } from "../host/plugin-names.ts";
import type { Project } from "../host/project.ts";
import { createReport, loadPackages, openSite, readSettings } from "../open-site.ts";
import { ContentFiles } from "../read/content-files.ts";
import { KNOWN_FORMATS } from "../read/readers.ts";
import { isPythonFunction } from "../settings/python-values.ts";
import { asPelicanReads } from "../settings/resolve.ts";
import { defaultSettings } from "../settings/schema.ts";
import { type SettingsFile, settingsFilesIn } from "../settings/settings-file.ts";
import type { CommandHost } from "./built-in.ts";
import { convertHeaders } from "./front-matter.ts";
import { completedPackageJson } from "./package-json.ts";
import { toToml } from "./toml.ts";

type Values = Record<string, unknown>;

const MIGRATED_FILE = "site.config.toml";
const LEFT_OUT = Symbol("left out");
const CHANGES_BY_ITSELF =
  /^[^#]*\b(?:now|today|utcnow|localtime|strftime|getenv|check_output|popen|listdir|glob|open)\s*\(|^[^#]*\benviron\b/;

/** Drops what only Python can run, with a note for each. */
function portable(value: unknown, name: string, root: string, notes: Set<string>): unknown {
  if (isPythonFunction(value) || (isRecord(value) && "__python__" in value && !("config" in value))) {
    const what = isPythonFunction(value) ? `function ${value.pythonName}` : `module ${value.__python__}`;
    notes.add(
      `${name} is the Python ${what}. Write it in JavaScript in functions.js, add a [[meta.module_prefix]] with prefix = "@" and module_name = "functions", and set it to "@itsName".`,
    );
    return LEFT_OUT;
  }
  if (value instanceof Map) {
    notes.add(
      `${name} has numbers for keys, which became text and are now in rising order. Where order counts, make it a list of pairs.`,
    );
    return portable(Object.fromEntries(value), name, root, notes);
  }
  if (value instanceof DateTime) return new TomlDate(value.isoformat());
  if (typeof value === "string")
    return value === root || value.startsWith(root + path.sep) ? toPosix(path.relative(root, value)) || "." : value;
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, portable(item, name ? `${name}.${key}` : key, root, notes)] as const)
    .filter(([, item]) => item !== LEFT_OUT);
  if (!Array.isArray(value)) return Object.fromEntries(entries);
  const items = entries.filter(([key]) => /^\d+$/.test(key)).map(([, item]) => item);
  if (items.length < entries.length)
    notes.add(`${name} is a named tuple, and became a list. If a template reads it by name, make it a table.`);
  return items;
}

/** States what a Pelican configuration implies: its dialect, plugins and readers. */
function pinned(project: Project, notes: Set<string>): Values {
  const { settings, source, packages, report } = project;
  const values = asPelicanReads(source, new Report(report.folder));
  const formats = new Set(
    new ContentFiles(project).sources(new Set(Object.keys(KNOWN_FORMATS))).map((file) => extensionOf(file.path)),
  );
  const wantsRst = formats.has("rst") && (settings.READERS.rst ?? !("rst" in settings.READERS));
  const plugins = packages.filter(
    ({ kind, name, declared }) =>
      kind === "plugin" && name !== CORE_NAME && !declared?.plugins && (name !== KNOWN_FORMATS.rst || wantsRst),
  );
  values.PLUGINS = plugins.map(({ name, folder, entry = "" }) =>
    folder ? name : `./${toPosix(path.relative(source.root, entry))}`,
  );
  for (const name of project.absentPlugins) {
    const port = portOf(name);
    notes.add(
      port
        ? `The plugin ${name} has a port. Run \`npm install ${port}\`, and add it to PLUGINS.`
        : `The plugin ${name} has no port. The site builds without it; to keep what it did, write a local plugin.`,
    );
  }
  if (wantsRst && !plugins.some(({ name }) => name === KNOWN_FORMATS.rst)) {
    (values.PLUGINS as string[]).push(KNOWN_FORMATS.rst as string);
    notes.add(`The site has reST sources. Run \`npm install ${KNOWN_FORMATS.rst}\` to read them.`);
  }
  for (const name of unknownExtensions(settings.MARKDOWN)) {
    notes.add(
      `The Markdown extension ${name} has no port. Remove it from MARKDOWN, or write it as a markdown-it plugin.`,
    );
  }
  // Made relative to the site, as other paths are, these would lead elsewhere.
  const from = (folder: string, file: string): string =>
    path.isAbsolute(file) ? toPosix(path.relative(folder, file)) : file;
  for (const key of [
    "ARTICLE_PATHS",
    "ARTICLE_EXCLUDES",
    "PAGE_PATHS",
    "PAGE_EXCLUDES",
    "STATIC_PATHS",
    "STATIC_EXCLUDES",
  ] as const) {
    if (Array.isArray(values[key])) values[key] = values[key].map((file) => from(settings.PATH, String(file)));
  }
  if (values.TEMPLATE_PAGES) {
    values.TEMPLATE_PAGES = Object.fromEntries(
      Object.entries(settings.TEMPLATE_PAGES).map(([source, target]) => [
        from(settings.PATH, source),
        from(settings.OUTPUT_PATH, target),
      ]),
    );
  }
  // Pelican passes over these formats, where any other configuration would ask for their reader.
  const unread = [...formats].filter(
    (format) => !(values.PLUGINS as string[]).includes(KNOWN_FORMATS[format] as string),
  );
  if (unread.length > 0)
    values.READERS = { ...settings.READERS, ...Object.fromEntries(unread.map((format) => [format, false])) };
  if (values.THEME_TEMPLATES_OVERRIDES && project.themes[0]?.folder)
    values.JINJA_ENVIRONMENT = { autoescape: false, ...settings.JINJA_ENVIRONMENT };
  if ("SITE_URL" in values) values.SITEURL = settings.SITEURL;
  return { MARKDOWN_DIALECT: settings.MARKDOWN_DIALECT, ...values };
}

/** What `publishconf.py` changes. What it does not set at all goes back to the default. */
function differences(base: Values, published: Values): Values {
  const defaults = defaultSettings("pelican");
  const keys = [...new Set([...Object.keys(base), ...Object.keys(published)])];
  return Object.fromEntries(
    keys
      .filter((key) => !isDeepStrictEqual(base[key], published[key]))
      .map((key) => [key, key in published ? published[key] : (defaults[key] ?? null)]),
  );
}

function refuseToMigrate({ file, root, isPelican }: SettingsFile): void {
  const newer = settingsFilesIn(root).find((name) => /^site/i.test(name));
  if (newer)
    throw new SiteError(`${newer} is there already, and nothing was changed`, {
      fix: "To migrate again, delete it first.",
    });
  if (!isPelican || !file?.endsWith(".py"))
    throw new SiteError("there is no pelicanconf.py to migrate", {
      fix: "Run this in the site's folder, or name the file with -s.",
    });
}

/** A theme in the Python environment would be out of reach once Python no longer runs. Gives its new folder. */
function copyThemeFromPython({ source, themes: [theme] }: Project): string | undefined {
  const holdsIt = (folder: string): boolean =>
    !isWithin(folder, source.root) && isWithin(folder, theme?.directory ?? "");
  if (!theme || theme.folder || !source.python?.modulePaths.some(holdsIt)) return undefined;
  let place = `themes/${theme.name}`;
  while (existsSync(path.join(source.root, place))) place += "-copy";
  cpSync(theme.directory, path.join(source.root, place), { recursive: true, dereference: true });
  return place;
}

/** Writes the settings and package.json, and gives notes on what could not be carried over. */
async function migrate(project: Project, published: Project | undefined): Promise<string[]> {
  const { root } = project.source;
  const notes = new Set<string>();
  const [values, publish] = [project, published].map(
    (each) => each && (portable(pinned(each, notes), "", root, notes) as Values),
  ) as [Values, Values | undefined];
  for (const file of [project.source.file, published?.source.file]
    .filter((each) => each !== undefined)
    .filter(isFile)) {
    const { line, excerpt } = findLine(file, CHANGES_BY_ITSELF);
    if (line)
      notes.add(
        `${path.basename(file)}:${line} works a value out each time it runs (${excerpt?.trim()}). Such values are now fixed at today's; use site.config.ts if they must follow.`,
      );
  }
  const all = [...project.packages, ...(published?.packages ?? [])];
  const names = [
    values.PLUGINS,
    publish?.PLUGINS ?? [],
    project.themes.slice(0, -1).flatMap(({ name, folder }) => (folder ? name : [])),
  ]
    .flat()
    .map((name) => all.find((each) => each.name === name)?.holder?.name ?? name) as string[];
  const copied = copyThemeFromPython(project);
  for (const each of copied ? [values, publish ?? {}] : []) each.THEME = copied;
  const data = toToml(values, publish && differences(values, publish));
  writeWhole(...(await completedPackageJson(root, names.filter(kindOfName))), {
    file: path.join(root, MIGRATED_FILE),
    data,
  });
  return [...notes];
}

async function run(host: CommandHost, frontMatter: boolean): Promise<void> {
  // The notes say what the warnings would.
  const quiet = { ...host.siteOptions(), onWarning: undefined };
  const report = createReport(quiet);
  const source = await readSettings(quiet, report);
  const project = await loadPackages(source, quiet, { mode: "build", isRebuild: false }, report);
  let settingsFile = source.file;
  if (!frontMatter || source.isPelican) {
    refuseToMigrate(source);
    const publishFile = path.join(source.root, "publishconf.py");
    const published =
      isFile(publishFile) && publishFile !== source.file
        ? await openSite({ ...quiet, settingsFile: publishFile })
        : undefined;
    const notes = await migrate(project, published);
    settingsFile = path.join(source.root, MIGRATED_FILE);
    host.say(
      `Wrote ${report.shown(settingsFile)} and package.json. Run \`npm install\`; the Python files are no longer read.`,
    );
    if (published) host.say("`site build --publish` takes the place of publishconf.py.");
    if (notes.length > 0) host.print(`\nNot carried over:\n${notes.map((note) => `- ${note}`).join("\n")}`);
  }
  if (frontMatter) host.say(`Headers rewritten as YAML: ${await convertHeaders(project, settingsFile)}.`);
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "migrate",
    description: "Turn pelicanconf.py and publishconf.py into site.config.toml",
    flags: { "--front-matter": "Also rewrite `Key: value` headers as YAML" },
    run: (_, flags) => run(host, Boolean(flags.frontMatter)),
  });
}
