import { readFileSync, type Stats, statSync } from "node:fs";
import { holds, isFolder, type Staging, statIfThere } from "@site/files";
import type { Output } from "../contracts/outputs.ts";
import { renderOutput, reportRenderFault, withFinishedBody } from "../render/render-output.ts";
import type { OutputFolder } from "./output-folder.ts";
import { PageWriter } from "./page-writer.ts";
import type { Verdict } from "./pages.ts";
import { fingerprintOfCopy, type Written } from "./record.ts";

const LARGE_FILE = 2 ** 16;
const TOO_LARGE_TO_COMPARE = 2 ** 30;

export interface Changes {
  written: string[];
  unchanged: string[];
  /** Of every output, for the next build's record. */
  fingerprints: Written;
}

/** Spares reading large files. The change time moves with any edit, even one that keeps the size and date. */
function isUntouchedCopy(source: Stats, present: Stats): boolean {
  return (
    source.size > LARGE_FILE &&
    fingerprintOfCopy(present) === fingerprintOfCopy(source) &&
    source.ctimeMs < present.ctimeMs
  );
}

function stageCopy(path: string, source: string, folder: OutputFolder, staging: Staging): Verdict {
  const stats = statSync(source);
  const target = folder.fileOf(path);
  const present = statIfThere(target);
  const isAlike = present?.isFile() === true && present.size === stats.size;
  const isKnown = isAlike && isUntouchedCopy(stats, present);
  const isSame = isKnown || (isAlike && stats.size < TOO_LARGE_TO_COMPARE && holds(target, readFileSync(source)));
  // With its source's time, a large copy need not be compared again.
  const needsTime = isSame && !isKnown && stats.size > LARGE_FILE;
  if (needsTime) staging.retime(target, stats);
  if (!isSame) staging.copy(path, source, stats);
  return { isSame, fingerprint: fingerprintOfCopy(isSame && !needsTime ? present : stats) };
}

/** Lets plugins read a finished page without its being rendered again, or kept in memory. */
function readFromDisk(output: Output, isText: boolean, folder: OutputFolder, staging: Staging): void {
  withFinishedBody(output, () => {
    const staged = `${staging.root}/${output.path}`;
    const bytes = readFileSync(statIfThere(staged) ? staged : folder.fileOf(output.path));
    return isText ? bytes.toString() : bytes;
  });
}

/** Renders the outputs, and stages those that differ from the output folder. Faults go to the report. */
export async function stageChanges(
  outputs: Output[],
  folder: OutputFolder,
  staging: Staging,
  { onEach, willBeRead }: { onEach: () => void; willBeRead: boolean },
  changes: Changes = { written: [], unchanged: [], fingerprints: [] },
): Promise<Changes> {
  const { project } = folder;
  const { THREADS } = project.settings;
  const verdicts = new Map<string, Verdict>();
  const binary = new Set<Output>();
  const destination = { output: isFolder(folder.path) ? folder.path : undefined, staging: staging.root };
  const count = outputs.filter(({ file }) => file === undefined).length;
  const pages = new PageWriter(destination, count, THREADS, (path, verdict) => verdicts.set(path, verdict));
  try {
    for (let index = 0; index < outputs.length; index++) {
      const output = outputs[index] as Output;
      try {
        if (output.file === undefined) {
          const body = await renderOutput(output, project);
          pages.add(output.path, body);
          if (typeof body !== "string") binary.add(output);
        } else verdicts.set(output.path, stageCopy(output.path, output.file, folder, staging));
      } catch (error) {
        reportRenderFault(error, output, project);
      }
      onEach();
      project.report.listener.onProgress?.("Writing", index + 1, outputs.length);
    }
    await pages.finish();
  } finally {
    pages.stop();
  }

  for (const output of outputs) {
    const verdict = verdicts.get(output.path);
    if (verdict && "message" in verdict) reportRenderFault(Object.assign(new Error(), verdict), output, project);
    else if (verdict) {
      (verdict.isSame ? changes.unchanged : changes.written).push(output.path);
      if (willBeRead && !output.file) readFromDisk(output, !binary.has(output), folder, staging);
      changes.fingerprints.push([output.path, verdict.fingerprint]);
    }
  }
  return changes;
}
