import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { BadMail, quoted } from "../bad-mail.ts";
import { isTaken } from "./disk.ts";
import type { Files } from "./store.ts";

/** The content folder as it will be once the `planned` files are written. Paths are relative to it. */
export class ContentFolder {
  readonly path: string;
  // In lower case, as many file systems do not tell "A.md" from "a.md".
  readonly #planned = new Map<string, { file: string; bytes: Uint8Array }>();

  constructor(folder: string) {
    this.path = folder;
  }

  plan(files: Files): void {
    for (const [file, bytes] of files) this.#planned.set(file.toLowerCase(), { file, bytes });
  }

  unplan(files: Files): void {
    for (const file of files.keys()) this.#planned.delete(file.toLowerCase());
  }

  isPlanned(file: string): boolean {
    return this.#planned.has(file.toLowerCase());
  }

  isFree(file: string): boolean {
    return !this.isPlanned(file) && !isTaken(path.join(this.path, file));
  }

  holds(file: string, bytes: Uint8Array): boolean {
    const planned = this.#planned.get(file.toLowerCase());
    if (planned) return planned.file === file && Buffer.compare(planned.bytes, bytes) === 0;
    const absolute = path.join(this.path, file);
    const stats = lstatSync(absolute, { throwIfNoEntry: false });
    return stats?.isFile() === true && stats.size === bytes.length && readFileSync(absolute).equals(bytes);
  }

  /** The names on disk. */
  list(folder: string): string[] {
    const absolute = path.join(this.path, folder);
    return existsSync(absolute) ? readdirSync(absolute) : [];
  }

  /** Refuses a folder that cannot be made, or that a symbolic link leads out of the content folder. */
  checkFolder(segments: string[]): void {
    for (let depth = 1; depth <= segments.length; depth++) {
      const folder = segments.slice(0, depth).join("/");
      if (this.isFree(folder)) return;
      const absolute = path.join(this.path, folder);
      if (!existsSync(absolute) || !statSync(absolute).isDirectory()) {
        throw new BadMail(`It would go in ${quoted(folder)}, which is not a folder.`);
      }
      if (!`${realpathSync(absolute)}${path.sep}`.startsWith(`${realpathSync(this.path)}${path.sep}`)) {
        throw new BadMail(`It would go in ${quoted(folder)}, a link that leads out of the content folder.`);
      }
    }
  }
}
