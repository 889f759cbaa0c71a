/** Writes a compressed copy beside each file, as `index.html.gz`, for web servers that send those. */
import { readFile, writeFile } from "node:fs/promises";
import type { Host, Output, Settings } from "@site/core";
import { compressedCopies, gzipped } from "./shared/compressed.ts";

export const defaults = { GZIP_CACHE_OVERWRITE: false, GZIP_CACHE_EXCLUDE_TYPES: [] };

const COMPRESSED_ALREADY = ".bz2 .gz .gif .jpeg .jpg .png .flac .mp3 .avi .mov .mp4 .webm .woff .woff2".split(" ");
const GZIP_SIGNATURE = 0x8b1f;

async function compressInPlace(file: string): Promise<void> {
  const body = await readFile(file);
  // A file that did not change is still compressed from the last build.
  if (body.length >= 2 && body.readUInt16LE() === GZIP_SIGNATURE) return;
  const bytes = await gzipped(body);
  if (bytes.length < body.length) await writeFile(file, bytes);
}

export function initialize(settings: Settings, host: Host): void {
  // The main site compresses the files of its subsites too.
  if (host.mode === "serve" || host.subsite) return;
  const excluded = [COMPRESSED_ALREADY, settings.GZIP_CACHE_EXCLUDE_TYPES ?? []].flat().map(String);
  const isChosen = ({ path }: Output): boolean => !excluded.some((ending) => path.endsWith(ending));
  // Last, so that the files of other plugins are there.
  const tap = { name: "gzip-cache", stage: 1000 };

  if (settings.GZIP_CACHE_OVERWRITE) {
    // A build removes only files that are as it wrote them.
    if (!settings.DELETE_OUTPUT_DIRECTORY) {
      host.warn("with GZIP_CACHE_OVERWRITE, the page of a post that you delete stays in the output folder", {
        file: host.settingsFile,
        fix: "Set DELETE_OUTPUT_DIRECTORY = True.",
      });
    }
    host.hooks.content_written.tap(tap, (file, output) => (isChosen(output) ? compressInPlace(file) : undefined));
  } else {
    host.hooks.outputs_planned.tap(tap, (outputs) => {
      outputs.addFolder("", () =>
        compressedCopies([...outputs].filter(isChosen), outputs, new Map([[".gz", gzipped]])),
      );
    });
  }
}
