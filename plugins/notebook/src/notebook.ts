import { SiteError } from "@site/core";
import * as v from "valibot";

/** Jupyter stores a text whole, or as a list of lines. */
const text = v.optional(
  v.pipe(
    v.union([v.string(), v.array(v.string())]),
    v.transform((lines) => [lines].flat().join("").replace(/\r\n/g, "\n")),
  ),
  "",
);
const fields = v.optional(v.record(v.string(), v.unknown()), {});
const count = v.nullish(v.union([v.number(), v.string()]));

// Loose, because format 3 keeps an output's data beside its other keys.
const outputSchema = v.looseObject({
  output_type: v.string(),
  text,
  data: fields,
  metadata: fields,
  traceback: v.optional(v.array(v.string()), []),
});
const cellSchema = v.object({
  cell_type: v.picklist(["markdown", "code", "raw", "heading"]),
  source: text,
  metadata: fields,
  attachments: v.nullish(v.record(v.string(), fields), {}),
  outputs: v.optional(v.array(outputSchema), []),
  execution_count: count,
  input: text,
  level: v.optional(v.picklist([1, 2, 3, 4, 5, 6]), 1),
  prompt_number: count,
});
const cells = v.array(cellSchema);
const format4 = v.object({ metadata: fields, cells });
const format3 = v.object({ metadata: fields, worksheets: v.array(v.object({ cells })) });

export type Output = v.InferOutput<typeof outputSchema>;
export type Cell = v.InferOutput<typeof cellSchema>;
export type Notebook = v.InferOutput<typeof format4>;

const FORMAT_3_TYPES = {
  text: "text/plain",
  html: "text/html",
  svg: "image/svg+xml",
  png: "image/png",
  jpeg: "image/jpeg",
  pdf: "application/pdf",
  latex: "text/latex",
  javascript: "application/javascript",
};

function upgradeOutput(output: Output): Output {
  const byType = (values: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(Object.entries(FORMAT_3_TYPES).map(([key, type]) => [type, values[key]]));
  return { ...output, name: output.stream, data: byType(output), metadata: byType(output.metadata) };
}

function upgradeCell(cell: Cell): Cell {
  if (cell.cell_type === "heading") {
    return { ...cell, cell_type: "markdown", source: `${"#".repeat(cell.level)} ${cell.source.replace(/\n/g, " ")}` };
  }
  const outputs = cell.outputs.map(upgradeOutput);
  return { ...cell, source: cell.input || cell.source, execution_count: cell.prompt_number, outputs };
}

/** Finds the line that `JSON.parse` or the schema stumbled over; only a broken file pays for that. */
async function faultIn(json: string, file: string, issue?: v.BaseIssue<unknown>): Promise<SiteError> {
  const { findNodeAtLocation, parseTree } = await import("jsonc-parser");
  const errors: { error: number; offset: number; length: number }[] = [];
  const tree = parseTree(json, errors, { disallowComments: true });
  const keys = issue?.path?.map(({ key }) => key as string | number) ?? [];
  const node = tree && (findNodeAtLocation(tree, keys) ?? findNodeAtLocation(tree, keys.slice(0, -1)));
  const lines = json.slice(0, (issue ? node : errors[0])?.offset ?? 0).split("\n");
  const cause = issue ? `${keys.join(".") || "the file"}: ${issue.message}` : "its JSON is broken here";
  const fix = json.startsWith("version https://git-lfs")
    ? "This is a Git LFS pointer: run git lfs pull."
    : "Look for a merge conflict or a cut-off file, or open it in Jupyter and save it again.";
  const excerpt = json.split("\n", lines.length).at(-1);
  return new SiteError(`Not a valid notebook: ${cause}`, { file, line: lines.length, excerpt, fix });
}

/** Python writes `NaN` and `Infinity` into JSON, as in the data of a chart, and Jupyter opens that. */
function parseAsPython(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return JSON.parse(json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|NaN|-?Infinity/g, (_, text) => text ?? "null"));
  }
}

/** Reads formats 3 and 4, and gives format 4. */
export async function parseNotebook(json: string, file: string): Promise<Notebook> {
  let value: unknown;
  try {
    value = parseAsPython(json);
  } catch {
    throw await faultIn(json, file);
  }
  const { success, output, issues } = v.safeParse("worksheets" in Object(value) ? format3 : format4, value);
  if (!success) throw await faultIn(json, file, issues[0]);
  if ("cells" in output) return output;
  return { metadata: output.metadata, cells: output.worksheets.flatMap((sheet) => sheet.cells.map(upgradeCell)) };
}
