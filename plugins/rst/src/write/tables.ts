import { type Node, textOf } from "../nodes.ts";
import { encode, startTag } from "./tags.ts";
import type { HtmlWriter, NodeWriter } from "./writer.ts";

function table(node: Node, writer: HtmlWriter): string {
  const styles = String(writer.document.options.table_style).split(/[\s,]+/);
  const classes = [...(node.classes ?? []), ...styles];
  const isAuto = classes.includes("colwidths-auto") && node.options?.widths !== "given";
  const widths = isAuto ? undefined : node.widths;
  const total = widths?.reduce((sum, width) => sum + width, 0) || 1;
  const columns = widths?.map((width) => `<col width="${Math.round((width * 100) / total)}%" />\n`).join("");

  const rows = node.children.filter((child) => child.type === "row");
  const headRows = node.headRows ?? 0;
  for (const [rowIndex, row] of rows.entries()) {
    for (const [index, entry] of row.children.entries()) {
      const kinds = [rowIndex < headRows && "head", index < (node.stubColumns ?? 0) && "stub"];
      entry.marker = kinds.filter(Boolean).join(" ");
    }
  }
  const shown = { ...node, classes: classes.filter((name) => !name.startsWith("colwidths-")) };
  return [
    startTag("table", shown, `docutils ${node.options?.align ?? ""}`, "\n", { border: "1" }),
    writer.write(
      node.children.filter((child) => child.type !== "row"),
      node,
    ),
    columns ? `<colgroup>\n${columns}</colgroup>\n` : "",
    headRows > 0 ? `<thead valign="bottom">\n${writer.write(rows.slice(0, headRows), node)}</thead>\n` : "",
    `<tbody valign="top">\n${writer.write(rows.slice(headRows), node)}</tbody>\n</table>\n`,
  ].join("");
}

function entry(node: Node, writer: HtmlWriter): string {
  const tag = node.marker ? "th" : "td";
  return `${startTag(tag, node, node.marker)}${node.children.length > 0 ? writer.inside(node) : "&nbsp;"}</${tag}>\n`;
}

/** Docutils sets several kinds of list as tables of two columns. */
function frameless(node: Node, classes: string, columns: string, rows: string): string {
  const start = startTag("table", node, `docutils ${classes}`, "\n", { frame: "void", rules: "none" });
  return `${start}${columns}\n<tbody valign="top">\n${rows}</tbody>\n</table>\n`;
}

function field(node: Node, writer: HtmlWriter): string {
  const [name, body] = node.children as [Node, Node];
  const limit = writer.document.options.field_name_limit;
  const heading =
    limit && textOf(name).length > limit
      ? `<th class="field-name" colspan="2">${writer.inside(name)}:</th></tr>\n<tr class="field"><td>&nbsp;</td>`
      : `<th class="field-name">${writer.inside(name)}:</th>`;
  return `${startTag("tr", node, "field")}${heading}<td class="field-body">${writer.inside(body)}</td>\n</tr>\n`;
}

function optionItem(node: Node, writer: HtmlWriter): string {
  const [group, description] = node.children as [Node, Node];
  const limit = writer.document.options.option_limit;
  const options = `<kbd>${group.children.map((option) => writer.write([option], group)).join(", ")}</kbd></td>\n`;
  const heading =
    limit && group.children.map(textOf).join(", ").length > limit
      ? `<td class="option-group" colspan="2">\n${options}</tr>\n<tr><td>&nbsp;</td>`
      : `<td class="option-group">\n${options}`;
  return `${startTag("tr", node)}${heading}<td>${writer.inside(description)}</td></tr>\n`;
}

function note(node: Node, writer: HtmlWriter): string {
  const backlinks = writer.document.options.footnote_backlinks ? (node.backlinks ?? []) : [];
  const link = (id: string, text: string | number): string => `<a class="fn-backref" href="#${encode(id)}">${text}</a>`;
  const label = `[${writer.write(node.children.slice(0, 1), node)}]`;
  const heading = backlinks.length === 1 ? link(backlinks[0] as string, label) : label;
  const several =
    backlinks.length > 1 ? `<em>(${backlinks.map((id, index) => link(id, index + 1)).join(", ")})</em> ` : "";
  const row = `<tr><td class="label">${heading}</td><td>${several}${writer.write(node.children.slice(1), node)}</td></tr>\n`;
  return frameless(node, node.type, '<colgroup><col class="label" /><col /></colgroup>', row);
}

export const tableWriters: Record<string, NodeWriter> = {
  table,
  row: (node, writer) => `${startTag("tr", node)}${writer.inside(node)}</tr>\n`,
  entry,
  field_list: (node, writer) =>
    frameless(node, "field-list", '<col class="field-name" />\n<col class="field-body" />', writer.inside(node)),
  field,
  option_list: (node, writer) =>
    frameless(node, "option-list", '<col class="option" />\n<col class="description" />', writer.inside(node)),
  option_list_item: optionItem,
  footnote: note,
  citation: note,
};
