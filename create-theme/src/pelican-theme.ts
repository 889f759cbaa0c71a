import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Files } from "./files.ts";
import { Refusal } from "./refusal.ts";

/** Version control, installed tools, secrets, and the files that the new package has of its own. */
const LEFT_OUT =
  /(?:^|\/)(?:\.git|\.hg|\.svn|\.env(?:\..*)?|\.DS_Store|__pycache__)$|^(?:\..*|node_modules|package(?:-lock)?\.json|yarn\.lock|sample|tests?)$/;

/** The files of a Pelican theme, byte for byte. Links are followed, as npm would not pack them. */
export function pelicanThemeFiles(folder: string, destination: string): Files {
  if (!existsSync(path.join(folder, "templates")))
    throw new Refusal(
      `${folder} is no Pelican theme: it has no templates folder. Give the folder that holds templates/.`,
    );
  if (path.resolve(folder) === path.resolve(destination))
    throw new Refusal(`The package would be written over ${folder}. Give it another name.`);
  const files: Files = new Map();
  const visit = (within: string): void => {
    for (const name of readdirSync(path.join(folder, within))) {
      const relative = path.posix.join(within, name);
      const stats = LEFT_OUT.test(relative)
        ? undefined
        : statSync(path.join(folder, relative), { throwIfNoEntry: false });
      if (stats?.isDirectory()) visit(relative);
      else if (stats?.isFile()) files.set(relative, readFileSync(path.join(folder, relative)));
    }
  };
  visit("");
  return files;
}
