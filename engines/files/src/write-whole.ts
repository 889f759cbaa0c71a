/** Writing files so that a full disk or an interruption leaves each one whole. */
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { messageOf, TextError } from "@site/text";
import { isFile, modifiedAt, realPath } from "./paths.ts";

const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

export interface NewText {
  file: string;
  data: string | Uint8Array;
  /** For a file whose time is taken as its date. */
  keepTimes?: boolean;
}

/** On Windows a rename fails for as long as a virus scanner or an indexer holds either file. */
export function rename(from: string, to: string): void {
  for (const delay of process.platform === "win32" ? RETRY_DELAYS_MS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!/^(?:EPERM|EBUSY|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  renameSync(from, to);
}

function writeDraft({ file, data, keepTimes }: NewText, draft: string): void {
  try {
    const old = statSync(file, { throwIfNoEntry: false });
    mkdirSync(path.dirname(draft), { recursive: true });
    writeFileSync(draft, data, { mode: old?.mode });
    if (old) chmodSync(draft, old.mode);
    // Node cuts times off at the microsecond, where dates are rounded to it.
    if (old && keepTimes) utimesSync(draft, old.atimeMs / 1000, ((modifiedAt(file) as number) + 0.00025) / 1000);
  } catch (error) {
    throw new TextError(`this cannot be written, so no file was changed: ${messageOf(error)}`, { file });
  }
}

/** Writes every text beside its file first, and replaces the files only if all of that went well. */
export function writeWhole(...texts: NewText[]): void {
  const draftOf = (file: string): string => `${realPath(file)}.new~`;
  try {
    for (const text of texts) writeDraft(text, draftOf(text.file));
    for (const { file } of texts) rename(draftOf(file), realPath(file));
  } finally {
    for (const draft of texts.map(({ file }) => draftOf(file)).filter(isFile)) rmSync(draft);
  }
}
