/** `site init`, `site new`, `site publish`, `site eject` and `site migrate`. */
import path from "node:path";
import { createInterface } from "node:readline/promises";
import { eject } from "../commands/eject.ts";
import { convertHeaders } from "../commands/front-matter.ts";
import {
  type Answers,
  GITHUB_PAGES_WORKFLOW,
  initSite,
  refuseExistingSite,
  WORKFLOW_FILE,
  writeIfAbsent,
} from "../commands/init.ts";
import { MIGRATED_FILE, migrate, refuseToMigrate } from "../commands/migrate.ts";
import { newSource, publishDraft } from "../commands/posts.ts";
import type { BuildOptions } from "../contracts/build.ts";
import { isFile } from "../files/paths.ts";
import { createReport, loadPackages, openSite, readSettings } from "../open-site.ts";
import { settingsFilesIn } from "../settings/settings-file.ts";
import { type Flags, listOf } from "./flags.ts";
import { plural, type Terminal } from "./terminal.ts";

/** Asks for what the flags leave open. An empty answer, or the end of the input, takes the default. */
async function ask(flags: Flags): Promise<Answers> {
  const prompt = flags.yes ? undefined : createInterface({ input: process.stdin, output: process.stdout });
  prompt?.on("SIGINT", () => process.exit(130));
  const lines = prompt?.[Symbol.asyncIterator]();
  const answer = async (flag: string, question: string, usual: string): Promise<string> => {
    const given = flags[flag] === true ? "yes" : listOf(flags[flag]).at(-1);
    if (given !== undefined || !lines) return given ?? usual;
    const text = `${question}${usual ? ` (${usual})` : ""} `;
    prompt?.setPrompt(text);
    process.stdout.write(text);
    return (await lines.next()).value?.trim() || usual;
  };
  const answers = {
    name: await answer("title", "What is the site called?", "My site"),
    author: await answer("author", "Who writes it?", ""),
    url: await answer("url", "At what address will it be published, if you know?", ""),
    githubPages: /^y/i.test(await answer("githubPages", "Publish it with GitHub Pages?", "no")),
  };
  prompt?.close();
  return { ...answers, url: answers.url && !answers.url.includes("://") ? `https://${answers.url}` : answers.url };
}

export async function runInit(folder: string, flags: Flags, terminal: Terminal): Promise<void> {
  const root = path.resolve(folder);
  if (flags.githubPages && settingsFilesIn(root).length > 0) {
    return terminal.say(
      writeIfAbsent(root, WORKFLOW_FILE, GITHUB_PAGES_WORKFLOW)
        ? `Wrote ${WORKFLOW_FILE}.`
        : `Kept your ${WORKFLOW_FILE}.`,
    );
  }
  refuseExistingSite(root);
  const { written, kept } = await initSite(root, await ask(flags));
  terminal.say(`Wrote ${written.join(", ")}.${kept.length > 0 ? ` Kept your ${kept.join(", ")}.` : ""}\n\nNext:`);
  const steps = [
    root !== process.cwd() && `cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`,
    "npm install",
    "npm start",
  ];
  terminal.say(steps.flatMap((step) => (step ? `  ${step}` : [])).join("\n"));
}

export async function runNew(title: string, flags: Flags, options: BuildOptions, terminal: Terminal): Promise<void> {
  const project = await openSite(options);
  terminal.print(
    project.report.shown(newSource(project, title, { page: Boolean(flags.page), draft: Boolean(flags.draft) })),
  );
}

export async function runPublish(file: string, options: BuildOptions, terminal: Terminal): Promise<void> {
  const date = await publishDraft(await openSite(options), path.resolve(file));
  terminal.say(`${file} is published${date ? `, dated ${date}` : ""}.`);
}

export async function runEject(template: string, options: BuildOptions, terminal: Terminal): Promise<void> {
  const project = await openSite(options);
  terminal.say(
    `Copied to ${project.report.shown(eject(template, project))}. The site now uses that file; delete it to go back.`,
  );
}

export async function runMigrate(flags: Flags, options: BuildOptions, terminal: Terminal): Promise<void> {
  // The notes say what the warnings would.
  const quiet = { ...options, onWarning: undefined };
  const report = createReport(quiet);
  const source = await readSettings(quiet, report);
  const project = await loadPackages(source, quiet, { mode: "build", isRebuild: false }, report);
  let settingsFile = source.file;
  if (!flags.frontMatter || source.isPelican) {
    refuseToMigrate(source);
    const publishFile = path.join(source.root, "publishconf.py");
    const published =
      isFile(publishFile) && publishFile !== source.file
        ? await openSite({ ...quiet, settingsFile: publishFile })
        : undefined;
    const notes = await migrate(project, published);
    settingsFile = path.join(source.root, MIGRATED_FILE);
    terminal.say(
      `Wrote ${report.shown(settingsFile)} and package.json. Run \`npm install\`; the Python files are no longer read.`,
    );
    if (published) terminal.say("`site build --publish` takes the place of publishconf.py.");
    if (notes.length > 0) terminal.print(`\nNot carried over:\n${notes.map((note) => `- ${note}`).join("\n")}`);
  }
  if (flags.frontMatter)
    terminal.say(`Rewrote ${plural(await convertHeaders(project, settingsFile), "header")} as YAML.`);
}
