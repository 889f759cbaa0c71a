import { readFileSync } from "node:fs";
import path from "node:path";
import { isFile, isWithin } from "@site/files";
import type { Site } from "../contracts/content.ts";
import type {
  Body,
  FolderFile,
  FolderOptions,
  NewFeed,
  NewList,
  NewOutput,
  NewSite,
  Output,
  Outputs,
} from "../contracts/outputs.ts";
import { SiteError } from "../faults/errors.ts";
import { blame } from "../host/blame.ts";
import { followsPelican, type Project } from "../host/project.ts";
import { feedOutput } from "./feeds.ts";
import { planLists, pluginList } from "./lists.ts";
import { folderPrefix, IS_PLAIN_PATH, normalise, servedUrl } from "./output-paths.ts";

/** The templates of a site, by the names that its theme gives them. */
export interface Renderer {
  has(template: string): boolean;
  /** True once a template may have changed a list or a table of the site's. */
  hasChangedValues(): boolean;
  render(
    template: string,
    variables: Record<string, unknown>,
    output: Pick<Output, "path" | "url" | "content">,
  ): string;
}

/**
 * How an output holds on to its path. A `chosen` path was spelt out by the user, and replaces a
 * `yielding` one, such as a list's. Any other two outputs for one path clash.
 */
export type Claim = "yielding" | "firm" | "chosen";

/** Files whose names are known only once the pages have rendered. */
export interface LateFolder {
  /** With a final slash, or empty for the root. */
  prefix: string;
  readsPages: boolean;
  owner: string;
  /** True if a file that is there already stays. */
  yields?: boolean;
  list(): Map<string, FolderFile> | Promise<Map<string, FolderFile>>;
}

/** What the list needs from beyond the plan. */
interface Surroundings {
  isForeign(path: string): boolean;
  addSite(site: NewSite, outputs: OutputList): Promise<Site>;
}

function areCopiesOfTheSame(a: Output, b: Output): boolean {
  return Boolean(
    a.file && b.file && isFile(a.file) && isFile(b.file) && readFileSync(a.file).equals(readFileSync(b.file)),
  );
}

type Draft = { -readonly [Key in keyof Output]: Output[Key] };
type Entry = { output: Output; claim: Claim };

/** Pelican copies static files last, and lets a page that names its own path replace another. Other clashes stop it. */
function winnerInPelican(first: Entry, second: Entry): Entry | undefined {
  const chosen = [second, first].filter(({ claim }) => claim === "chosen");
  return chosen.find(({ output }) => output.file) ?? (chosen.length === 1 ? chosen[0] : undefined);
}

/** Every file of the built site, one for each path. */
export class OutputList implements Outputs {
  readonly #entries = new Map<string, Entry>();
  readonly folders: LateFolder[] = [];
  /** A plugin may not have waited for them. */
  readonly #addedSites: Promise<unknown>[] = [];
  #isClosed = false;

  constructor(
    readonly project: Pick<Project, "settings" | "source" | "facts" | "themes" | "registry" | "report">,
    public renderer: Renderer,
    readonly surroundings: Surroundings,
  ) {}

  *[Symbol.iterator](): Iterator<Output> {
    for (const { output } of this.#entries.values()) yield output;
  }

  get(file: string): Output | undefined {
    return this.#entries.get(IS_PLAIN_PATH.test(file) ? file : path.posix.normalize(file))?.output;
  }

  isForeign(file: string): boolean {
    return this.surroundings.isForeign(file);
  }

  hasTemplate(name: string): boolean {
    return this.renderer.has(name);
  }

  remove(file: string): void {
    this.#changer(file);
    this.#entries.delete(path.posix.normalize(file));
  }

  add(output: NewOutput): void {
    this.addFor(this.#changer(output.path), output);
  }

  addList(list: NewList): void {
    planLists([pluginList(list, this.#changer(list.path), this.project.settings)], this);
  }

  addFeed(feed: NewFeed): void {
    this.add(feedOutput(feed, this.project.settings, this.project.registry.hooks));
  }

  addFolder(folder: string, list: LateFolder["list"], { readsPages = true }: FolderOptions = {}): void {
    if (typeof list !== "function") throw new SiteError("addFolder takes a path, and a function that gives a Map");
    const prefix = folderPrefix(folder, this.project.facts.subsite);
    this.folders.push({ owner: this.#changer(folder), prefix, readsPages, list });
  }

  addSite(site: NewSite): Promise<Site> {
    const owner = this.#changer(site.path);
    const adding = this.surroundings.addSite(site, this);
    this.#addedSites.push(
      adding.catch((error: unknown) => this.project.report.caught(blame(error, owner, "outputs_planned"))),
    );
    return adding;
  }

  /** Adds an output of a package, which is blamed for what it throws. */
  addFor(owner: string, output: NewOutput): void {
    const hasBody = "render" in output ? typeof output.render === "function" : "file" in output || "template" in output;
    if (typeof output.path !== "string" || !hasBody) {
      throw new SiteError("an output needs a path, and one of a render function, a file and a template");
    }
    const guarded = "render" in output && {
      render: async (): Promise<Body> => {
        try {
          return await output.render();
        } catch (error) {
          throw blame(error, owner, "render");
        }
      },
    };
    this.claim({ origin: owner, ...output, ...guarded }, "firm");
  }

  /** From here on, plugins can no longer change the list. */
  async close(): Promise<void> {
    await Promise.all(this.#addedSites);
    this.#isClosed = true;
    this.checkPaths();
  }

  /** The package that is changing the list. Throws if the change would have no effect. */
  #changer(file: string): string {
    if (!this.#isClosed) return this.project.registry.running ?? "a plugin";
    throw new SiteError(`it is too late to add or remove the output ${file}`, {
      fix: "Do it before your tap of outputs_planned has finished. For files whose names are known later, use outputs.addFolder.",
    });
  }

  /**
   * True, with a warning, for a template that a Pelican site asks for and the theme package that it
   * has moved to lacks. Anywhere else, a missing template is a fault.
   */
  isLeftBehind(template: string, instead: string, file?: string): boolean {
    const { source, themes, report } = this.project;
    if (!source.isPelican || themes.length < 2 || !themes[0]?.folder || this.renderer.has(template)) return false;
    report.warn(`${themes[0].name} has no template ${template}, so ${instead}`, {
      file: file ?? source.file,
      fix: "Copy it from the old theme to overrides/templates, or stop asking for it.",
    });
    return true;
  }

  /** Completes an output, and adds it. A bad path or a clash goes to the report, so that all are listed at once. */
  claim(given: NewOutput, claim: Claim): void {
    const { report } = this.project;
    const file = given.content?.source_path ?? ("file" in given ? given.file : undefined);
    let output: Output;
    try {
      output = this.#complete(given);
    } catch (error) {
      report.caught(error, file ? { file } : { origin: given.origin });
      return;
    }
    const rival = this.#entries.get(output.path);
    if (!rival || (rival.claim === "yielding" && claim === "chosen")) this.#entries.set(output.path, { output, claim });
    else if (!(rival.claim === "chosen" && claim === "yielding") && !areCopiesOfTheSame(rival.output, output)) {
      const winner = followsPelican(this.project) && winnerInPelican(rival, { output, claim });
      if (winner) this.#entries.set(output.path, winner);
      const outcome = winner ? `. As in Pelican, ${winner.output.origin} is used` : "";
      const hasSource = output.content ?? rival.output.content;
      report[winner ? "warn" : "fail"](
        `${output.path} would be written twice: by ${rival.output.origin} and by ${output.origin}${outcome}`,
        {
          file: file ?? rival.output.content?.source_path,
          fix: hasSource
            ? "Give one of them another Slug or Save_as."
            : "Change the path of one of them in the settings.",
        },
      );
    }
  }

  /** No file may be where another needs a folder, and none should differ from another in case alone. */
  checkPaths(): void {
    const withCapitals = new Map<string, Output>();
    for (const { output } of this.#entries.values()) {
      const file = output.path;
      const lower = file.toLowerCase();
      const twin = lower === file ? undefined : (this.#entries.get(lower)?.output ?? withCapitals.get(lower));
      if (lower !== file) withCapitals.set(lower, output);
      if (twin)
        this.project.report.warn(
          `${file} (${output.origin}) and ${twin.path} (${twin.origin}) are one file on macOS and Windows`,
          { fix: "Rename one of them." },
        );
      for (let end = file.indexOf("/"); end >= 0; end = file.indexOf("/", end + 1)) {
        const blocker = this.#entries.get(file.slice(0, end))?.output;
        if (!blocker) continue;
        this.project.report.fail(`${blocker.path} is a file for ${blocker.origin}, and a folder for ${output.origin}`, {
          file: blocker.content?.source_path,
          fix: `Save the first as ${blocker.path}/index.html, or give it another name.`,
        });
      }
    }
  }

  #complete(given: NewOutput): Output {
    const { OUTPUT_PATH } = this.project.settings;
    const isSpeltOut = path.isAbsolute(given.path) && isWithin(OUTPUT_PATH, given.path);
    const file = normalise(
      isSpeltOut ? path.relative(OUTPUT_PATH, given.path) : given.path,
      this.project.facts.subsite,
    );
    const output = given as Draft;
    output.path = file;
    output.url = servedUrl(given.url, file);
    output.kind ??= "file" in given ? "static" : "other";
    output.origin ??= "a plugin";
    if ("render" in given) return output as Output;
    if ("file" in given) output.file = path.resolve(this.project.facts.root, given.file);
    else {
      const { template, variables = {} } = given;
      output.render = () =>
        this.renderer.render(template, typeof variables === "function" ? variables() : variables, output);
    }
    return output as Output;
  }
}
