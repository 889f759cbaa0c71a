import { readdirSync, readFileSync, rmSync, type Stats } from "node:fs";
import path from "node:path";
import { digest, isFile, isFolder, statIfThere, writeWhole } from "@site/files";
import { groupBy } from "@site/text";
import { findLine } from "../files/text-file.ts";
import type { Project } from "../host/project.ts";
import { SETTINGS_FILES } from "../settings/settings-file.ts";

/** Pairs of an output path and the fingerprint of what was written there. */
export type Written = [path: string, fingerprint: string][];

interface Stored {
  version: 1 | 2;
  /** From version 2: the name of the settings file, and a digest that is equal for settings with the same posts in the same places. */
  settings?: string;
  posts?: string;
  files: Written;
}

/** A copy keeps its source's time, so a large file is known again without being read. */
export function fingerprintOfCopy({ size, mtimeMs }: Stats): string {
  return `${size}@${Math.round(mtimeMs)}`;
}

/** Without a record that can be read, nothing is deleted. */
function readRecord(file: string): Stored | undefined {
  try {
    const stored = JSON.parse(readFileSync(file, "utf8"));
    const isSound = (entry: unknown): boolean =>
      Array.isArray(entry) && entry.length === 2 && entry.every((part) => typeof part === "string");
    return [1, 2].includes(stored.version) && stored.files.every(isSound) ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** The same for the settings files of one site: all the usual names, or `pelicanconf_fr.py` and `publishconf_fr.py`. */
function familyOf(name: string): string {
  const plain = name.toLowerCase().replace("publishconf", "pelicanconf");
  return SETTINGS_FILES.includes(plain) ? "" : plain;
}

/**
 * What builds of one content folder have written to one output folder, with a record for each
 * settings file. It is the only ground for deleting a file unasked.
 */
export class BuildRecords {
  readonly #byFile = new Map<string, Stored>();
  readonly #own: Required<Omit<Stored, "files">>;
  #byPath: Map<string, Written> | undefined;
  #ownFiles: string[] = [];

  /** The records' paths start with `prefix`. */
  constructor(
    readonly prefix: string,
    readonly project: Pick<Project, "settings" | "source">,
  ) {
    const { ARTICLE_PATHS, ARTICLE_SAVE_AS, PAGE_PATHS, PAGE_SAVE_AS, DEFAULT_LANG, ARTICLE_EXCLUDES } =
      project.settings;
    const posts = [ARTICLE_PATHS, ARTICLE_EXCLUDES, ARTICLE_SAVE_AS, PAGE_PATHS, PAGE_SAVE_AS, DEFAULT_LANG];
    this.#own = {
      version: 2,
      settings: path.basename(project.source.file ?? ""),
      posts: digest(JSON.stringify(posts)),
    };
    const home = path.dirname(prefix);
    for (const file of isFolder(home) ? readdirSync(home).map((name) => path.join(home, name)) : []) {
      const stored = file.startsWith(prefix) && file.endsWith(".json") && readRecord(file);
      if (stored) this.#byFile.set(file, stored);
    }
  }

  knows(relative: string): boolean {
    return this.#entriesOf(relative) !== undefined;
  }

  /** True if the file on disk is still just as a build left it. */
  owns(relative: string, file: string): boolean {
    const fingerprints = this.#entriesOf(relative)?.map((entry) => entry[1]);
    const stats = fingerprints && statIfThere(file);
    if (!fingerprints || !stats?.isFile()) return false;
    return fingerprints.includes(fingerprintOfCopy(stats)) || fingerprints.includes(digest(readFileSync(file)));
  }

  /** Takes over the records of this site, which writes `articles`. Gives what no other site's record lists too. */
  claim(articles: Set<string>): Written {
    const records = groupBy(this.#byFile, ([, stored]) => this.#isOwn(stored, articles));
    const [own = [], others = []] = [records.get(true), records.get(false)];
    this.#ownFiles = own.map(([file]) => file);
    const isInUse = ({ settings }: Stored): boolean => isFile(path.join(this.project.source.root, settings ?? ""));
    const shared = new Map(others.flatMap(([, stored]) => (isInUse(stored) ? stored.files : [])));
    return own.flatMap(([, { files }]) => files).filter(([name]) => !shared.has(name));
  }

  /** Replaces the records that were claimed. */
  save(files: Written): void {
    const file = `${this.prefix}-${digest(familyOf(this.#own.settings)).slice(0, 10)}.json`;
    writeWhole({ file, data: JSON.stringify({ ...this.#own, files }) });
    for (const old of this.#ownFiles.splice(0)) if (old !== file) rmSync(old, { force: true });
  }

  #isOwn({ settings, posts, files }: Stored, articles: Set<string>): boolean {
    const { root } = this.project.source;
    const isKin = (name: string): boolean => familyOf(name) === familyOf(this.#own.settings);
    if (settings !== undefined) return isKin(settings) || posts === this.#own.posts;
    // Version 1 does not say who wrote it, which matters only beside the settings of another site.
    const isRival = (name: string): boolean =>
      /\.(?:py|toml|ya?ml|json|m?[jt]s)$/i.test(name) &&
      !isKin(name) &&
      findLine(path.join(root, name), /(?:ARTICLE|PAGE)_(?:PATHS|SAVE_AS)/i).line !== undefined;
    return files.some(([name]) => articles.has(name)) || !readdirSync(root).some(isRival);
  }

  #entriesOf(relative: string): Written | undefined {
    this.#byPath ??= groupBy(
      [...this.#byFile.values()].flatMap(({ files }) => files),
      (entry) => entry[0],
    );
    return this.#byPath.get(relative);
  }
}
