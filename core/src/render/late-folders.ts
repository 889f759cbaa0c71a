/** The folders of `outputs.addFolder`, whose files are known only after the pages have rendered. */
import type { FolderFile, NewOutput, Output } from "../contracts/outputs.ts";
import { SiteError } from "../faults/errors.ts";
import { blame } from "../host/blame.ts";
import type { Project } from "../host/project.ts";
import type { LateFolder, OutputList } from "../plan/output-list.ts";
import { normalise } from "../plan/output-paths.ts";
import { renderOutput, withFinishedBody } from "./render-output.ts";

function outputOf(path: string, file: FolderFile): NewOutput {
  if (typeof file === "function") return { path, render: file };
  if (typeof file === "string" || file instanceof Uint8Array) return { path, render: () => file };
  if (typeof file?.file === "string") return { path, file: file.file };
  throw new SiteError(`${path} is neither text, bytes, a function nor { file }`);
}

/** Adds a folder's files to the list, but for those that are `known` from an earlier time, and gives the new outputs. */
export async function fillFolder(
  { prefix, owner, list, yields }: LateFolder,
  outputs: OutputList,
  known: Set<string> = new Set(),
): Promise<Output[]> {
  try {
    const files = await list();
    if (!(files instanceof Map)) throw new SiteError("the function gave no Map of names and bodies");
    return [...files].flatMap(([name, file]) => {
      const path = prefix + normalise(name);
      if (known.has(path)) return [];
      known.add(path);
      const rival = outputs.get(path);
      if (rival && yields) return [];
      outputs.addFor(owner, outputOf(path, file));
      return rival ? [] : (outputs.get(path) ?? []);
    });
  } catch (error) {
    throw blame(error, owner, `folder ${prefix || "/"}`);
  }
}

/** Fills folders as the dev server is asked for what may be in them. */
export class FoldersOnDemand {
  readonly #filled = new Map<LateFolder, Set<string>>();
  #havePagesRendered = false;

  constructor(
    readonly project: Pick<Project, "registry" | "report">,
    readonly outputs: OutputList,
  ) {}

  /** Fills each folder that `path` lies in, or all of them. */
  async fill(path?: string): Promise<void> {
    for (const folder of this.outputs.folders.filter(({ prefix }) => path?.startsWith(prefix) ?? true)) {
      if (folder.readsPages && this.#filled.has(folder)) continue;
      if (folder.readsPages) await this.renderPages();
      const known = this.#filled.get(folder) ?? new Set();
      await fillFolder(folder, this.outputs, known);
      this.#filled.set(folder, known);
    }
  }

  async renderPages(): Promise<void> {
    if (this.#havePagesRendered) return;
    this.#havePagesRendered = true;
    const late = new Set([...this.#filled.values()].flatMap((paths) => [...paths]));
    for (const output of [...this.outputs].filter((each) => !each.file && !late.has(each.path))) {
      // A page that fails tells its own fault when it is asked for.
      const body = await renderOutput(output, this.project).catch(() => undefined);
      if (body !== undefined) withFinishedBody(output, () => body);
    }
  }
}
