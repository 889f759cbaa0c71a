import path from "node:path";
import { type Files, starterFiles, writeNewFiles } from "./files.ts";
import { pelicanThemeManifest, pluginManifest, themeManifest } from "./manifest.ts";
import { type Names, namesFor, type Parent, parentFor } from "./names.ts";
import { askForTheRest, HELP, type Options, parseOptions } from "./options.ts";
import { VERSION } from "./own-packages.ts";
import { pelicanThemeFiles } from "./pelican-theme.ts";
import { Refusal } from "./refusal.ts";

function nextSteps({ folder, packageName }: Names, isPlugin: boolean): string {
  const quoted = /^[\w./][\w./-]*$/.test(folder) ? folder : `'${path.resolve(folder).replaceAll("'", "'\\''")}'`;
  const steps = [
    ...(path.resolve(folder) === process.cwd() ? [] : [`cd ${quoted}`]),
    "npm install",
    "npm test",
    ...(isPlugin ? [] : ["npm run preview"]),
  ];
  return [`Wrote ${packageName}. Next:\n`, ...steps.map((step) => `  ${step}`)].join("\n");
}

function newPackage(names: Names, isPlugin: boolean, parent: Parent | undefined): [Files, object] {
  if (isPlugin) return [starterFiles(["plugin"], names), pluginManifest(names)];
  return [starterFiles(["theme", parent ? "child" : "standalone"], names), themeManifest(names, parent)];
}

function packagedPelicanTheme(names: Names, from: string): [Files, object] {
  const own = pelicanThemeFiles(from, names.folder);
  const starters = starterFiles(["theme", "pelican"], names);
  if ([...own.keys()].some((file) => /^readme/i.test(file))) starters.delete("README.md");
  return [new Map([...starters, ...own]), pelicanThemeManifest(names, [...own.keys()])];
}

/** Writes the package, and returns what to tell the user. */
async function create(given: Options): Promise<string> {
  const { name, plugin = false, parent: parentName, from } = await askForTheRest(given);
  const names = namesFor(name, plugin ? "plugin" : "theme");
  const parent = parentName ? parentFor(parentName) : undefined;
  if (parent?.name === names.packageName) throw new Refusal(`${parent.name} cannot be its own parent. Rename it.`);

  const [files, manifest] = from ? packagedPelicanTheme(names, from) : newPackage(names, plugin, parent);
  files.set("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
  writeNewFiles(names.folder, files);
  return nextSteps(names, plugin);
}

/** Runs the command, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    const options = parseOptions(args, process.env);
    console.log(options.help ? HELP : options.version ? VERSION : await create(options));
    return 0;
  } catch (error) {
    const isFromSystem = error instanceof Error && "syscall" in error;
    if (!(error instanceof Refusal || isFromSystem)) throw error;
    console.error((error as Error).message);
    return 1;
  }
}
