import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { isWithin } from "@site/files";
import { compareText, messageOf } from "@site/text";
import type { Report } from "../faults/report.ts";

/** Gets a path relative to the walk's base, with forward slashes. */
export type Skip = (relative: string, name: string, isFolder: boolean) => boolean;

/** The files in `base/start`, in order, as paths relative to `base`. Symbolic links are followed. */
export function walk(base: string, start: string, skip: Skip, report: Report): string[] {
  const files: string[] = [];
  const visit = (relative: string, realParents: string[]): void => {
    const folder = path.join(base, relative);
    try {
      const real = realpathSync.native(folder);
      if (realParents.some((parent) => isWithin(real, parent))) {
        report.fail("this symbolic link leads to a folder that holds it", {
          file: folder,
          fix: "Remove the link, or add its name to IGNORE_FILES.",
        });
        return;
      }
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name))) {
        const child = relative ? `${relative}/${entry.name}` : entry.name;
        if (entry.isSymbolicLink() && skip(child, entry.name, false)) continue;
        const target = entry.isSymbolicLink() ? follow(path.join(base, child)) : entry;
        if (!target || skip(child, entry.name, target.isDirectory())) continue;
        if (entry.name.includes("\ufffd") && !existsSync(path.join(base, child))) {
          report.fail("this name is not in UTF-8", { file: path.join(base, child), fix: "Rename the file." });
        } else if (target.isDirectory()) visit(child, [...realParents, real]);
        else if (target.isFile()) files.push(child);
      }
    } catch (error) {
      report.fail(`the folder cannot be read: ${messageOf(error)}`, { file: folder });
    }
  };
  const follow = (link: string): ReturnType<typeof statSync> => {
    try {
      return statSync(link);
    } catch (error) {
      const loops = (error as NodeJS.ErrnoException).code === "ELOOP";
      report[loops ? "fail" : "warn"](`this symbolic link leads ${loops ? "back to itself" : "nowhere"}`, {
        file: link,
        fix: "Mend or remove the link.",
      });
      return undefined;
    }
  };
  visit(start, []);
  return files;
}
