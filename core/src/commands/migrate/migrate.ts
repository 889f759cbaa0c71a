/** Turns a Pelican configuration into `site.config.toml`, with the same output. */
import { cpSync, rmSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isFile, writeWhole } from "@site/files";
import { unknownExtensions } from "@site/markdown";
import { SiteError } from "../../faults/errors.ts";
import { findLine } from "../../files/text-file.ts";
import { kindOfName, PELICAN_PACKAGE } from "../../host/manifest.ts";
import { portOf } from "../../host/plugin-names.ts";
import type { Project } from "../../host/project.ts";
import { openSite } from "../../open-site.ts";
import { defaultSettings } from "../../settings/schema.ts";
import { type SettingsFile, settingsFilesIn } from "../../settings/settings-file.ts";
import type { CommandHost } from "../built-in.ts";
import { completedPackageJson, rangeOf } from "../package-json.ts";
import { check } from "./check.ts";
import { convertHeaders } from "./front-matter.ts";
import { portableSettings, themesToCopy } from "./portable.ts";
import { toToml } from "./toml.ts";

type Values = Record<string, unknown>;

const CHANGES_BY_ITSELF = /^[^#]*\b(?:now|today|utcnow|localtime|strftime|check_output|popen|listdir|glob|open)\s*\(/;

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

function notesOn({ settings, source, absentPlugins }: Project): string[] {
  const at = (pattern: RegExp, note: string): string[] => {
    const { line, excerpt } = findLine(source.file as string, pattern);
    return line ? [`${path.basename(source.file as string)}:${line} (${excerpt?.trim()}) ${note}`] : [];
  };
  return [
    ...absentPlugins.map((name) =>
      portOf(name)
        ? `The plugin ${name} has a port. Install ${portOf(name)}, and add "${name}" to PLUGINS.`
        : `The plugin ${name} has no port. The site builds without it; to keep what it did, write a local plugin.`,
    ),
    ...unknownExtensions(settings.MARKDOWN).map(
      (name) =>
        `The Markdown extension ${name} is not built in, so it still needs Python and ${PELICAN_PACKAGE}. To do without, remove it from MARKDOWN.`,
    ),
    ...at(
      CHANGES_BY_ITSELF,
      "works a value out each time it runs. Such values are now fixed at today's; use site.config.ts if they must follow.",
    ),
    ...at(
      /^[^#]*\b(?:environ|getenv)\b\S/,
      "reads the environment. Only the variables under [meta] are still followed, and their values were not written.",
    ),
  ];
}

/** Runs `write` with the themes copied from the user's Python, and takes them away again if that fails. */
function withThemesCopied(projects: Project[], root: string, write: () => void): string[] {
  const copies = new Map(
    projects.flatMap(themesToCopy).map(([{ directory }, name]) => [path.join(root, name), directory]),
  );
  try {
    for (const [copy, directory] of copies)
      cpSync(directory, copy, {
        recursive: true,
        dereference: true,
        filter: (name) => !/[\\/](?:__pycache__|\.git)$/.test(name),
      });
    write();
  } catch (error) {
    for (const copy of copies.keys()) rmSync(copy, { recursive: true, force: true });
    throw error;
  }
  return [...copies.keys()];
}

/** `projects` are the site, and the site as it is published if that differs. Gives the new settings file. */
async function migrate(projects: [Project, ...Project[]], host: CommandHost): Promise<string> {
  const [{ source, report }] = projects;
  const notes = new Set(projects.flatMap(notesOn));
  const variables: string[] = [];
  const all = await Promise.all(projects.map((project) => portableSettings(project, notes, variables)));
  const [values = {}, publish] = all;
  const packages = projects.flatMap(({ packages, themes }) =>
    packages.filter(({ folder, name }) => folder && name !== themes.at(-1)?.name),
  );
  const used = [
    ...packages.flatMap(({ name, declared }) => (declared?.forPelican ? [] : name)),
    ...projects.flatMap(({ settings }) => (unknownExtensions(settings.MARKDOWN).length > 0 ? PELICAN_PACKAGE : [])),
    ...all.flatMap(({ PLUGINS = [] }) => PLUGINS as string[]),
  ];
  const needed = used
    .map((name) => packages.find((each) => each.name === name)?.holder?.name ?? name)
    .filter(kindOfName);
  for (const name of needed)
    if ((await rangeOf(name, source.root)) === undefined) notes.add(`The site needs ${name}. Install it.`);
  const file = path.join(source.root, "site.config.toml");
  const manifest = await completedPackageJson(source.root, needed);
  const data = toToml(values, publish && differences(values, publish), variables);
  const copies = withThemesCopied(projects, source.root, () => writeWhole(...manifest, { file, data }));
  host.say(`Wrote ${report.shown(file)} and package.json. Run \`npm install\`; the Python files are no longer read.`);
  for (const copy of copies) host.say(`Copied the theme from your Python to ${report.shown(copy)}.`);
  if (publish) host.say("`site build --publish` takes the place of publishconf.py.");
  if (notes.size > 0) host.print(`\nNot carried over:\n${[...notes].map((note) => `- ${note}`).join("\n")}`);
  return file;
}

async function run(host: CommandHost, folder: string | undefined, flags: Values): Promise<void> {
  // The notes say what the warnings would.
  const quiet = { ...host.siteOptions(), onWarning: undefined };
  if (flags.check) return check(quiet, folder, Boolean(flags.verbose), host.print);
  if (folder) throw new SiteError(`a folder is only for --check`, { fix: `site migrate --check ${folder}` });
  const project = await openSite(quiet);
  const { source } = project;
  let settingsFile = source.file;
  if (!flags.frontMatter || source.isPelican) {
    refuseToMigrate(source);
    const publishFile = path.join(source.root, "publishconf.py");
    const hasOwn = isFile(publishFile) && publishFile !== source.file;
    settingsFile = await migrate(
      [project, ...(hasOwn ? [await openSite({ ...quiet, settingsFile: publishFile })] : [])],
      host,
    );
  }
  if (flags.frontMatter) host.say(`Headers rewritten as YAML: ${await convertHeaders(project, settingsFile)}.`);
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "migrate [folder]",
    description: "Turn pelicanconf.py and publishconf.py into site.config.toml",
    flags: {
      "--check": "Only say what would differ, also from the folder that Pelican wrote",
      "--front-matter": "Also rewrite `Key: value` headers as YAML",
    },
    run: ([folder], flags) => run(host, folder, flags),
  });
}
