import { escapeHtml, highlight, type ReadContext } from "@site/core";
import { markdownRenderer, withAttachments } from "./markdown.ts";
import type { Cell, Notebook } from "./notebook.ts";
import { renderOutputs } from "./outputs.ts";
import { NOTEBOOK_START } from "./style.ts";

const COLLAPSE = /^\s*#[ \t]*<!--\s*collapse\s*=\s*(true|false)\s*-->[ \t]*\n?/i;
const IGNORE = /^#ignore[ \t]*(?:\n|$)/;
const OTHER_LANGUAGE = /^%%(bash|sh|html|javascript|js|latex|markdown|perl|ruby|sql|svg|R|julia|fortran)\b/;

function isTagged({ metadata }: Cell, tag: string): boolean {
  return [metadata.tags].flat().some((given) => String(given).replace("_", "-") === tag);
}

function codeBlock(html: string): string {
  return `<div class="highlight"><pre><span></span><code>${html}\n</code></pre></div>`;
}

function renderInput(cell: Cell, language: string): string {
  const code = cell.source.replace(COLLAPSE, "").trimEnd();
  if (!code || isTagged(cell, "remove-input")) return "";
  // The count is an attribute, so that it stays out of summaries and feeds.
  const count = cell.execution_count ? ` data-count="${escapeHtml(String(cell.execution_count))}"` : "";
  const block = codeBlock(highlight(code, OTHER_LANGUAGE.exec(code)?.[1] ?? language));
  const input = `<div class="input"${count}><div class="input_area">${block}</div></div>`;

  const collapse = COLLAPSE.exec(cell.source)?.[1]?.toLowerCase();
  if (!collapse && !isTagged(cell, "hide-input") && !Object(cell.metadata.jupyter).source_hidden) return input;
  return `<details${collapse === "false" ? " open" : ""}><summary>Code</summary>${input}</details>`;
}

/** A raw cell is meant for the format that it names. */
function renderRaw({ source, metadata }: Cell): string {
  const format = metadata.raw_mimetype ?? metadata.format;
  if (format === "text/html") return source;
  return format || !source.trim() ? "" : `<pre>${escapeHtml(source)}</pre>`;
}

function languageOf({ metadata }: Notebook): string {
  return String(Object(metadata.language_info).name ?? Object(metadata.kernelspec).language ?? "python");
}

/** Cells as HTML, under the class names that nbconvert's classic template made common in themes. */
export function renderNotebook(notebook: Notebook, context: ReadContext, language = languageOf(notebook)): string {
  const markdown = markdownRenderer(context);
  const render = (cell: Cell): [kind: string, html: string] => {
    if (cell.cell_type === "code") {
      const outputs = isTagged(cell, "remove-output") ? "" : renderOutputs(cell.outputs, markdown);
      return ["code_cell", renderInput(cell, language) + outputs];
    }
    if (cell.cell_type !== "markdown") return ["raw_cell", renderRaw(cell)];
    return ["text_cell text_cell_render rendered_html", withAttachments(markdown(cell.source), cell, context)];
  };
  const cells = notebook.cells
    .filter((cell) => !isTagged(cell, "remove-cell") && !(cell.cell_type === "code" && IGNORE.test(cell.source)))
    .map(render)
    .flatMap(([kind, html]) => (html ? `<div class="cell ${kind}">\n${html}\n</div>\n` : []));
  return `${NOTEBOOK_START}\n${cells.join("")}</div>`;
}
