import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Host } from "@site/core";
import type { Size } from "./pixels.ts";

export const IS_PICTURE: RegExp = /\.(?:jpe?g|png|gif|webp|tiff?|avif)$/i;

const digest = (bytes: Uint8Array): string => createHash("sha1").update(bytes).digest("hex");

/** Pages link to the copy already, so where it cannot be made it is the original. */
export async function transformed(file: string, steps: string[], host: Host): Promise<Uint8Array> {
  const bytes = await readFile(file);
  const make = async (): Promise<Uint8Array> => (await import("./pixels.ts")).transform(bytes, steps);
  return host.cache.get(JSON.stringify([digest(bytes), steps]), make).catch((error: Error) => {
    host.warn(`this picture is copied as it is: ${error.message}`, { file, fix: "Check the file, and its settings." });
    return bytes;
  });
}

export function measured(bytes: Uint8Array, host: Host): Promise<Size | undefined> {
  return host.cache.get(digest(bytes), async () => (await import("./pixels.ts")).sizeOf(bytes)).catch(() => undefined);
}
