import { escapeHtml, highlight, type ReadContext } from "@site/core";
import { librariesFor } from "./charts.ts";
import { markdownRenderer, withAttachments } from "./markdown.ts";
import type { Cell, Notebook, Output } from "./notebook.ts";
import { type Page, renderOutputs } from "./outputs.ts";
import { NOTEBOOK_START } from "./style.ts";
import { type Showing, type Visibility, visibilityOf } from "./visibility.ts";

const OTHER_LANGUAGE = /^%%(bash|sh|html|javascript|js|latex|markdown|perl|ruby|sql|svg|R|julia|fortran)\b/;

function folded(html: string, showing: Showing, label: string): string {
  if (!html || showing === "shown") return html;
  return `<details${showing === "unfolded" ? " open" : ""}><summary>${label}</summary>${html}</details>`;
}

function codeBlock(html: string): string {
  return `<div class="highlight"><pre><span></span><code>${html}\n</code></pre></div>`;
}

function renderInput(cell: Cell, language: string): string {
  const code = cell.source.trimEnd();
  if (!code) return "";
  // The count is an attribute, so that it stays out of summaries and feeds.
  const count = cell.execution_count ? ` data-count="${escapeHtml(String(cell.execution_count))}"` : "";
  const block = codeBlock(highlight(code, OTHER_LANGUAGE.exec(code)?.[1] ?? language));
  return `<div class="input"${count}><div class="input_area">${block}</div></div>`;
}

function isShown({ output_type, name }: Output, { output, stdout, stderr }: Visibility): boolean {
  const stream = name === "stderr" ? stderr : stdout;
  return output !== "omitted" && (output_type !== "stream" || stream !== "omitted");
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
  const page: Page = { markdown, scripted: [], dropped: new Set() };
  const render = (marked: Cell): [kind: string, html: string] => {
    const { source, ...visibility } = visibilityOf(marked, notebook.metadata);
    const cell = { ...marked, source: visibility.input === "omitted" ? "" : source };
    if (cell.cell_type === "code") {
      const input = folded(renderInput(cell, language), visibility.input, "Code");
      const outputs = cell.outputs.filter((output) => isShown(output, visibility));
      return ["code_cell", input + folded(renderOutputs(outputs, page), visibility.output, "Output")];
    }
    if (cell.cell_type !== "markdown") return ["raw_cell", folded(renderRaw(cell), visibility.input, "Text")];
    const html = withAttachments(markdown(cell.source), cell, context);
    return ["text_cell text_cell_render rendered_html", folded(html, visibility.input, "Text")];
  };
  const cells = notebook.cells
    .map(render)
    .flatMap(([kind, html]) => (html ? `<div class="cell ${kind}">\n${html}\n</div>\n` : []));
  if (page.dropped.size > 0) {
    context.warn(
      `A page cannot show a notebook's output of this type, only its text: ${[...page.dropped].join(", ")}`,
      {
        fix: "Have the cell give a picture or HTML, or tag it remove-output.",
      },
    );
  }
  return `${NOTEBOOK_START}\n${librariesFor(page.scripted)}${cells.join("")}</div>`;
}
