import { isFolder } from "@site/files";
import { nearest } from "@site/text";
import { type CAC, cac } from "cac";
import { BUILT_IN_COMMANDS, type CommandHost } from "../commands/built-in.ts";
import type { BuildOptions } from "../contracts/build.ts";
import { SiteError } from "../faults/errors.ts";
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

const SILENT = { onWarning: undefined, onInfo: undefined };

const argv = spreadListFlags(process.argv);
const cli = cac("site");
const terminal = new Terminal();

/** What a flag means is known only once its command is, so the words are read again as commands are added. */
function parse(program: CAC = cli): ReturnType<typeof parseArguments> {
  const parsed = parseArguments(program, argv);
  Object.assign(terminal.verbosity, parsed.options);
  return parsed;
}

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

for (const kind of ["plugin", "theme"] as const) {
  addSiteFlags(cli.command(`${kind}s`, `List the ${kind}s, why they are active, and their hooks`)).action(
    async (flags: Flags) =>
      (await import("./list-packages.ts")).listPackages(kind, await openSite(optionsFrom(flags)), terminal),
  );
}

cli.option("-h, --help", "Show this help").option("--version", "Show the version");

const addCommand: CommandHost["addCommand"] = ({ usage, description, flags = {}, siteless, run }) => {
  const command = cli.command(usage, description).action(() => run([...cli.args], cli.options));
  if (!siteless) addSiteFlags(command);
  for (const [flag, meaning] of Object.entries(flags)) command.option(flag, meaning);
};

const commandHost: CommandHost = {
  addCommand,
  siteOptions: () => optionsFrom(cli.options),
  print: (text) => terminal.print(text),
  say: (text) => terminal.say(text),
};

const isBuiltIn = (word: string): boolean => Object.hasOwn(BUILT_IN_COMMANDS, word);
const commandNames = (): string[] => cli.commands.map(({ name }) => name);

function addPluginCommands({ commands, report }: Project, { fatalWarnings }: BuildOptions): void {
  for (const { owner, ...command } of commands) {
    const [name = ""] = command.usage.split(" ");
    if (commandNames().includes(name))
      report.warn(`there is a command ${name} already, so this one is left out`, { origin: owner });
    addCommand({
      ...command,
      async run(args, flags) {
        try {
          await command.run(args, flags);
        } catch (error) {
          throw blame(error, owner, `site ${name}`);
        }
        if (fatalWarnings) report.failOnWarnings();
        report.stopIfFailed();
      },
    });
  }
}

/** Looks no further than it must: plugins' commands are known only once the site is open. */
async function findCommand(word: string): Promise<void> {
  for (const [name, load] of Object.entries(BUILT_IN_COMMANDS))
    if (name === word || !isBuiltIn(word)) (await load()).initialize(commandHost);
  parse();
  if (cli.matchedCommand) return;
  try {
    const options = optionsFrom(parse(addSiteFlags(cac().command("[...words]")).cli).options);
    // The build that a folder's name stands for gives the warnings itself.
    addPluginCommands(await openSite(isFolder(word) ? { ...options, ...SILENT } : options), options);
  } catch (error) {
    // Help is there outside a site too, and a misspelt command is the likelier mistake.
    if (word && !isFolder(word) && !nearest(word, commandNames(), 2)) throw error;
  }
  parse();
  if (cli.matchedCommand || !isFolder(word)) return;
  argv.splice(2, 0, "build");
  parse();
}

/** Puts the command first. As with `pelican`, flags alone mean a build, and so does a path in its place. */
function commandFirst(): void {
  const first = argv[2] ?? "";
  const at = argv.findIndex((word, index) => index > 1 && (commandNames().includes(word) || isBuiltIn(word)));
  if (/^-(?!h$|-help$|-version$)/.test(first)) argv.splice(2, 0, ...(at > 0 ? argv.splice(at, 1) : ["build"]));
  else if (first === "content" || /[\\/]/.test(first)) argv.splice(2, 0, "build");
}

async function main(): Promise<void> {
  // `npx --no site --help` would show the help of npx.
  if (argv[2] === "help") argv.splice(2, Infinity, ...argv.slice(3), "--help");
  commandFirst();
  const { options, args } = parse();
  const [word = ""] = args;
  if (options.version) return terminal.print(CORE_VERSION);
  if (!cli.matchedCommand) await findCommand(word);
  if (options.help && cli.matchedCommand) terminal.print(`${cli.matchedCommand.description}\n`);
  if (options.help || !(cli.matchedCommand || word)) return cli.outputHelp();
  if (cli.matchedCommand) return cli.runMatchedCommand();
  const meant = nearest(word, commandNames(), 2);
  throw new SiteError(`there is no command ${word}, and no such content folder`, {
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
main().catch((error: unknown) => {
  const isUsage = error instanceof Error && error.name === "CACError";
  terminal.printFaults(
    isUsage ? new SiteError(error.message, { fix: `See \`site ${cli.matchedCommandName ?? ""} --help\`.` }) : error,
  );
  process.exitCode = 1;
});
