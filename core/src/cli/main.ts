import { setFlagsFromString } from "node:v8";
import { nearest } from "@site/text";
import { type CAC, cac } from "cac";
import type { BuildOptions } from "../contracts/build.ts";
import { SiteError } from "../faults/errors.ts";
import { isFolder } from "../files/paths.ts";
import { blame } from "../host/blame.ts";
import { CORE_VERSION } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";
import { openSite } from "../open-site.ts";
import { printSettings, requireSite, runBuild } from "./build-command.ts";
import {
  addServerFlags,
  addSiteFlags,
  type Flags,
  listOf,
  parseArguments,
  siteOptions,
  spreadListFlags,
} from "./flags.ts";
import { Terminal } from "./terminal.ts";

// A build is short, and optimising less deeply leaves the other cores to its threads: about 7% quicker.
setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");

const argv = spreadListFlags(process.argv);
const cli = cac("site");
const terminal = new Terminal();

function optionsFrom(flags: Flags, content?: string): BuildOptions {
  const options = siteOptions(content, flags, terminal);
  requireSite(options);
  return options;
}

async function buildOrServe(content: string | undefined, flags: Flags): Promise<void> {
  const options = optionsFrom(flags, content);
  if (flags.printSettings) return printSettings(listOf(flags.printSettings), options, terminal);
  if (cli.matchedCommandName === "serve" || flags.listen || flags.autoreload) {
    const writes = cli.matchedCommandName === "build" && !flags.listen;
    return (await import("./serve-command.ts")).runServe(options, writes, terminal);
  }
  if (!(await runBuild(options, terminal, Boolean(flags.timings)))) process.exitCode = 1;
}

addServerFlags(addSiteFlags(cli.command("build [content]", "Build the site")))
  .option("-d, --delete-output-directory", "Delete whatever else is in the output folder")
  .option("-w, --write-selected <paths>", "Write only these outputs, separated by commas")
  .option("--print-settings [name]", "Print the settings, or the named ones, and build nothing")
  .option("--timings", "Show the time taken by each stage and package")
  .action(buildOrServe);

addServerFlags(addSiteFlags(cli.command("serve [content]", "Preview the site, reloading as you write"))).action(
  buildOrServe,
);

const scaffold = (): Promise<typeof import("./scaffold-commands.ts")> => import("./scaffold-commands.ts");

cli
  .command("init [folder]", "Start a new site")
  .option("-y, --yes", "Ask nothing")
  .option("--title <text>", "The site's name")
  .option("--author <name>", "Who writes it")
  .option("--url <address>", "Where it will be published")
  .option("--github-pages", "Add a workflow that publishes to GitHub Pages")
  .action(async (folder: string | undefined, flags: Flags) =>
    (await scaffold()).runInit(folder ?? ".", flags, terminal),
  );

addSiteFlags(cli.command("new <...title>", "Start a post"))
  .option("--page", "Start a page")
  .option("--draft", "Mark it as a draft")
  .action(async (words: string[], flags: Flags) =>
    (await scaffold()).runNew(words.join(" "), flags, optionsFrom(flags), terminal),
  );

addSiteFlags(cli.command("publish <file>", "Turn a draft into a post dated now")).action(
  async (file: string, flags: Flags) => (await scaffold()).runPublish(file, optionsFrom(flags), terminal),
);

addSiteFlags(cli.command("migrate", "Turn pelicanconf.py and publishconf.py into site.config.toml"))
  .option("--front-matter", "Also rewrite `Key: value` headers as YAML")
  .action(async (flags: Flags) => (await scaffold()).runMigrate(flags, optionsFrom(flags), terminal));

for (const kind of ["plugin", "theme"] as const) {
  addSiteFlags(cli.command(`${kind}s`, `List the ${kind}s, why they are active, and their hooks`)).action(
    async (flags: Flags) =>
      (await import("./list-packages.ts")).listPackages(kind, await openSite(optionsFrom(flags)), terminal),
  );
}

addSiteFlags(cli.command("eject <template>", "Copy one of the theme's templates out for editing")).action(
  async (template: string, flags: Flags) => (await scaffold()).runEject(template, optionsFrom(flags), terminal),
);

cli.option("-h, --help", "Show this help").option("--version", "Show the version");

function addPluginCommands(program: CAC, project: Project, { fatalWarnings }: BuildOptions): void {
  for (const { usage, description, flags = {}, run, owner } of project.commands) {
    const [name] = usage.split(" ");
    if (program.commands.some((taken) => taken.name === name))
      project.report.warn(`there is a command ${name} already, so this one is left out`, { origin: owner });
    const command = addSiteFlags(program.command(usage, description));
    for (const [flag, meaning] of Object.entries(flags)) command.option(flag, meaning);
    command.action(async () => {
      try {
        await run([...program.args], program.options);
      } catch (error) {
        throw blame(error, owner, `site ${command.name}`);
      }
      if (fatalWarnings) project.report.failOnWarnings();
      project.report.stopIfFailed();
    });
  }
}

/** Plugins' commands are known only once the site is open, which a built-in command need not wait for. */
async function findPluginCommand(): Promise<void> {
  const early = parseArguments(addSiteFlags(cac().command("[...words]")).cli, argv).options;
  try {
    const options = optionsFrom(early);
    addPluginCommands(cli, await openSite(options), options);
  } catch (error) {
    // Help is there outside a site too, and a misspelt command is the likelier mistake.
    if (
      cli.args[0] &&
      !nearest(
        cli.args[0],
        cli.commands.map(({ name }) => name),
        2,
      )
    )
      throw error;
  }
  parseArguments(cli, argv);
}

async function main(): Promise<void> {
  // `npx --no site --help` would show the help of npx.
  if (argv[2] === "help") argv.splice(2, Infinity, ...argv.slice(3), "--help");
  // As with `pelican`, flags alone mean a build.
  if (
    /^-(?!h$|-help$|-version$)/.test(argv[2] ?? "") &&
    !argv.slice(2).some((word) => cli.commands.some(({ name }) => name === word))
  ) {
    argv.splice(2, 0, "build");
  }
  const { options, args } = parseArguments(cli, argv);
  Object.assign(terminal.verbosity, options);
  if (options.version) return terminal.print(CORE_VERSION);
  if (!cli.matchedCommand) await findPluginCommand();
  if (options.help && cli.matchedCommand) terminal.print(`${cli.matchedCommand.description}\n`);
  if (options.help || !(cli.matchedCommand || args[0])) return cli.outputHelp();
  if (cli.matchedCommand) return cli.runMatchedCommand();
  const word = String(args[0]);
  const meant = isFolder(word)
    ? `build ${word}`
    : nearest(
        word,
        cli.commands.map(({ name }) => name),
        2,
      );
  throw new SiteError(`there is no command ${args[0]}`, {
    fix: meant ? `Did you mean \`site ${meant}\`?` : "`site --help` lists the commands.",
  });
}

// A reader of the output, such as `head`, may leave early.
process.stdout.on("error", () => {});
// Node ends in silence, with this code, when nothing is left that could settle what it waits for.
process.on("exit", (code) => {
  if (code === 13)
    terminal.printFailure("A plugin returned a promise that never settled, so the command did not finish.");
});
process.on("uncaughtException", (error) => {
  terminal.printFaults(blame(error, "A plugin", "in work that nothing waited for"));
  process.exit(1);
});
await main().catch((error: unknown) => {
  const isUsage = error instanceof Error && error.name === "CACError";
  terminal.printFaults(
    isUsage ? new SiteError(error.message, { fix: `See \`site ${cli.matchedCommandName ?? ""} --help\`.` }) : error,
  );
  process.exitCode = 1;
});
