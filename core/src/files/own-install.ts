/** How the core was installed. Our other packages must come the same way, as their names on npm are not ours. */
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isFile } from "@site/files";
import { readTextFile } from "./text-file.ts";

const [INSTALLER = "", WITHIN] = fileURLToPath(import.meta.url).split(`${path.sep}node_modules${path.sep}`);

/** Then the site has every package of ours already. */
export const IS_FROM_GIT: boolean = WITHIN?.startsWith(`site-workspace${path.sep}`) ?? false;

/** What to type to install a package, for a fault's fix. */
export function installCommand(name: string): string {
  const manifest = path.join(INSTALLER, "package.json");
  const text = name.startsWith("@site/") && isFile(manifest) ? readTextFile(manifest) : "";
  const [, folder] = /"@site\/core":\s*"file:(?:\.\/)?([^"]*)site-core-[^"]*\.tgz"/.exec(text) ?? [];
  if (folder === undefined) return `npm install ${name}`;
  return `npm install ${/^[./]/.test(folder) ? "" : "./"}${folder}${name.replace("@site/", "site-")}-*.tgz`;
}

/** How to get a newer version of a package, for a fault's fix. It never sends the user to a registry. */
export function howToUpgrade(name: string): string {
  if (IS_FROM_GIT && name.startsWith("@site/")) return "Run `npm update site-workspace`";
  const command = installCommand(name);
  if (!command.endsWith(".tgz")) return `Install a newer ${name}, from where you got this one`;
  // Given two tarballs of one package, npm keeps the one that it has.
  return `Delete the old tarball of ${name}, make the tarballs from a newer checkout, and run \`${command}\``;
}
