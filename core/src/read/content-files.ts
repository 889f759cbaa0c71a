import { existsSync } from "node:fs";
import path from "node:path";
import { extensionOf, isFile, isFolder, isWithin, toPosix } from "@site/files";
import { SiteError } from "../faults/errors.ts";
import { isPrivateFile } from "../files/private.ts";
import { decodeText, readTextFile } from "../files/text-file.ts";
import { type Skip, walk } from "../files/walk.ts";
import { WRITTEN_BY_PLUGINS } from "../host/manifest.ts";
import { followsPelican, type Project, placesOf } from "../host/project.ts";
import { placeOfSetting } from "../settings/resolve.ts";
import { ignoredBy, SECRETS } from "./ignored-files.ts";
import { MARKDOWN_EXTENSIONS } from "./markdown-reader.ts";

/** Hidden files that matter to a published site, and that older Pelicans copied. */
const FOR_WEB_HOSTS = [".htaccess", ".nojekyll", ".well-known"];
/** Pelican reads these wherever they are, even in a folder of static files. */
export const PELICAN_FORMATS: ReadonlySet<string> = new Set([...MARKDOWN_EXTENSIONS, "rst", "html", "htm"]);

export interface SourceFile {
  kind: "article" | "page";
  path: string;
  /** Within the content folder, with forward slashes. */
  relativePath: string;
  /** For a source with no file: its text, and the package that added it. */
  added?: { text: string; owner: string };
}

function covers(folder: string, relative: string): boolean {
  return folder === "" || relative === folder || relative.startsWith(`${folder}/`);
}

/** The files of the content folder, as the settings divide them. Paths are relative to that folder. */
export class ContentFiles {
  readonly #ignored: Skip;
  /** Folders of the site that may lie within the content folder, but are no content. */
  readonly #apart: string[];

  /** `added` are files that count as present, by absolute path. */
  constructor(
    readonly project: Pick<Project, "settings" | "source" | "themes" | "report">,
    readonly added: ReadonlyMap<string, Uint8Array> = new Map(),
  ) {
    const { settings, source } = project;
    if (!isFolder(settings.PATH)) {
      throw new SiteError(`the content folder ${project.report.shown(settings.PATH)} does not exist`, {
        ...placeOfSetting(source, "PATH"),
        fix: "Create it, or set PATH to the folder that holds your posts.",
      });
    }
    this.#ignored = ignoredBy(project);
    this.#apart = this.#relative([settings.OUTPUT_PATH, settings.CACHE_PATH, path.join(source.root, "node_modules")]);
  }

  /** The articles and pages among the files with one of the extensions. */
  sources(extensions: ReadonlySet<string>): SourceFile[] {
    const { settings, themes, source, report } = this.project;
    const staticPaths = this.#relative(settings.STATIC_PATHS);
    const notContent = this.#relative([
      ...themes.map(({ directory }) => directory),
      ...settings.THEME_TEMPLATES_OVERRIDES,
      ...settings.THEME_STATIC_OVERRIDES,
      // Pelican takes a template page for an article too, if it has a title and a date.
      ...Object.keys(settings.TEMPLATE_PAGES).filter((file) => !PELICAN_FORMATS.has(extensionOf(file))),
      ...["package.json", "package-lock.json", "tsconfig.json", "site.config.json", ...WRITTEN_BY_PLUGINS].map((name) =>
        path.join(source.root, name),
      ),
    ]);
    const find = (kind: SourceFile["kind"], paths: string[], excluded: string[]): SourceFile[] => {
      const starts = this.#relative(paths);
      const setting = `${kind.toUpperCase()}_PATHS`;
      for (const start of setting in source.values ? starts.filter((each) => !existsSync(this.absolute(each))) : []) {
        if (start === "pages" && kind === "page") continue;
        report.warn(`${setting} names ${start}, which is not in ${report.shown(settings.PATH)}`, {
          ...placeOfSetting(source, setting),
          fix: "Give the path from the content folder.",
        });
      }
      // A JSON file or a notebook among the static files is there to be downloaded.
      const isDownload = (file: string): boolean =>
        staticPaths.some(
          (folder) => covers(folder, file) && !starts.some((start) => covers(start, file) && covers(folder, start)),
        );
      const skipped = new Set([...this.#relative(excluded), ...notContent]);
      return this.#list(
        starts,
        (relative, name) => name.startsWith(".") || name === "node_modules" || skipped.has(relative),
      )
        .filter((file) => {
          const extension = extensionOf(file);
          return extensions.has(extension) && (PELICAN_FORMATS.has(extension) || !isDownload(file));
        })
        .map((relativePath) => ({ kind, relativePath, path: this.absolute(relativePath) }));
    };
    return [
      ...find("article", settings.ARTICLE_PATHS, [...settings.ARTICLE_EXCLUDES, ...settings.PAGE_PATHS]),
      ...find("page", settings.PAGE_PATHS, [...settings.PAGE_EXCLUDES, ...settings.ARTICLE_PATHS]),
    ];
  }

  /** What `STATIC_PATHS` names, or other files and folders in its place. */
  staticFiles(paths: string[] = this.project.settings.STATIC_PATHS): string[] {
    const excluded = new Set(this.#relative(this.project.settings.STATIC_EXCLUDES));
    const starts = this.#relative(paths);
    const isDrafts = (name: string): boolean => name === "_drafts" && !followsPelican(this.project);
    // Where the site folder is the content folder, the settings go out only if they are named.
    for (const file of this.#relative(placesOf(this.project).settingsFiles)) excluded.add(file);
    const files = this.#list(starts, (relative, name) => excluded.has(relative) || isDrafts(name));
    const secret = files.find((file) => SECRETS.test(file));
    if (secret)
      this.project.report.warn("this may hold passwords, so it is never copied", { file: this.absolute(secret) });
    for (const hidden of starts.flatMap((start) => FOR_WEB_HOSTS.map((name) => path.posix.join(start, name)))) {
      if (!existsSync(this.absolute(hidden)) || excluded.has(hidden) || files.some((file) => covers(hidden, file)))
        continue;
      this.project.report.warn("this is hidden, so it is not copied", {
        file: this.absolute(hidden),
        fix: `Add "${hidden}" to STATIC_PATHS to copy it, or to STATIC_EXCLUDES.`,
      });
    }
    return secret ? files.filter((file) => !SECRETS.test(file)) : files;
  }

  /**
   * Whether a link may publish a file. No link publishes what is hidden, or lies outside the content folder.
   * One without `{static}` does not publish settings, the text of a source, or what the settings leave out.
   */
  mayPublish(relative: string, isMarked: boolean): boolean {
    if (/(?:^|\/)\./.test(relative)) return false;
    if (isMarked) return true;
    const { settings } = this.project;
    const excluded = [...this.#relative(settings.STATIC_EXCLUDES), ...this.#apart.filter(Boolean)];
    return (
      !isPrivateFile(this.absolute(relative), placesOf(this.project)) &&
      !(PELICAN_FORMATS.has(extensionOf(relative)) && !extensionOf(relative).startsWith("htm")) &&
      !stepsBetween("", relative).some(
        (step) => excluded.includes(step) || this.#ignored(step, path.basename(step), false),
      )
    );
  }

  absolute(relative: string): string {
    const { PATH } = this.project.settings;
    // Tidying is slow, and needed only for what a setting names.
    return path.sep === "/" && /^[^.]/.test(relative) && !relative.endsWith("/")
      ? `${PATH}/${relative}`
      : path.join(PATH, relative);
  }

  readText(file: string): string {
    const [added, encoding] = [this.added.get(file), this.project.settings.FALLBACK_ENCODING];
    return added ? decodeText(added, file, encoding) : readTextFile(file, encoding);
  }

  #relative(paths: string[]): string[] {
    const { PATH } = this.project.settings;
    return paths.map((each) => toPosix(path.relative(PATH, path.resolve(PATH, each))));
  }

  #list(starts: string[], excluded: Skip): string[] {
    const { settings, report } = this.project;
    // A hidden file is wanted if a setting names it.
    const named = Object.keys(settings.EXTRA_PATH_METADATA);
    const skip: Skip = (relative, name, isFolder) =>
      excluded(relative, name, isFolder) ||
      (isFolder && this.#apart.includes(relative)) ||
      (this.#ignored(relative, name, isFolder) &&
        !(name.startsWith(".") && named.some((file) => covers(relative, file))));
    const found = starts.flatMap((start) => {
      const at = this.absolute(start);
      const added = [...this.added.keys()].filter((file) => isWithin(at, file));
      const reached = this.#relative(added).filter(
        (file) => !stepsBetween(start, file).some((step) => skip(step, path.basename(step), step !== file)),
      );
      return [...(isFolder(at) ? walk(settings.PATH, start, skip, report) : isFile(at) ? [start] : []), ...reached];
    });
    return [...new Set(found)].sort();
  }
}

/** `a/b` and `a/b/c`, on the way from `a` to `a/b/c`. */
function stepsBetween(start: string, file: string): string[] {
  const names = file.split("/");
  return names.map((_, index) => names.slice(0, index + 1).join("/")).filter((step) => step.length > start.length);
}
