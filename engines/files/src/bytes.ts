/**
 * Reading and encoding without a new buffer each time, which for thousands of small files costs more
 * than the work itself. A result is good only until the next call of the same function.
 */
import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";

const SCRATCH_SIZE = 2 ** 18;
const readScratch = Buffer.allocUnsafeSlow(SCRATCH_SIZE);
const encodeScratch = Buffer.allocUnsafeSlow(SCRATCH_SIZE);

/** A file's bytes, or `undefined` if there are more than `limit`. */
export function peekFile(file: string, limit: number, flags: string | number = "r"): Buffer | undefined {
  const descriptor = openSync(file, flags);
  try {
    const size = readSync(descriptor, readScratch, 0, SCRATCH_SIZE, 0);
    if (size < SCRATCH_SIZE) return size > limit ? undefined : readScratch.subarray(0, size);
    return fstatSync(descriptor).size > limit ? undefined : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function peekUtf8(text: string): Buffer {
  return text.length * 3 > SCRATCH_SIZE ? Buffer.from(text) : encodeScratch.subarray(0, encodeScratch.write(text));
}

/** A link is never the same as a file, and a pipe must not hold the work up. */
const PLAIN_FILES_ONLY = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** True if the file has just these bytes. */
export function holds(file: string, bytes: Uint8Array): boolean {
  try {
    return peekFile(file, bytes.length, PLAIN_FILES_ONLY)?.equals(bytes) ?? false;
  } catch {
    return false;
  }
}
