import path from "node:path";
import { isWithin, realPath } from "@site/files";
import { messageOf } from "@site/text";
import Watchpack from "watchpack";
import { WRITTEN_BY_PLUGINS } from "../host/manifest.ts";
import { ignoring } from "../read/ignored-files.ts";
import { SETTINGS_FILES } from "../settings/settings-file.ts";
import { DATA_IN_ROOT, type Watched } from "./messages.ts";

const CODE_IN_ROOT = /\.(?:py|[cm]?[jt]s)$|^(?:\.env|package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock)$/;
/** A build or the server itself may write these, and would then start the next build. */
const LOGS = /\.(?:log|out)$/;
const isNeverRead = ignoring(["node_modules", ".DS_Store"]);

/**
 * Tells of changes to what a site is made from. Watchpack watches each folder once, where chokidar
 * and Node 20's recursive watch take every file, which is slow for thousands of posts.
 */
export class Watcher {
  readonly #library = new Watchpack({ followSymlinks: true, ignored: (file: string) => this.#isIgnored(file) });
  #watched: Watched;
  #named = new Set<string>();
  /** The changes within a folder that is itself a link come with their real paths. */
  #links: { link: string; target: string }[] = [];

  constructor(
    root: string,
    readonly onChange: (file: string, isCode: boolean) => void,
    onProblem: (message: string) => void,
  ) {
    this.#watched = { root, content: root, trees: [], ignored: [], files: [], code: [] };
    const top = new Watchpack({ depth: 0 });
    top.on("change", (file) => {
      const name = path.basename(file);
      if (!isNeverRead(name, name, false) && (this.#isCode(file) || DATA_IN_ROOT.test(name))) this.#notice(file);
    });
    top.watch({ directories: [root] });
    this.#library.on("remove", (file) => this.#notice(file));
    this.#library.on("change", (file, _time, _reason, kind) => {
      const isReport = kind === "change" && (LOGS.test(file) || WRITTEN_BY_PLUGINS.includes(path.basename(file)));
      if (!isReport || this.#isWanted(file, root)) this.#notice(file);
    });
    for (const each of [top, this.#library])
      each.on("error", (error) => onProblem(`Some changes will go unnoticed: ${messageOf(error)}`));
  }

  get watched(): Watched {
    return this.#watched;
  }

  set watched(watched: Watched) {
    if (JSON.stringify(watched) === JSON.stringify(this.#watched)) return;
    this.#watched = watched;
    this.#named = new Set([...watched.trees, ...watched.files, ...watched.code]);
    this.#watch();
  }

  #watch(): void {
    const trees = this.#watched.trees.map((link) => ({ link, target: realPath(link) }));
    this.#links = trees.filter(({ link, target }) => link !== target);
    this.#library.watch([...this.#named], { startTime: Date.now() });
  }

  #notice(file: string): void {
    // What was missing may now be a folder, whose inside is not watched yet.
    if (this.#named.has(file)) this.#watch();
    else if (this.#watched.ignored.some((folder) => isWithin(folder, file))) return;
    for (const { link, target } of this.#links)
      if (isWithin(target, file)) this.onChange(path.join(link, path.relative(target, file)), false);
    this.onChange(file, this.#isCode(file));
  }

  #isCode(file: string): boolean {
    const { root, code } = this.#watched;
    const name = path.basename(file);
    const isOfSite = CODE_IN_ROOT.test(name) || SETTINGS_FILES.includes(name.toLowerCase());
    return code.includes(file) || (isOfSite && path.dirname(file) === root);
  }

  /** True if the file is watched for a closer reason than lying in `folder`. */
  #isWanted(file: string, folder: string): boolean {
    return this.#named.has(file) || this.#watched.trees.some((tree) => !isWithin(tree, folder) && isWithin(tree, file));
  }

  #isIgnored(file: string): boolean {
    const { content, ignored } = this.#watched;
    const name = path.basename(file);
    if (this.#named.has(file)) return false;
    // Hidden files are never sources, but may be static files or a plugin's.
    if (name.startsWith(".") && !this.#isWanted(file, content)) return true;
    return isNeverRead(name, name, false) || ignored.includes(file);
  }
}
