import { existsSync } from "node:fs";
import path from "node:path";
import type { Settings, Source } from "@site/core";

const BADGE = /<a [^<>]*>\s*<img [^<>]*>\s*<\/a>|\[!\[[^[\]]*\]\([^()]*\)\]\([^()]*\)/g;

/** The files beside a notebook that may hold its header. */
export function sidecarsOf(notebook: string): string[] {
  const { dir, name, ext } = path.parse(notebook);
  return [".nbdata", `${ext}-meta`, ".NBDATA", ".IPYNB-META"].map((extension) => path.join(dir, name + extension));
}

/** Where a header may be: in the first cell, not counting empty ones and the badge that Colab puts on top. */
export function headerIndex(cells: { source?: string | string[] }[]): number {
  return cells.findIndex(({ source = "" }) => [source].flat().join("").replace(BADGE, "").trim() !== "");
}

function mentionsTitle(json: string): boolean {
  try {
    const { metadata, cells, worksheets } = JSON.parse(json);
    const all = cells ?? worksheets[0].cells;
    const first = all[headerIndex(all)];
    const header = first && first.cell_type !== "code" ? [first.source].flat().join("") : "";
    return Object.keys(metadata).some((key) => /^title$/i.test(key)) || /^(?:[-*+] +)?(?:title|date):/im.test(header);
  } catch {
    // A post that broke is reported by the reader, and does not just vanish.
    return /"title"|\btitle:/i.test(json);
  }
}

/** A notebook among the static files or in `NOTEBOOK_DIR` is there to be linked or embedded, unless it has a header. */
export function isPost(source: Source, settings: Settings): boolean {
  const isKeptAside = [settings.NOTEBOOK_DIR ?? "", ...settings.STATIC_PATHS]
    .map((folder) => path.resolve(settings.PATH, folder))
    .some((folder) => folder !== settings.PATH && `${source.path}${path.sep}`.startsWith(folder + path.sep));
  return !isKeptAside || sidecarsOf(source.path).some((file) => existsSync(file)) || mentionsTitle(source.text);
}
