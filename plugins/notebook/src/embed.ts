import path from "node:path";
import { SiteError, type SourceContext } from "@site/core";
import { renderNotebook } from "./cells.ts";
import { type Notebook, parseNotebook } from "./notebook.ts";

const OPTION = /\s(cells|language)\s*\[([^\]]*)\]/g;
const RANGE = /^(-?\d+)?:(-?\d+)?$/;
const USAGE = "Write {% notebook path/to/file.ipynb cells[2:5] %}; the range is optional, and so is each end.";

async function findNotebook(name: string, context: SourceContext): Promise<Notebook> {
  const { PATH, NOTEBOOK_DIR = "" } = context.settings;
  const folders = new Set([path.resolve(PATH, NOTEBOOK_DIR), PATH, path.dirname(context.path)]);
  // A file that climbs out of the site is refused, so the post's own folder has the first try at `../`.
  for (const folder of name.startsWith("..") ? [...folders].reverse() : folders) {
    const file = path.join(folder, name);
    const json = context.readFile(file);
    if (json !== undefined) return parseNotebook(json, file);
  }
  throw new SiteError(`The notebook "${name}" does not exist`, {
    fix: `Give its path from NOTEBOOK_DIR ("${NOTEBOOK_DIR}"), from the content folder or from the post's folder.`,
  });
}

/** Renders `{% notebook words %}`. */
export async function embedNotebook(words: string, context: SourceContext): Promise<string> {
  const options = new Map([...words.matchAll(OPTION)].map(([, name, value]) => [name, value?.replace(/\s/g, "")]));
  const name = words
    .replace(OPTION, "")
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2");
  const range = RANGE.exec(options.get("cells") ?? ":");
  if (!name || !range || /\.ipynb\s/.test(name))
    throw new SiteError("This notebook tag cannot be read", { fix: USAGE });

  const notebook = await findNotebook(name, context);
  const [start, end] = range.slice(1).map((index) => (index === undefined ? undefined : Number(index)));
  const cells = notebook.cells.slice(start, end);
  if (cells.length === 0) context.warn(`No cell is selected; "${name}" has ${notebook.cells.length}`);
  return renderNotebook({ ...notebook, cells }, context, options.get("language"));
}
