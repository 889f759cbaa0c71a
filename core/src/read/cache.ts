import { constants, isAscii } from "node:buffer";
import { appendFileSync, closeSync, fstatSync, openSync, read, rmSync, writevSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { makeUnversionedFolder, rename } from "@site/files";
import type { Reading } from "./run-reader.ts";

/**
 * The file is this line, then records. A record is three 32-bit numbers (a checksum of the rest, and
 * the lengths of the last two parts); a key of 40 characters; the reading as JSON; and its HTML.
 */
const FORMAT = Buffer.from("site read cache, format 1\n");
const KEY = 12;
const HEAD = KEY + 40;
const BUFFER_SIZE = 2 ** 20;

/** Many records at a time, in a buffer that is used again for the next. */
function* encode(readings: Map<string, Reading>): Generator<Buffer> {
  let [bytes, at] = [Buffer.alloc(0), 0];
  for (const [key, { content, metadata, warnings, dependencies }] of readings) {
    const json = JSON.stringify({ metadata, warnings, dependencies });
    const most = HEAD + 3 * (json.length + content.length);
    if (at + most > bytes.length) {
      yield bytes.subarray(0, at);
      [bytes, at] = [most > bytes.length ? Buffer.allocUnsafeSlow(Math.max(most, BUFFER_SIZE)) : bytes, 0];
    }
    const jsonLength = bytes.write(key + json, at + KEY) - key.length;
    const contentLength = bytes.write(content, at + HEAD + jsonLength);
    const end = at + HEAD + jsonLength + contentLength;
    bytes.writeUInt32LE(jsonLength, at + 4);
    bytes.writeUInt32LE(contentLength, at + 8);
    bytes.writeUInt32LE(crc32(bytes.subarray(at + 4, end)), at);
    at = end;
  }
  yield bytes.subarray(0, at);
}

/** `readFile` would need a turn of the event loop for each part. */
async function readInOneGo(file: string): Promise<Buffer> {
  const descriptor = openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafeSlow(fstatSync(descriptor).size);
    return buffer.subarray(0, (await promisify(read)(descriptor, buffer, 0, buffer.length, 0)).bytesRead);
  } finally {
    closeSync(descriptor);
  }
}

/** What readers gave, by a digest of all that they were given. Whatever is damaged counts as absent. */
export class ReadCache {
  readonly #file: string;
  /** Where each record starts. */
  readonly #stored = new Map<string, number>();
  #bytes: Buffer = Buffer.alloc(0);
  /** The bytes as one string. Slices of it cost the garbage collector far less than strings of their own. */
  #text: string | undefined;
  readonly #used = new Set<string>();
  readonly #added = new Map<string, Reading>();
  #records = 0;
  #isSound = false;

  private constructor(folder: string) {
    this.#file = path.join(folder, "read-cache");
  }

  /** The disk's part starts at once, so the caller can do other work before it waits. */
  static async open(folder: string, load: boolean): Promise<ReadCache> {
    const cache = new ReadCache(folder);
    const bytes = load && (await readInOneGo(cache.#file).catch(() => undefined));
    if (bytes) cache.#index(bytes);
    return cache;
  }

  get(key: string): Reading | undefined {
    const start = this.#stored.get(key);
    if (start === undefined) return undefined;
    this.#used.add(key);
    const jsonEnd = start + HEAD + this.#bytes.readUInt32LE(start + 4);
    const end = this.#endOf(start);
    const text = this.#text && isAscii(this.#bytes.subarray(start + HEAD, end)) ? this.#text : undefined;
    const part = (from: number, to: number): string => text?.slice(from, to) ?? this.#bytes.toString("utf8", from, to);
    const reading = JSON.parse(part(start + HEAD, jsonEnd));
    reading.content = part(jsonEnd, end);
    return reading;
  }

  set(key: string, reading: Reading): void {
    this.#used.delete(key);
    this.#added.set(key, reading);
  }

  /** Appends what is new, and writes the file afresh once more than a third of it is out of use. */
  save(): void {
    const live = this.#used.size + this.#added.size;
    if (this.#isSound && this.#records + this.#added.size <= 1.5 * live) {
      for (const records of encode(this.#added)) if (records.length > 0) appendFileSync(this.#file, records);
    } else if (live > 0) this.#rewrite();
  }

  #rewrite(): void {
    makeUnversionedFolder(path.dirname(this.#file));
    const temporary = `${this.#file}.${process.pid}.new`;
    const descriptor = openSync(temporary, "w");
    try {
      const starts = [...this.#used].map((key) => this.#stored.get(key) as number);
      writevSync(descriptor, [FORMAT, ...starts.map((start) => this.#bytes.subarray(start, this.#endOf(start)))]);
      for (const records of encode(this.#added)) appendFileSync(descriptor, records);
      rename(temporary, this.#file);
    } finally {
      closeSync(descriptor);
      rmSync(temporary, { force: true });
    }
  }

  #endOf(start: number): number {
    return start + HEAD + this.#bytes.readUInt32LE(start + 4) + this.#bytes.readUInt32LE(start + 8);
  }

  #index(bytes: Buffer): void {
    this.#bytes = bytes;
    if (!bytes.subarray(0, FORMAT.length).equals(FORMAT)) return;
    if (bytes.length < constants.MAX_STRING_LENGTH) this.#text = bytes.toString("latin1");
    let at = FORMAT.length;
    while (at + HEAD <= bytes.length) {
      const end = this.#endOf(at);
      if (end > bytes.length || crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32LE(at)) break;
      this.#stored.set(this.#text?.slice(at + KEY, at + HEAD) ?? bytes.toString("latin1", at + KEY, at + HEAD), at);
      this.#records++;
      at = end;
    }
    this.#isSound = at === bytes.length;
  }
}
