import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { Refusal } from "./refusal.ts";

export const HELP = `Usage: npm create --no site-theme [name] -- [options]

Writes a theme or a plugin for site into the folder <name>. It never overwrites a file.

  --parent <theme>  Make a child of another theme, such as seafoam
  --from <folder>   Package a Pelican theme, so that it renders the same
  --plugin          Make a plugin instead
  -y, --yes         Ask nothing
  -v, --version     Print the version
  -h, --help        Print this`;

export interface Options {
  name?: string;
  parent?: string;
  from?: string;
  plugin?: boolean;
  yes?: boolean;
  version?: boolean;
  help?: boolean;
}

const FLAGS = {
  parent: { type: "string" },
  from: { type: "string" },
  plugin: { type: "boolean" },
  yes: { type: "boolean", short: "y" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
} as const;

function parseFlags(args: string[]): { values: Options; positionals: string[] } {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split(". ")[0]}.\n\n${HELP}`);
  }
}

/** npm keeps the flags that come before `--` for itself, and passes them on in the environment. */
export function parseOptions(args: string[], environment: NodeJS.ProcessEnv): Options {
  const { values, positionals } = parseFlags(args);
  const parent = values.parent ?? environment.npm_config_parent;
  if (parent === "true") throw new Refusal("npm took --parent apart from its value. Write it as --parent=seafoam.");
  const from = values.from ?? environment.npm_config_from;
  if (from === "true") throw new Refusal("npm took --from apart from its value. Write it as --from=themes/mine.");
  if (positionals.length > 1) throw new Refusal(`Give one name, not ${positionals.length}: ${positionals.join(", ")}.`);
  const plugin = values.plugin ?? environment.npm_config_plugin === "true";
  if (plugin && parent) throw new Refusal("Only a theme has a parent. Leave out --plugin or --parent.");
  if (from && (plugin || parent)) throw new Refusal("--from packages a whole theme. Leave out --plugin and --parent.");
  return {
    ...values,
    name: positionals[0],
    parent,
    from,
    plugin,
    yes: values.yes ?? environment.npm_config_yes === "true",
  };
}

/** Asks for what the options leave open. A script that gave a name is asked nothing. */
export async function askForTheRest(options: Options): Promise<Options & { name: string }> {
  if (options.name && (options.yes || !process.stdin.isTTY)) return { ...options, name: options.name };
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  // Unlike `question`, the iterator keeps answers that arrive early, as piped ones do.
  const answers = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    terminal.setPrompt(prompt);
    terminal.prompt();
    const { done, value } = await answers.next();
    if (done) throw new Refusal("\nNo answer, so nothing was written. To be asked nothing, give a name and --yes.");
    return value.trim();
  };
  try {
    let { name, parent } = options;
    while (!name) name = await ask(`Name of the ${options.plugin ? "plugin" : "theme"}: `);
    if (!options.plugin && !options.from && !options.yes)
      parent ??= await ask("Parent theme, such as seafoam (Enter for none): ");
    return { ...options, name, parent };
  } finally {
    terminal.close();
  }
}
