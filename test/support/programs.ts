import { accessSync, constants } from "node:fs";
import path from "node:path";

/** The path of a system program, or undefined. */
export function findProgram(name) {
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), "/usr/sbin"];
  return folders
    .map((folder) => path.join(folder, name))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** For `describe.runIf`: a missing program is a loud skip on a user's machine, and a failure in CI. */
export function hasProgram(name) {
  if (findProgram(name)) return true;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI must run the tests that need it`);
  process.stderr.write(`\nSKIPPED: the tests that need ${name}. Install it to run them.\n`);
  return false;
}
