import { accessSync, constants, existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { digest } from "../common/data.ts";
import { SiteError } from "../common/faults.ts";
import { isFolder, isWithin, realPath, toPosix } from "../common/paths.ts";
import type { Project } from "../host/project.ts";
import { placeOfSetting } from "../settings/resolve.ts";
import { BuildRecord, statIfThere } from "./record.ts";

function refuseToCoverSources({ settings, source, themes, report }: Project, output: string): void {
  const inContent = [...settings.ARTICLE_PATHS, ...settings.PAGE_PATHS, ...settings.STATIC_PATHS].map((each) =>
    path.resolve(settings.PATH, each),
  );
  const guarded: [string, string[]][] = [
    ["the site", [source.root]],
    ["the site's content", [settings.PATH, ...inContent.filter(existsSync)]],
    [
      "the theme",
      [...themes.map(({ directory }) => directory), ...settings.THEME_TEMPLATES_OVERRIDES.filter(existsSync)],
    ],
    ["the site's plugins", settings.PLUGIN_PATHS.filter(existsSync)],
    ["the cache", [settings.CACHE_PATH]],
  ];
  const covered = guarded.find(([, folders]) => folders.some((folder) => isWithin(output, realPath(folder))));
  const problem = covered ? `is or holds ${covered[0]}` : existsSync(output) && !isFolder(output) && "is a file";
  if (!problem) return;
  throw new SiteError(`the output folder ${report.shown(settings.OUTPUT_PATH)} ${problem}, so nothing is written`, {
    ...placeOfSetting(source, "OUTPUT_PATH"),
    fix: "Give the output a folder of its own, with OUTPUT_PATH or -o.",
  });
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** What is in the output folder, whose it is, and what may go. */
export class OutputFolder {
  /** With links followed. */
  readonly path: string;
  /** The start of the names of the record, the lock and the staging folder. */
  readonly statePrefix: string;
  readonly #retained: string[];
  #record: BuildRecord | undefined;

  /** Throws if the folder is no safe place to write. */
  constructor(readonly project: Project) {
    const { settings, source } = project;
    this.path = realPath(settings.OUTPUT_PATH);
    refuseToCoverSources(project, this.path);
    this.#retained = [".git", ...settings.OUTPUT_RETENTION].map((each) =>
      path.posix.normalize(each).replace(/\/$/, ""),
    );
    const home = isWritable(source.root)
      ? path.join(source.root, ".site-cache")
      : path.join(tmpdir(), `site-${digest(source.root)}`);
    this.statePrefix = path.join(home, `output-${this.#nameOf(this.path)}`);
  }

  get record(): BuildRecord {
    this.#record ??= this.reloadRecord();
    return this.#record;
  }

  /** Two sites may share a folder, such as one for each language, and each has its own record. */
  reloadRecord(): BuildRecord {
    this.#record = new BuildRecord(`${this.statePrefix}-${this.#nameOf(this.project.settings.PATH)}.json`);
    return this.#record;
  }

  fileOf(relative: string): string {
    return `${this.path}${path.sep}${relative}`;
  }

  isForeign(relative: string): boolean {
    const isKept = !this.project.settings.DELETE_OUTPUT_DIRECTORY || this.#isRetained(relative);
    return (
      isKept && statIfThere(this.fileOf(relative)) !== undefined && !this.record.owns(relative, this.fileOf(relative))
    );
  }

  /** The files to delete: those of earlier builds that are no longer outputs, or with `-d` all others. */
  leftovers(isOutput: (relative: string) => boolean): string[] {
    const { settings } = this.project;
    if (!settings.DELETE_OUTPUT_DIRECTORY) {
      const stale = new Set(
        this.record.written
          .map(([relative]) => relative)
          .filter((relative) => !isOutput(relative) && !this.#isRetained(relative)),
      );
      return [...stale].filter(
        (relative) => this.isInside(relative) && this.record.owns(relative, this.fileOf(relative)),
      );
    }
    const others = this.#listAll("").filter((relative) => !isOutput(relative));
    const source =
      isWithin(realPath(settings.PATH), this.path) &&
      others.find((relative) => /\.(?:md|markdown|rst)$/i.test(relative));
    if (source && !this.record.owns(source, this.fileOf(source))) {
      throw new SiteError(
        "the output folder lies in the content folder and holds this source, which cleaning would delete",
        {
          file: this.fileOf(source),
          fix: "Give the output a folder of its own, or list the file in OUTPUT_RETENTION.",
        },
      );
    }
    return others;
  }

  filesIn(folder: string): string[] {
    return this.#listAll(`${folder}/`);
  }

  /** False if a link on the way leads out of the folder. */
  isInside(relative: string): boolean {
    return isWithin(this.path, realPath(path.dirname(this.fileOf(relative))));
  }

  /** Deletes files, and the folders that this leaves empty. */
  delete(files: string[]): void {
    for (const relative of files) {
      rmSync(this.fileOf(relative), { force: true, recursive: relative.endsWith("/") });
      for (let folder = path.posix.dirname(relative); folder !== "."; folder = path.posix.dirname(folder)) {
        const at = this.fileOf(folder);
        if (!statIfThere(at)?.isDirectory() || readdirSync(at).length > 0 || this.#isRetained(folder)) break;
        rmdirSync(at);
      }
    }
  }

  /** Links are not followed. An empty folder is listed with a final slash. */
  #listAll(folder: string): string[] {
    const entries = isFolder(this.fileOf(folder)) ? readdirSync(this.fileOf(folder), { withFileTypes: true }) : [];
    if (entries.length === 0) return folder ? [folder] : [];
    return entries
      .filter(({ name }) => name !== ".git" && !this.#isRetained(folder + name))
      .flatMap((entry) => (entry.isDirectory() ? this.#listAll(`${folder}${entry.name}/`) : folder + entry.name));
  }

  #isRetained(relative: string): boolean {
    return this.#retained.some((kept) => relative === kept || relative.startsWith(`${kept}/`));
  }

  /** The same in a checkout elsewhere. */
  #nameOf(folder: string): string {
    return digest(toPosix(path.relative(realPath(this.project.source.root), realPath(folder)))).slice(0, 10);
  }
}
