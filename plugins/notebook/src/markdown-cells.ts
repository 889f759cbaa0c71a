import type { Reader } from "@site/core";

/** Lets shortcodes stand in Markdown cells, and nowhere else. A notebook that has none keeps its text. */
export const mapMarkdownCells: NonNullable<Reader["mapText"]> = ({ text }, change) => {
  try {
    const notebook: { cells: { cell_type: string; source: string | string[] }[] } = JSON.parse(text);
    let hasChanged = false;
    for (const cell of notebook.cells.filter(({ cell_type }) => cell_type === "markdown")) {
      const written = [cell.source].flat().join("");
      cell.source = change(written, "markdown");
      hasChanged ||= cell.source !== written;
    }
    return hasChanged ? JSON.stringify(notebook) : text;
  } catch {
    // The reader tells what is wrong with it, and where.
    return text;
  }
};
