/** From the settings of an open Pelican site to plain values that give the same site without Python. */

import { existsSync } from "node:fs";
import path from "node:path";
import { DateTime } from "@site/dates";
import { extensionOf, isWithin, toPosix } from "@site/files";
import { TomlDate } from "smol-toml";
import { isRecord } from "../../data/records.ts";
import { Report } from "../../faults/report.ts";
import type { Theme } from "../../host/find-themes.ts";
import { CATALOGUE, type Installed, PELICAN_PACKAGE } from "../../host/manifest.ts";
import { dependenciesOf } from "../../host/packages.ts";
import type { Project } from "../../host/project.ts";
import { ContentFiles } from "../../read/content-files.ts";
import { KNOWN_FORMATS } from "../../read/readers.ts";
import { isPythonFunction } from "../../settings/python-values.ts";
import { withVariables } from "../../settings/references.ts";
import { asPelicanReads } from "../../settings/resolve.ts";
import { CORE_SETTING_NAMES } from "../../settings/schema.ts";
import { settingsFromVariables } from "./secrets.ts";

type Values = Record<string, unknown>;

const LEFT_OUT = Symbol("left out");

/** The themes that live in the user's Python, each with its new folder within the site. */
export function themesToCopy({ themes, source }: Project): [Theme, string][] {
  const inPython = source.python?.modulePaths.filter((folder) => !isWithin(folder, source.root)) ?? [];
  const free = (place: string): string => (existsSync(path.join(source.root, place)) ? free(`${place}-copy`) : place);
  return themes
    .filter(({ folder, directory }) => !folder && inPython.some((each) => isWithin(each, directory)))
    .map((theme) => [theme, free(`themes/${theme.name}`)]);
}

function pathInSite(file: string, setting: string, project: Project): string {
  const [theme, copy = ""] = themesToCopy(project).find(([{ directory }]) => isWithin(directory, file)) ?? [];
  if (theme) return path.posix.join(copy, toPosix(path.relative(theme.directory, file)));
  if (!isWithin(project.source.root, file)) return file;
  const relative = toPosix(path.relative(project.source.root, file)) || ".";
  // A plugin would take a bare name for that of a program on the PATH.
  return /^\.$|\//.test(relative) || CORE_SETTING_NAMES.includes(setting.replace(/\..*/, ""))
    ? relative
    : `./${relative}`;
}

/** Drops what only Python can run, with a note for each. */
function portable(value: unknown, name: string, project: Project, notes: Set<string>): unknown {
  if (isPythonFunction(value) || (isRecord(value) && "__python__" in value && !("config" in value))) {
    const what = isPythonFunction(value) ? `function ${value.pythonName}` : `module ${value.__python__}`;
    notes.add(
      `${name} is the Python ${what}. Put it in functions.py (which needs ${PELICAN_PACKAGE}) or, as JavaScript, in functions.js. Then add a [[meta.module_prefix]] with prefix = "@" and module_name = "functions", and set it to "@itsName".`,
    );
    return LEFT_OUT;
  }
  if (value instanceof Map) {
    notes.add(
      `${name} has numbers for keys, which became text and are now in rising order. Where order counts, make it a list of pairs.`,
    );
    return portable(Object.fromEntries(value), name, project, notes);
  }
  if (value instanceof DateTime) return new TomlDate(value.isoformat());
  if (typeof value === "string") return path.isAbsolute(value) ? pathInSite(value, name, project) : value;
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, portable(item, name ? `${name}.${key}` : key, project, notes)] as const)
    .filter(([key, item]) => item !== LEFT_OUT && key !== "pythonId");
  if (!Array.isArray(value)) return Object.fromEntries(entries);
  const items = entries.filter(([key]) => /^\d+$/.test(key)).map(([, item]) => item);
  if (items.length < entries.length)
    notes.add(`${name} is a named tuple, and became a list. If a template reads it by name, make it a table.`);
  return items;
}

/** States what a Pelican configuration implies: its dialect, plugins and readers. */
function pinned(project: Project, installed: Installed[]): Values {
  const { settings, source, packages, listedPlugins, report } = project;
  const values = asPelicanReads(source, new Report(report.folder));
  const formats = new Set(
    new ContentFiles(project).sources(new Set(Object.keys(KNOWN_FORMATS))).map((file) => extensionOf(file.path)),
  );
  const readers = [...formats].flatMap((format) =>
    format in settings.READERS && !settings.READERS[format] ? [] : (KNOWN_FORMATS[format] ?? []),
  );
  // Those that others need come by themselves, and a reader that Pelican has built in is named only if it is used.
  const implied = Object.keys(CATALOGUE).filter(
    (name) => CATALOGUE[name]?.forPelican && readers.includes(name) && !listedPlugins.includes(name),
  );
  values.PLUGINS = [
    ...listedPlugins.map((name) => (path.isAbsolute(name) ? `./${toPosix(path.relative(source.root, name))}` : name)),
    ...implied,
    // So that a plugin which is installed later is active, as in any other site.
    "*",
  ];
  const off = installed.filter(({ name, folder }) => folder && !packages.some((active) => active.name === name));
  if (off.length > 0) values.PLUGINS_DISABLED = [...settings.PLUGINS_DISABLED, ...off.map(({ name }) => name)];
  // The theme still reads what the Python plugins that are left out would have set.
  if (settings.JINJA_ENVIRONMENT.undefined) values.JINJA_ENVIRONMENT = settings.JINJA_ENVIRONMENT;
  const [copied] = themesToCopy(project);
  if (copied?.[0] === project.themes[0] && !settings.THEMES?.length) values.THEME = copied?.[1];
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
  const active = [...packages.map(({ name }) => name), ...implied];
  const unread = [...formats].filter((format) => !active.includes(KNOWN_FORMATS[format] as string));
  if (unread.length > 0)
    values.READERS = { ...settings.READERS, ...Object.fromEntries(unread.map((format) => [format, false])) };
  if (values.THEME_TEMPLATES_OVERRIDES && project.themes[0]?.folder)
    values.JINJA_ENVIRONMENT = { autoescape: false, ...settings.JINJA_ENVIRONMENT };
  if ("SITE_URL" in values) values.SITEURL = settings.SITEURL;
  return { MARKDOWN_DIALECT: settings.MARKDOWN_DIALECT, ...values };
}

/** The settings to write. What could not be carried over as it is goes to `notes`, and the names in `${NAME}` to `variables`. */
export async function portableSettings(project: Project, notes: Set<string>, variables: string[]): Promise<Values> {
  const values = pinned(project, await dependenciesOf(project.source.root, "plugin", true));
  for (const [key, reference] of await settingsFromVariables(project.source, project.report.folder)) {
    if (reference === undefined) {
      delete values[key];
      notes.add(
        `${key} is made from the environment or a private file, and may be secret, so it is left out. Set it in site.config.ts, from process.env.`,
      );
    } else values[key] = reference;
    withVariables(reference, (name) => void (name in process.env && variables.push(name)));
  }
  return portable(values, "", project, notes) as Values;
}
