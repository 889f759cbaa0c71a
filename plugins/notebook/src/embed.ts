import path from "node:path";
import { SiteError, type SourceContext } from "@site/core";
import { renderNotebook } from "./cells.ts";
import { type Notebook, parseNotebook } from "./notebook.ts";

const CODE_SPAN_OR_TAG = /(?<!`)(`+)(?!`).{1,1000}?(?<!`)\1(?!`)|\{%\s*notebook\b(.{0,1000}?)%\}/g;
const OPTION = /\s(cells|language)\s*\[([^\]]*)\]/g;
const RANGE = /^(-?\d+)?:(-?\d+)?$/;
const FENCE = /^[ \t>]*(`{3,}(?!.*`)|~{3,})(.*)/;
const INDENTED = /^(?: {4}|\t)/;
const HOLDS_INDENTED_TEXT = /^ *(?:[-*+:]|\d+[.)]|!!!|\[\^.*\]:)\s|^ *</;
const USAGE = "Write {% notebook path/to/file.ipynb cells[2:5] %}; the range is optional, and so is each end.";

/** Returns a test, to be called for every line in order, of whether it is in a block of code. */
function codeDetector(): (line: string) => boolean {
  let fence = "";
  let indentIsCode = true;
  return (line) => {
    const [, marks, rest = ""] = FENCE.exec(line) ?? [];
    if (fence) {
      if (marks?.startsWith(fence) && !rest.trim()) fence = "";
      return true;
    }
    if (INDENTED.test(line) && indentIsCode) return true;
    if (line.trim() && !INDENTED.test(line)) indentIsCode = !HOLDS_INDENTED_TEXT.test(line);
    fence = marks ?? "";
    return Boolean(marks);
  };
}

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

async function renderTag(words: string, context: SourceContext, line: number): Promise<string> {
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
  if (cells.length === 0) context.warn(`No cell is selected; "${name}" has ${notebook.cells.length}`, { line });
  return renderNotebook({ ...notebook, cells }, context, options.get("language"));
}

async function embedInLine(text: string, line: number, context: SourceContext): Promise<string> {
  const words: string[] = [];
  try {
    for (const [whole, , tag] of text.matchAll(CODE_SPAN_OR_TAG)) {
      words.push(tag === undefined ? whole : context.stash(await renderTag(tag, context, line)));
    }
  } catch (cause) {
    if (!(cause instanceof SiteError) || cause.fault.line) throw cause;
    throw new SiteError(cause.message, { ...cause.fault, line, excerpt: text, cause });
  }
  const replacements = words.values();
  return text.replace(CODE_SPAN_OR_TAG, () => replacements.next().value ?? "");
}

/** Replaces each `{% notebook %}` outside code. Lines keep their numbers. */
export async function embedNotebooks(text: string, context: SourceContext): Promise<string> {
  const isCode = codeDetector();
  const lines: string[] = [];
  for (const line of text.split("\n")) {
    lines.push(isCode(line) || !line.includes("{%") ? line : await embedInLine(line, lines.length + 1, context));
  }
  return lines.join("\n");
}
