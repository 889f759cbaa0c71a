import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** A temporary folder for the files that go to and from pandoc. */
export class Scratch {
  readonly #folder = mkdtempSync(path.join(tmpdir(), "site-pandoc-"));
  #count = 0;

  newPath(extension: string): string {
    return path.join(this.#folder, `${this.#count++}${extension}`);
  }

  newFolder(): string {
    const folder = this.newPath("");
    mkdirSync(folder);
    return folder;
  }

  write(extension: string, text: string): string {
    const file = this.newPath(extension);
    writeFileSync(file, text);
    return file;
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
