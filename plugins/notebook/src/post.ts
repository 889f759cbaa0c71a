import { type Metadata, type ReadContext, type ReadResult, SiteError, type Source, splitHeader } from "@site/core";
import { renderNotebook } from "./cells.ts";
import { headerIndex, sidecarsOf } from "./claims.ts";
import { markdownRenderer } from "./markdown.ts";
import { type Cell, parseNotebook } from "./notebook.ts";

/** What Jupyter and its extensions keep for themselves. */
const JUPYTER_KEYS = new Set(
  `accelerator anaconda-cloud celltoolbar colab hide_input interpreter jupytext kernel_info kernelspec language_info
  latex_envs name nteract orig_nbformat papermill signature toc varinspector vscode widgets`.split(/\s+/),
);
const HEADING_ABOVE_FIELDS = /^\s*# +(.+)\n\s*(?=[-*+] +[\w-]+:)/;

function ownMetadata(fields: Metadata): Metadata {
  const entries = Object.entries(fields).map(([key, value]) => [key.toLowerCase(), value] as const);
  const metadata = Object.fromEntries(entries.filter(([key]) => !JUPYTER_KEYS.has(key)));
  // The format's own way to list authors is `[{ "name": … }]`.
  if (Array.isArray(metadata.authors)) metadata.authors = metadata.authors.map((author) => author?.name ?? author);
  return metadata;
}

/** A header in a cell: YAML, `Key: value` lines, or these as a list, which may follow a heading. */
function headerIn({ cell_type, source }: Cell): { metadata: Metadata; body: string } | undefined {
  if (cell_type === "code") return undefined;
  const text = source
    .replace(HEADING_ABOVE_FIELDS, "- title: $1\n")
    .replace(/^\s*(?:[-*+] +[\w-]+:.*\n?)+/, (list) => list.replace(/^[-*+] +/gm, ""));
  const header = splitHeader(`${text}\n`);
  // Prose can look like a header too ("Note: …").
  const keys = Object.keys(header.metadata).filter((key) => key !== "title" || !HEADING_ABOVE_FIELDS.test(source));
  const isHeader = header.format === "yaml" || keys.some((key) => /^(?:title|date|slug|tags|status)$/.test(key));
  return isHeader ? header : undefined;
}

function sidecarMetadata(source: Source, context: ReadContext): Metadata {
  for (const file of sidecarsOf(source.path)) {
    const text = context.readFile(file);
    if (text === undefined) continue;
    try {
      return splitHeader(text).metadata;
    } catch (cause) {
      throw cause instanceof SiteError ? new SiteError(cause.message, { ...cause.fault, file, cause }) : cause;
    }
  }
  return {};
}

/** `Subcells: [2, None]`, as pelican-jupyter spells a slice. */
function subcells(cells: Cell[], range: unknown): Cell[] {
  if (range === undefined) return cells;
  const ends = /^[[(]? *(-?\d+|None)? *, *(-?\d+|None)? *[\])]?$/.exec(String(range));
  if (!ends)
    throw new SiteError(`Subcells is "${range}", which is no range`, { fix: "Write it as [2, 5] or [2, None]." });
  const [start, end] = ends.slice(1).map((value) => (value && value !== "None" ? Number(value) : undefined));
  return cells.slice(start, end);
}

export async function readPost(source: Source, context: ReadContext): Promise<ReadResult> {
  const notebook = await parseNotebook(source.text, source.path);
  const at = headerIndex(notebook.cells);
  const first = notebook.cells[at];
  const header = first && headerIn(first);
  const metadata = { ...ownMetadata(notebook.metadata), ...header?.metadata, ...sidecarMetadata(source, context) };
  for (const field of context.settings.FORMATTED_FIELDS) {
    const lines = [metadata[field]].flat();
    if (lines.every((line) => typeof line === "string")) metadata[field] = markdownRenderer(context)(lines.join("\n"));
  }
  const cells = first && header ? notebook.cells.with(at, { ...first, source: header.body }) : notebook.cells;
  // A header can hide the code of every cell.
  const shown = { metadata: { ...notebook.metadata, ...metadata }, cells: subcells(cells, metadata.subcells) };
  return { metadata, content: renderNotebook(shown, context) };
}
