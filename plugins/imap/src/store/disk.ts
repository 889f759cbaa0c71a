import { closeSync, fsyncSync, lstatSync, openSync, writeFileSync } from "node:fs";

/** Returns once the bytes would outlast a power cut. */
export function writeDurably(file: string, data: string | Uint8Array, flag: "w" | "a" = "w"): void {
  const descriptor = openSync(file, flag);
  try {
    writeFileSync(descriptor, data);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the names in a folder outlast a power cut, on the systems that can. */
export function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!["EINVAL", "ENOTSUP"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** True of a dangling link too. */
export function isTaken(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}
