/** Values kept on disk. An entry is a file: a line with the format, the kind and a checksum, then bytes or JSON. */
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { types } from "node:util";
import { crc32 } from "node:zlib";
import { makeUnversionedFolder } from "./paths.ts";
import { rename } from "./write-whole.ts";

const DAY = 86_400_000;
const KEPT_UNUSED_FOR = 30 * DAY;
const LOST_IN_JSON = [types.isMap, types.isSet, types.isPromise, types.isAnyArrayBuffer, types.isArrayBufferView];

const headOf = (kind: string, body: Uint8Array): string => `site package cache, format 1, ${kind}, ${crc32(body)}\n`;

function refuseLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // `value` has been through `toJSON` already.
  const given = this[key];
  if (typeof given !== "object" || !LOST_IN_JSON.some((isLost) => isLost(given))) return value;
  throw new Error(
    `the cache holds one Uint8Array or what JSON holds, and this ${given?.constructor.name} would be lost`,
  );
}

export function encodeValue(value: unknown): Buffer {
  const body = value instanceof Uint8Array ? value : Buffer.from(JSON.stringify({ value }, refuseLoss));
  return Buffer.concat([Buffer.from(headOf(value instanceof Uint8Array ? "bytes" : "json", body)), body]);
}

/** Gives nothing for an entry that is damaged, or of another format. */
export function decodeValue(entry: Buffer): { value: unknown } | undefined {
  const body = entry.subarray(entry.indexOf("\n") + 1);
  const head = entry.toString("latin1", 0, entry.length - body.length);
  if (head.includes("bytes")) return head === headOf("bytes", body) ? { value: body } : undefined;
  return head === headOf("json", body) ? JSON.parse(body.toString()) : undefined;
}

/** The entries only save time, so nothing that goes wrong with their files is a fault. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function loadValue(file: string): { value: unknown } | undefined {
  const entry = attempt(() => decodeValue(readFileSync(file)));
  // The file's time tells when the entry was last used, to the day.
  if (entry) attempt(() => Date.now() - statSync(file).mtimeMs > DAY && utimesSync(file, new Date(), new Date()));
  return entry;
}

export function storeValue(file: string, entry: Buffer): void {
  const temporary = `${file}.${randomUUID()}`;
  attempt(() => {
    makeUnversionedFolder(path.dirname(path.dirname(file)));
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(temporary, entry);
    rename(temporary, file);
  });
}

/** Deletes the unused entries of a folder. It knows them by their names, which are digests. */
export function expireValues(folder: string): void {
  for (const name of attempt(() => readdirSync(folder))?.filter((each) => /^[\da-f]{40}/.test(each)) ?? []) {
    const file = path.join(folder, name);
    attempt(() => Date.now() - statSync(file).mtimeMs > KEPT_UNUSED_FOR && rmSync(file));
  }
}
