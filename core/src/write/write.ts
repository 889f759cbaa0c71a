import { statSync } from "node:fs";
import path from "node:path";
import { isFolder, isWithin, Lock, makeUnversionedFolder, Staging, statIfThere, toPosix } from "@site/files";
import type { Output } from "../contracts/outputs.ts";
import type { Project } from "../host/project.ts";
import type { OutputList } from "../plan/output-list.ts";
import { fillFolder } from "../render/late-folders.ts";
import { type Changes, stageChanges } from "./changes.ts";
import { refuseToDeleteSources } from "./guard-sources.ts";
import { isWritable, type OutputFolder } from "./output-folder.ts";

/** Output paths, by what became of them. */
export interface WriteResult {
  written: string[];
  unchanged: string[];
  removed: string[];
}

/** Everything, or what `WRITE_SELECTED` names from the output folder or from the site's. */
export function selectedOutputs(
  { settings, source, report }: Pick<Project, "settings" | "source" | "report">,
  outputs: OutputList,
): Output[] {
  if (settings.WRITE_SELECTED.length === 0) return [...outputs];
  return [...new Set(settings.WRITE_SELECTED)].flatMap((name) => {
    const files = [source.root, report.folder]
      .map((folder) => path.resolve(folder, name))
      .filter((file) => isWithin(settings.OUTPUT_PATH, file));
    const found = [...files.map((file) => toPosix(path.relative(settings.OUTPUT_PATH, file))), name]
      .map((each) => outputs.get(each))
      .find(Boolean);
    if (!found)
      report.fail(`${name} was selected for writing, but is no output of this site`, {
        fix: "Name a path within the output folder, such as index.html.",
      });
    return found ?? [];
  });
}

/** Checks that nothing of the user's stands where a changed file must go. */
function checkWay(changed: string[], leftovers: string[], folder: OutputFolder): void {
  const { report } = folder.project;
  const going = new Set(leftovers);
  const checked = new Set<string>();
  const inTheWay = (relative: string, what: string): void =>
    report.fail(`this ${what}`, {
      file: folder.fileOf(relative),
      fix: "Move it out of the output folder, or build with -d to clean the folder.",
    });
  for (const parent of new Set([...changed, ...leftovers].map((relative) => path.dirname(folder.fileOf(relative))))) {
    if (isFolder(parent) && !isWritable(parent))
      report.fail("this folder cannot be written to", { file: parent, fix: "Change its owner or its permissions." });
  }
  for (const relative of changed) {
    if (
      statIfThere(folder.fileOf(relative))?.isDirectory() &&
      !folder.filesIn(relative).every((file) => going.has(file))
    ) {
      inTheWay(relative, "folder is in the way of an output file");
    }
    for (
      let parent = path.posix.dirname(relative);
      parent !== "." && !checked.has(parent);
      parent = path.posix.dirname(parent)
    ) {
      checked.add(parent);
      if (going.has(parent) || !statIfThere(folder.fileOf(parent))) continue;
      if (!isFolder(folder.fileOf(parent))) inTheWay(parent, "file is in the way of an output folder");
      else if (!folder.isInside(`${parent}/file`))
        inTheWay(parent, "link leads out of the output folder, and nothing is written through it");
    }
  }
}

/** Where the disk ignores case, an unchanged `hello.html` is the leftover `Hello.html`, and would go with it. */
function keepRenamed(changes: Changes, removed: string[], folder: OutputFolder, staging: Staging): Changes {
  if (removed.length === 0) return changes;
  const folded = (name: string): string => name.normalize().toLowerCase();
  const going = new Set(removed.map(folded));
  const renamed = changes.unchanged.filter((name) => going.has(folded(name)));
  for (const name of renamed) staging.copy(name, folder.fileOf(name), statSync(folder.fileOf(name)));
  const unchanged = changes.unchanged.filter((name) => !going.has(folded(name)));
  return { ...changes, written: [...changes.written, ...renamed], unchanged };
}

/**
 * Renders every output and stages those that changed. Only if all went well, and `approve` does not
 * throw, is the output folder touched.
 */
export async function writeOutputs(
  project: Pick<Project, "settings" | "source" | "report">,
  outputs: OutputList,
  folder: OutputFolder,
  approve: () => void,
): Promise<WriteResult> {
  const { report, settings } = project;
  const selected = selectedOutputs(project, outputs);
  makeUnversionedFolder(path.dirname(folder.statePrefix));
  const lock = await Lock.acquire(`${folder.statePrefix}.lock`, () =>
    report.listener.onInfo?.("Waiting for another build of this site."),
  );
  let staging: Staging | undefined;
  try {
    staging = new Staging(`${folder.statePrefix}-staging`);
    const isPartial = settings.WRITE_SELECTED.length > 0;
    const lateFolders = isPartial ? [] : outputs.folders;
    const how = { onEach: () => lock.beat(), willBeRead: lateFolders.length > 0 };
    const changes = await stageChanges(selected, folder, staging, how);
    for (const late of lateFolders) {
      report.stopIfFailed();
      await stageChanges(await fillFolder(late, outputs), folder, staging, how, changes);
    }
    if (lateFolders.length > 0) outputs.checkPaths();
    const record = folder.reloadRecord();
    const earlier = record.claim(new Set([...outputs].flatMap(({ kind, path }) => (kind === "article" ? path : []))));
    const removed = isPartial ? [] : folder.leftovers(earlier, (relative) => outputs.get(relative) !== undefined);
    if (settings.DELETE_OUTPUT_DIRECTORY)
      refuseToDeleteSources(outputs, folder.path, removed, (name) => record.knows(name));
    const { written, unchanged } = keepRenamed(changes, removed, folder, staging);
    if (isFolder(folder.path)) checkWay(written, removed, folder);
    approve();
    // If the build is killed from here on, the next one knows both what was there and what came.
    const changed = new Set(written);
    if (changed.size > 0)
      record.save(earlier.concat(changes.fingerprints.filter(([relative]) => changed.has(relative))));
    report.hasTouchedOutput = true;
    folder.delete(removed);
    staging.moveInto(folder.path);
    if (!isPartial) record.save(changes.fingerprints);
    return { written, unchanged, removed };
  } finally {
    staging?.discard();
    lock.release();
  }
}
