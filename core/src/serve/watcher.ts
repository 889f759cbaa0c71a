import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import path from "node:path";
import { messageOf } from "@site/text";
import { isFile, isFolder, isWithin, realPath } from "../files/paths.ts";
import { SETTINGS_FILES } from "../settings/settings-file.ts";
import { DATA_IN_ROOT, type Watched } from "./messages.ts";

const EDITOR_NOISE =
  /^(?:\.(?!env$|nojekyll$|well-known$|htaccess$).*|#.*#|.*~|4913|.*\.(?:sw[a-p]|tmp|log|out|pyc)|.*___jb_\w+|sed\w{6}|node_modules|__pycache__|seo_report\.html)$/;
const CODE_IN_ROOT = /\.(?:py|[cm]?[jt]s)$|^(?:\.env|package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock)$/;

/**
 * Tells of changes to what a site is made from. It watches each folder once: Node 20's recursive
 * watch, like the usual libraries, watches every file on Linux, which is slow for thousands of posts.
 */
export class Watcher {
  readonly #folders = new Map<string, { watcher: FSWatcher; inode: number }>();
  /** The links among the watched files, by the file that each leads to. */
  readonly #links = new Map<string, string>();
  #watched: Watched;

  constructor(
    root: string,
    readonly onChange: (file: string, isCode: boolean) => void,
    readonly onProblem: (message: string) => void,
  ) {
    this.#watched = { root, trees: [], ignored: [], files: [], code: [] };
    this.#sync();
  }

  get watched(): Watched {
    return this.#watched;
  }

  set watched(watched: Watched) {
    if (JSON.stringify(watched) === JSON.stringify(this.#watched)) return;
    this.#watched = watched;
    this.#sync();
  }

  #sync(): void {
    const { root, trees, files, code } = this.#watched;
    const wanted = new Set([root]);
    const visited = new Set<string>();
    const visit = (folder: string): void => {
      if (this.#isIgnored(folder) || !isFolder(folder) || visited.has(realPath(folder))) return;
      visited.add(realPath(folder));
      wanted.add(folder);
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile() || EDITOR_NOISE.test(entry.name)) continue;
        const child = path.join(folder, entry.name);
        if (isFile(child)) {
          this.#links.set(realPath(child), child);
          wanted.add(path.dirname(realPath(child)));
        } else visit(child);
      }
    };
    try {
      for (const tree of trees) visit(tree);
      // The nearest folder that exists sees the rest of the way appear.
      for (const target of [...trees, ...files, ...code]) wanted.add(nearestFolder(path.dirname(target)));
      for (const [folder, { watcher, inode }] of this.#folders) {
        if (wanted.has(folder) && statSync(folder).ino === inode) continue;
        watcher.close();
        this.#folders.delete(folder);
      }
      for (const folder of wanted) if (!this.#folders.has(folder)) this.#open(folder);
    } catch (error) {
      // A folder that has just gone brings an event, and another attempt.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT")
        this.onProblem(`Some changes will go unnoticed: ${messageOf(error)}`);
    }
  }

  #open(folder: string): void {
    const watcher = watch(folder, (_, name) => this.#notice(path.join(folder, name ?? "")));
    watcher.on("error", () => this.#notice(folder));
    this.#folders.set(folder, { watcher, inode: statSync(folder).ino });
  }

  #notice(file: string): void {
    const { root, trees, files, code } = this.#watched;
    const link = this.#links.get(file);
    if (link) this.onChange(link, false);
    const name = path.basename(file);
    const inRoot = path.dirname(file) === root;
    const leadsTo = (targets: string[]): boolean => targets.some((target) => isWithin(file, target));
    const isCode =
      leadsTo(code) || (inRoot && (CODE_IN_ROOT.test(name) || SETTINGS_FILES.includes(name.toLowerCase())));
    const isNamed = isCode || leadsTo(files) || leadsTo(trees);
    const isInside = trees.some((tree) => isWithin(tree, file)) || (inRoot && DATA_IN_ROOT.test(name));
    if (!isNamed && (!isInside || EDITOR_NOISE.test(name) || this.#isIgnored(file))) return;
    const known = this.#folders.get(file);
    // A folder made again in the same place may have the old one's number, and needs a new watch.
    known?.watcher.close();
    this.#folders.delete(file);
    if (known || isFolder(file)) this.#sync();
    this.onChange(file, isCode);
  }

  #isIgnored(file: string): boolean {
    return this.#watched.ignored.some((folder) => isWithin(folder, file));
  }
}

function nearestFolder(folder: string): string {
  return isFolder(folder) || path.dirname(folder) === folder ? folder : nearestFolder(path.dirname(folder));
}
