/** Writes compressed copies beside each text file, as `index.html.gz` and `index.html.br`. */
import { existsSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Host, Settings } from "@site/core";
import { type Compressor, compressedCopies, gzipped } from "./shared/compressed.ts";

export const defaults = {
  PRECOMPRESS_GZIP: true,
  PRECOMPRESS_BROTLI: null,
  PRECOMPRESS_ZSTANDARD: false,
  PRECOMPRESS_MIN_SIZE: 20,
  PRECOMPRESS_TEXT_EXTENSIONS: ".atom .css .htm .html .ini .js .json .py .rss .txt .xml .xsl".split(" "),
};

function compressorsOf(settings: Settings, host: Host): Map<string, Compressor> {
  const byEnding = new Map<string, Compressor>();
  if (settings.PRECOMPRESS_GZIP) byEnding.set(".gz", gzipped);
  const hadBrotli = host.python?.modulePaths.some((folder) => existsSync(path.join(folder, "brotli.py")));
  if (settings.PRECOMPRESS_BROTLI ?? hadBrotli) byEnding.set(".br", promisify(zlib.brotliCompress));
  if (!settings.PRECOMPRESS_ZSTANDARD) return byEnding;
  const zstd = Reflect.get(zlib, "zstdCompress") as typeof zlib.gzip | undefined;
  if (zstd) return byEnding.set(".zst", promisify(zstd));
  host.warn("this Node cannot write .zst files", { file: host.settingsFile, fix: "Use Node 22.15 or later." });
  return byEnding;
}

export function initialize(settings: Settings, host: Host): void {
  // The main site compresses the files of its subsites too.
  if (host.mode === "serve" || host.subsite) return;
  const endings = new Set([settings.PRECOMPRESS_TEXT_EXTENSIONS].flat());
  const compressors = compressorsOf(settings, host);

  // Last, so that the files of other plugins are there.
  host.hooks.outputs_planned.tap({ name: "precompress", stage: 1000 }, (outputs) => {
    outputs.addFolder("", () => {
      const texts = [...outputs].filter((output) => endings.has(path.extname(output.path)));
      return compressedCopies(texts, outputs, compressors, Number(settings.PRECOMPRESS_MIN_SIZE));
    });
  });
}
