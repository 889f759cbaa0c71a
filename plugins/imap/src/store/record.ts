import { existsSync, readFileSync, truncateSync } from "node:fs";
import { SiteError } from "@site/core";
import * as v from "valibot";
import { formatUids, withoutUids } from "../uids.ts";
import { writeDurably } from "./disk.ts";

export const VERSION = 1;

// A `mailbox` is the digest of a server, user, folder and UIDVALIDITY: where a UID has its meaning.
const imported = v.object({ file: v.string(), mail: v.string(), mailbox: v.string(), uid: v.number() });
const skipped = v.object({ skipped: v.string(), mailbox: v.string(), rules: v.string() });
const line = v.union([imported, skipped, v.object({ version: v.number() })]);

/** One copy of an imported mail. `file` is within the content folder, with forward slashes. */
export type Imported = v.InferOutput<typeof imported>;
type Line = v.InferOutput<typeof line>;

/**
 * Which mails have been imported or skipped, as lines of JSON. Lines are only ever added, and their
 * order and repetition mean nothing, so that git can merge two records by keeping the lines of both.
 */
export class ImportRecord {
  readonly #file: string;
  readonly #lines: Line[] = [];
  readonly #filesByMail = new Map<string, string>();
  readonly #files = new Set<string>();
  #unsaved: Line[] = [];
  /** The size to cut the file to, if its last line was not written in full. */
  #wholeLength: number | undefined;

  constructor(file: string) {
    this.#file = file;
    const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
    const texts = bytes.toString().split("\n");
    for (const [index, text] of texts.entries()) {
      if (text.trim() === "") continue;
      const parsed = parseLine(text);
      if (index === texts.length - 1) {
        this.#wholeLength = bytes.lastIndexOf("\n") + 1;
        if (parsed) this.#unsaved.push(parsed);
      } else if (!parsed) {
        throw new SiteError("The record of imports has a line that cannot be read.", {
          file,
          line: index + 1,
          excerpt: text,
          fix: "Mend or remove the line. After a merge, keep the lines of both sides.",
        });
      }
      if (parsed) this.#index(parsed, index + 1);
    }
  }

  /** The file that a mail became, even if it is gone. */
  fileOf(mail: string): string | undefined {
    return this.#filesByMail.get(mail);
  }

  hasFile(file: string): boolean {
    return this.#files.has(file);
  }

  importedUids(mailbox: string): Set<number> {
    return new Set(this.#lines.flatMap((line) => ("uid" in line && line.mailbox === mailbox ? [line.uid] : [])));
  }

  withoutSkipped(uids: number[], mailbox: string, rules: string): number[] {
    const sets = this.#lines.flatMap((line) =>
      "skipped" in line && line.mailbox === mailbox && line.rules === rules ? [line.skipped] : [],
    );
    return withoutUids(uids, sets);
  }

  addImported(entry: Imported): void {
    this.#add(entry);
  }

  addSkipped(uids: number[], mailbox: string, rules: string): void {
    const ascending = uids.toSorted((a, b) => a - b);
    const fresh = this.withoutSkipped(ascending, mailbox, rules);
    if (fresh.length > 0) this.#add({ skipped: formatUids(fresh), mailbox, rules });
  }

  save(): void {
    if (this.#unsaved.length === 0) return;
    if (this.#wholeLength !== undefined) truncateSync(this.#file, this.#wholeLength);
    writeDurably(this.#file, this.#unsaved.map((line) => `${JSON.stringify(line)}\n`).join(""), "a");
    this.#wholeLength = undefined;
    this.#unsaved = [];
  }

  #add(line: Line): void {
    for (const added of this.#lines.length === 0 ? [{ version: VERSION }, line] : [line]) {
      this.#index(added);
      this.#unsaved.push(added);
    }
  }

  #index(line: Line, lineNumber?: number): void {
    if ("version" in line) checkVersion(line.version, this.#file, lineNumber);
    this.#lines.push(line);
    if (!("file" in line)) return;
    this.#filesByMail.set(line.mail, line.file);
    this.#files.add(line.file);
  }
}

export function checkVersion(version: number, file: string, line?: number): void {
  if (version === VERSION) return;
  throw new SiteError(`The record of imports has format ${version}, and this plugin knows only ${VERSION}.`, {
    file,
    line,
    fix: "Update @site/plugin-imap.",
  });
}

function parseLine(text: string): Line | undefined {
  try {
    return v.parse(line, JSON.parse(text.trim()));
  } catch {
    return undefined;
  }
}
