/** Comparing rendered pages with the output folder and staging them, in whichever thread is free. */
import { constants, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { peekFile } from "../files/bytes.ts";
import { digest } from "../files/digest.ts";

/** A link is never the same as an output, and a pipe must not hold the build up. */
const PLAIN_FILES_ONLY = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

export interface Destination {
  /** Absent if there is no output folder yet. */
  output: string | undefined;
  staging: string;
}

/** Pages that lie one after another in `memory`. */
export interface Batch {
  memory: SharedArrayBuffer;
  paths: string[];
  ends: number[];
}

export type Verdict = { isSame: boolean; fingerprint: string } | { code: string | undefined; message: string };

export function holds(file: string, bytes: Uint8Array): boolean {
  try {
    return peekFile(file, bytes.length, PLAIN_FILES_ONLY)?.equals(bytes) ?? false;
  } catch {
    return false;
  }
}

/** Folders are made when a file first misses one. */
export function createWithFolders(file: string, create: (file: string) => void): void {
  try {
    create(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    mkdirSync(path.dirname(file), { recursive: true });
    create(file);
  }
}

export function stagePages({ memory, paths, ends }: Batch, { output, staging }: Destination): Verdict[] {
  return paths.map((relative, index) => {
    const start = ends[index - 1] ?? 0;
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
