import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline/promises";
import { TimeZone } from "@site/dates";
import { type NewText, toPosix, writeWhole } from "@site/files";
import { SiteError } from "../faults/errors.ts";
import { CATALOGUE, shortName, WRITTEN_BY_PLUGINS } from "../host/manifest.ts";
import { portsOf } from "../host/plugin-names.ts";
import { settingsFilesIn } from "../settings/settings-file.ts";
import type { CommandHost } from "./built-in.ts";
import { completedPackageJson, rangeOf } from "./package-json.ts";
import { pagesWorkflow, quoted, starterText } from "./starter.ts";

type Flags = Record<string, unknown>;

interface Answers {
  name: string;
  author: string;
  /** Where it will be published; may be empty. */
  url: string;
  githubPages: boolean;
  /** The names of packages. */
  plugins: string[];
}

function packageOf(name: string): string {
  const [found] = portsOf(name);
  if (found) return found;
  throw new SiteError(`--with names ${name}, and there is no such plugin`, {
    fix: `Choose from ${Object.keys(CATALOGUE).map(shortName).join(", ")}.`,
  });
}

/** Asks for what the flags leave open. An empty answer, or the end of the input, takes the default. */
async function ask(flags: Flags): Promise<Answers> {
  const plugins = (String(flags.with ?? "").match(/[^\s,]+/g) ?? []).map(packageOf);
  const prompt = flags.yes ? undefined : createInterface({ input: process.stdin, output: process.stdout });
  prompt?.on("SIGINT", () => process.exit(130));
  const lines = prompt?.[Symbol.asyncIterator]();
  const answer = async (flag: unknown, question: string, usual: string): Promise<string> => {
    const given = [flag].flat().at(-1);
    if (given !== undefined || !lines) return given === true ? "yes" : String(given ?? usual);
    const text = `${question}${usual ? ` (${usual})` : ""} `;
    prompt?.setPrompt(text);
    process.stdout.write(text);
    return (await lines.next()).value?.trim() || usual;
  };
  const name = await answer(flags.title, "What is the site called?", "My site");
  const author = await answer(flags.author, "Who writes it?", "");
  const url = await answer(flags.url, "At what address will it be published, if you know?", "");
  const githubPages = /^y/i.test(await answer(flags.githubPages, "Publish it with GitHub Pages?", "no"));
  for (const [plugin, { offer }] of flags.with === undefined ? Object.entries(CATALOGUE) : [])
    if (offer && /^y/i.test(await answer(undefined, offer, "no"))) plugins.push(plugin);
  prompt?.close();
  return { name, author, url: url && !url.includes("://") ? `https://${url}` : url, githubPages, plugins };
}

/** `unlisted` are plugins that the site has, but not in its package.json, as after an install from git. */
function starterFiles({ name, author, url }: Answers, unlisted: string[]): Record<string, string> {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";
  const now = Date.now();
  const DATE = new Date(now + new TimeZone(zone).offsetAt(now) * 60_000).toISOString().slice(0, 16).replace("T", " ");
  const settings = starterText("site.config.toml", {
    SITEURL: url ? `publish.SITEURL = ${quoted(url)}` : '# publish.SITEURL = "https://example.org"',
    SITENAME: quoted(name),
    AUTHOR: quoted(author),
    TIMEZONE: quoted(zone),
  });
  const plugins = unlisted.length > 0 ? `PLUGINS = ["*", ${unlisted.map(shortName).map(quoted).join(", ")}]\n` : "";
  return {
    "site.config.toml": settings + plugins,
    "content/first-post.md": starterText("first-post.md", { DATE }),
    "content/pages/about.md": starterText("about.md"),
    ".gitignore": `${starterText("gitignore")}${WRITTEN_BY_PLUGINS.join("\n")}\n`,
  };
}

/** Writes the files that are absent, and `changed` in any case. */
function write(host: CommandHost, root: string, files: NewText[], changed: NewText[] = []): void {
  const kept = files.filter(({ file }) => existsSync(file));
  const written = [...files.filter((each) => !kept.includes(each)), ...changed];
  writeWhole(...written);
  const names = (texts: NewText[]): string => texts.map(({ file }) => toPosix(path.relative(root, file))).join(", ");
  if (written.length > 0) host.say(`Wrote ${names(written)}.`);
  if (kept.length > 0) host.say(`Kept your ${names(kept)}.`);
}

async function run(host: CommandHost, folder: string, flags: Flags): Promise<void> {
  const root = path.resolve(folder);
  const [settings] = settingsFilesIn(root);
  if (settings && flags.githubPages) return write(host, root, [await pagesWorkflow(root, false)]);
  if (settings)
    throw new SiteError(`there is a site here already, with ${settings}, and nothing was changed`, {
      fix: "Build it with `site build`, or give `site init` a new folder.",
    });
  const answers = await ask(flags);
  const ranges = await Promise.all(answers.plugins.map((name) => rangeOf(name, root)));
  const whoseRange = (range: null | undefined): string[] => answers.plugins.filter((_, at) => ranges[at] === range);
  const files = Object.entries(starterFiles(answers, whoseRange(null)));
  const texts = files.map(([name, data]) => ({ file: path.join(root, name), data }));
  write(host, root, texts, await completedPackageJson(root, answers.plugins));
  if (answers.githubPages) write(host, root, [await pagesWorkflow(root, true)]);
  for (const name of whoseRange(undefined))
    host.print(
      `${name} is not at hand. Put its tarball in vendor/, and run \`npm install ./vendor/site-plugin-${shortName(name)}-*.tgz\`.`,
    );
  const move = root === process.cwd() ? "" : `  cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}\n`;
  host.say(`\nNext:\n${move}  npm install\n  npm start`);
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "init [folder]",
    description: "Start a new site",
    siteless: true,
    flags: {
      "-y, --yes": "Ask nothing",
      "--title <text>": "The site's name",
      "--author <name>": "Who writes it",
      "--url <address>": "Where it will be published",
      "--with <plugins>": "Add these plugins, separated by commas",
      "--github-pages": "Add a workflow that publishes to GitHub Pages",
    },
    run: ([folder = "."], flags) => run(host, folder, flags),
  });
}
