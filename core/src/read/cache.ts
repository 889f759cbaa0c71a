import { appendFileSync, closeSync, openSync, readFileSync, renameSync, rmSync, writevSync } from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";
import { makeUnversionedFolder } from "../common/paths.ts";
import type { Reading } from "./run-reader.ts";

/**
 * The file is this line, then records. A record is a key of 40 characters; three 32-bit numbers (the
 * lengths of the two parts, and a checksum of all else); the reading as JSON; and its HTML.
 */
const FORMAT = Buffer.from("site read cache, format 1\n");
const KEY = 40;
const HEAD = KEY + 12;

function checksum(record: Buffer): number {
  return crc32(record.subarray(HEAD), crc32(record.subarray(0, HEAD - 4)));
}

function encode(key: string, { content, metadata, warnings, dependencies }: Reading): Buffer {
  const json = JSON.stringify({ metadata, warnings, dependencies });
  const [jsonLength, contentLength] = [Buffer.byteLength(json), Buffer.byteLength(content)];
  const record = Buffer.allocUnsafe(HEAD + jsonLength + contentLength);
  record.write(key, "latin1");
  record.writeUInt32LE(jsonLength, KEY);
  record.writeUInt32LE(contentLength, KEY + 4);
  record.write(json, HEAD);
  record.write(content, HEAD + jsonLength);
  record.writeUInt32LE(checksum(record), KEY + 8);
  return record;
}

function decode(record: Buffer): Reading {
  const jsonEnd = HEAD + record.readUInt32LE(KEY);
  const reading = JSON.parse(record.toString("utf8", HEAD, jsonEnd));
  reading.content = record.toString("utf8", jsonEnd);
  return reading;
}

/** What readers gave, by a digest of all that they were given. Whatever is damaged counts as absent. */
export class ReadCache {
  readonly #file: string;
  readonly #stored = new Map<string, Buffer>();
  readonly #used = new Set<string>();
  readonly #added = new Map<string, Reading>();
  #records = 0;
  #isSound = false;

  constructor(folder: string, load: boolean) {
    this.#file = path.join(folder, "read-cache");
    if (load) this.#load();
  }

  get(key: string): Reading | undefined {
    const record = this.#stored.get(key);
    if (record) this.#used.add(key);
    return record && decode(record);
  }

  set(key: string, reading: Reading): void {
    this.#used.delete(key);
    this.#added.set(key, reading);
  }

  /** Appends what is new, and writes the file afresh once more than half of it is out of use. */
  save(): void {
    const live = this.#used.size + this.#added.size;
    if (this.#isSound && this.#records + this.#added.size <= 2 * live) {
      if (this.#added.size > 0) appendFileSync(this.#file, Buffer.concat([...this.#newRecords()]));
    } else if (live > 0) this.#rewrite();
  }

  *#newRecords(): Generator<Buffer> {
    for (const [key, reading] of this.#added) yield encode(key, reading);
  }

  #rewrite(): void {
    makeUnversionedFolder(path.dirname(this.#file));
    const temporary = `${this.#file}.${process.pid}.new`;
    const descriptor = openSync(temporary, "w");
    try {
      const batch = [FORMAT, ...[...this.#used].map((key) => this.#stored.get(key) as Buffer)];
      for (const record of this.#newRecords()) if (batch.push(record) >= 500) writevSync(descriptor, batch.splice(0));
      if (batch.length > 0) writevSync(descriptor, batch);
      renameSync(temporary, this.#file);
    } finally {
      closeSync(descriptor);
      rmSync(temporary, { force: true });
    }
  }

  #load(): void {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.#file);
    } catch {
      return;
    }
    if (!bytes.subarray(0, FORMAT.length).equals(FORMAT)) return;
    let at = FORMAT.length;
    while (at + HEAD <= bytes.length) {
      const end = at + HEAD + bytes.readUInt32LE(at + KEY) + bytes.readUInt32LE(at + KEY + 4);
      const record = bytes.subarray(at, end);
      if (end > bytes.length || checksum(record) !== record.readUInt32LE(KEY + 8)) break;
      this.#stored.set(record.toString("latin1", 0, KEY), record);
      this.#records++;
      at = end;
    }
    this.#isSound = at === bytes.length;
  }
}
