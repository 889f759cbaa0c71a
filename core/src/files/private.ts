import path from "node:path";
import { isWithin, realPath, toPosix } from "@site/files";

const HIDDEN = /(?:^|\/)\.(?!\.\/|pnpm\/)/;
const SETTINGS = /^(?:(?:pelican|publish)conf\w*\.py|site\.config\.\w+|turbopelican\.toml)$/i;

/** Where a site is: its folder, its content folder, and the files that its settings came from. */
export interface SitePlaces {
  root: string;
  content: string;
  settingsFiles: string[];
}

/** Passwords are kept in the settings, and in hidden files such as `.env`. A symbolic link to one counts too. */
export function isPrivateFile(file: string, { root, content, settingsFiles }: SitePlaces): boolean {
  return [String, realPath].some((follow) => {
    const from = (folder: string): string => toPosix(path.relative(follow(folder), follow(file)));
    const isHidden = HIDDEN.test(from(isWithin(follow(content), follow(file)) ? content : root));
    return isHidden || SETTINGS.test(from(root)) || settingsFiles.some((each) => follow(each) === follow(file));
  });
}
