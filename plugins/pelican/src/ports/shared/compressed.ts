import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Body, Output, Outputs } from "@site/core";

export type Compressor = (body: Body) => Promise<Buffer>;

export const gzipped: Compressor = (body) => promisify(gzip)(body, { level: 9 });

/** A copy of each output under each ending, where that is smaller and the site has no such file. */
export async function compressedCopies(
  chosen: Output[],
  outputs: Outputs,
  byEnding: Map<string, Compressor>,
  leastSize = 0,
): Promise<Map<string, Body>> {
  const copies = new Map<string, Body>();
  for (const output of chosen) {
    const body = output.render ? await output.render() : await readFile(output.file);
    const size = Buffer.byteLength(body);
    for (const [ending, compress] of size < leastSize ? [] : byEnding) {
      const bytes = outputs.get(output.path + ending) ? undefined : await compress(body);
      if (bytes && bytes.length < size) copies.set(output.path + ending, bytes);
    }
  }
  return copies;
}
