/** `host.cache`: results that a package keeps between builds. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { decodeValue, digest, encodeValue, expireValues, filesOfModule, loadValue, storeValue } from "@site/files";
import type { Cache } from "../contracts/host.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import type { Package } from "./packages.ts";

const folderOf = (settings: Settings): string => path.join(settings.CACHE_PATH, "packages");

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
    const entry = encodeValue(value);
    if (settings.CACHE_CONTENT) storeValue(file, entry);
    return entry;
  };
  return {
    getSync<Value>(key: string, compute: () => Value): Value {
      const file = fileFor(key, compute);
      return ((settings.LOAD_CONTENT_CACHE && loadValue(file)) || decodeValue(keep(file, compute())))?.value as Value;
    },
    async get<Value>(key: string, compute: () => Value | Promise<Value>): Promise<Value> {
      const file = fileFor(key, compute);
      const stored = settings.LOAD_CONTENT_CACHE && loadValue(file);
      if (stored) return stored.value as Value;
      const make = async (): Promise<Buffer> => keep(file, await compute());
      if (!computing.has(file))
        computing.set(
          file,
          make().finally(() => computing.delete(file)),
        );
      // Through the stored form, so that a fresh value equals one from the cache.
      return decodeValue(await (computing.get(file) as Promise<Buffer>))?.value as Value;
    },
  };
}

export function expirePackageCache(settings: Settings): void {
  expireValues(folderOf(settings));
}
