/** Comparing rendered pages with the output folder and staging them, in whichever thread is free. */
import { writeFileSync } from "node:fs";
import { createWithFolders, digest, holds } from "@site/files";

export interface Destination {
  /** Absent if there is no output folder yet. */
  output: string | undefined;
  staging: string;
}

/** A batch starts with a flag that tells whether a thread has taken it. */
export const FLAG_BYTES = 4;

/** Pages that lie one after another in `memory`. */
export interface Batch {
  memory: SharedArrayBuffer;
  paths: string[];
  ends: number[];
}

export type Verdict = { isSame: boolean; fingerprint: string } | { code: string | undefined; message: string };

/** True for the first thread that asks. */
export function take({ memory }: Batch): boolean {
  return Atomics.exchange(new Int32Array(memory, 0, 1), 0, 1) === 0;
}

export function stagePages({ memory, paths, ends }: Batch, { output, staging }: Destination): Verdict[] {
  return paths.map((relative, index) => {
    const start = ends[index - 1] ?? FLAG_BYTES;
    const bytes = new Uint8Array(memory, start, (ends[index] as number) - start);
    const isSame = output !== undefined && holds(`${output}/${relative}`, bytes);
    try {
      if (!isSame) createWithFolders(`${staging}/${relative}`, (file) => writeFileSync(file, bytes));
      return { isSame, fingerprint: digest(bytes) };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return { code, message };
    }
  });
}
