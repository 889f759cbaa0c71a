/** `host.cache`. An entry is a file: a line with the format, the kind and a checksum, then bytes or JSON. */
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";
import type { Cache } from "../contracts/host.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import { digest } from "../files/digest.ts";
import { isFolder, makeUnversionedFolder } from "../files/paths.ts";
import { filesOfModule } from "./module-files.ts";
import type { Package } from "./packages.ts";

const DAY = 86_400_000;
const KEPT_UNUSED_FOR = 30 * DAY;

const folderOf = (settings: Settings): string => path.join(settings.CACHE_PATH, "packages");
const headOf = (kind: string, body: Uint8Array): string => `site package cache, format 1, ${kind}, ${crc32(body)}\n`;

function encode(value: unknown): Buffer {
  const body = value instanceof Uint8Array ? value : Buffer.from(JSON.stringify({ value }));
  return Buffer.concat([Buffer.from(headOf(value instanceof Uint8Array ? "bytes" : "json", body)), body]);
}

/** Gives nothing for an entry that is damaged, or of another format. */
function decode(entry: Buffer): { value: unknown } | undefined {
  const body = entry.subarray(entry.indexOf("\n") + 1);
  const head = entry.toString("latin1", 0, entry.length - body.length);
  if (head.includes("bytes")) return head === headOf("bytes", body) ? { value: body } : undefined;
  return head === headOf("json", body) ? JSON.parse(body.toString()) : undefined;
}

/** The cache only saves time, so nothing that goes wrong with its files is a fault. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function load(file: string): { value: unknown } | undefined {
  const entry = attempt(() => decode(readFileSync(file)));
  // The file's time tells when the entry was last used, to the day.
  if (entry) attempt(() => Date.now() - statSync(file).mtimeMs > DAY && utimesSync(file, new Date(), new Date()));
  return entry;
}

function store(file: string, entry: Buffer): void {
  const temporary = `${file}.${randomUUID()}`;
  makeUnversionedFolder(path.dirname(path.dirname(file)));
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(temporary, entry);
  renameSync(temporary, file);
}

/** A plugin that is being written changes while its version does not, so its code counts too. */
function identityOf({ name, version, entry, module }: Package): string {
  const code = entry ? filesOfModule(entry).map((file) => digest(readFileSync(file))) : String(module?.initialize);
  return digest(JSON.stringify([name, version, code]));
}

export function packageCache(owner: Package, settings: Settings): Cache {
  const computing = new Map<string, Promise<Buffer>>();
  let identity: string | undefined;
  const fileFor = (key: string, compute: unknown): string => {
    if (typeof key !== "string" || typeof compute !== "function")
      throw new SiteError("cache.get takes a key, as text, and a function that computes the value");
    identity ??= identityOf(owner);
    return path.join(folderOf(settings), digest(identity + key));
  };
  const keep = (file: string, value: unknown): Buffer => {
    const entry = encode(value);
    if (settings.CACHE_CONTENT) attempt(() => store(file, entry));
    return entry;
  };
  return {
    getSync<Value>(key: string, compute: () => Value): Value {
      const file = fileFor(key, compute);
      return ((settings.LOAD_CONTENT_CACHE && load(file)) || decode(keep(file, compute())))?.value as Value;
    },
    async get<Value>(key: string, compute: () => Value | Promise<Value>): Promise<Value> {
      const file = fileFor(key, compute);
      const stored = settings.LOAD_CONTENT_CACHE && load(file);
      if (stored) return stored.value as Value;
      const make = async (): Promise<Buffer> => keep(file, await compute());
      if (!computing.has(file))
        computing.set(
          file,
          make().finally(() => computing.delete(file)),
        );
      // Through the stored form, so that a fresh value equals one from the cache.
      return decode(await (computing.get(file) as Promise<Buffer>))?.value as Value;
    },
  };
}

export function expirePackageCache(settings: Settings): void {
  const folder = folderOf(settings);
  for (const name of isFolder(folder) ? readdirSync(folder).filter((each) => /^[\da-f]{40}/.test(each)) : []) {
    const file = path.join(folder, name);
    attempt(() => Date.now() - statSync(file).mtimeMs > KEPT_UNUSED_FOR && rmSync(file));
  }
}
