import { escapeHtml } from "@site/core";
import { type Data, sum } from "../producers.ts";
import { WIDE_ONLY } from "./axes.ts";
import { colour, type Drawing } from "./drawing.ts";

const WIDTH = 720;
const NARROW_RULE = `<style>@container panorama (max-width:540px){.${WIDE_ONLY}{display:none}}</style>`;

/** One sentence for those who cannot see the chart. The table has the rest. */
function summary({ title, labels, series, isTime }: Data): string {
  const totals = labels.map((_, index) => sum(series.map(({ values }) => values[index] ?? 0)));
  const peak = totals.reduce((best, total, index) => (total > (totals[best] ?? 0) ? index : best), 0);
  const span = isTime && labels.length > 1 ? `, from ${labels[0]} to ${labels.at(-1)}` : "";
  return `${title}${span}. Most: ${labels[peak]}, with ${totals[peak]}.`;
}

function svg(data: Data, { shapes, height, width, gutter = 0 }: Drawing, most: number): string {
  const box = width ? `width:${width}px;max-width:100%` : `width:100%;padding:0 ${gutter && 12}px 0 ${gutter}px`;
  const style = `display:block;box-sizing:border-box;overflow:visible;height:${height}px;${box}`;
  const label = `role="img" aria-label="${escapeHtml(summary(data))}"`;
  const rule = shapes.includes(WIDE_ONLY) ? NARROW_RULE : "";
  return `<svg xmlns="http://www.w3.org/2000/svg" ${label} width="${width ?? most}" height="${height}" style="${style}"><title>${escapeHtml(data.title)}</title>${rule}<g fill="currentColor" font-size="12" direction="ltr">${shapes}</g></svg>`;
}

/** Beside a pie it is a list with each slice's share; under other charts, a line. */
function legend({ legend: entries, width }: Drawing): string {
  if (!entries) return "";
  const total = sum(entries.flatMap(({ values }) => values));
  const items = entries.map(({ name, values }, index) => {
    const swatch = `<span style="flex:none;border:5px solid ${colour(index)};border-radius:2px"></span>`;
    const share = `${Math.round((sum(values) / total) * 100) || "&lt;1"}%`;
    const figures = `<b style="flex:none;margin-left:auto">${sum(values)}</b> <span style="flex:0 0 2.75em;text-align:right">${share}</span>`;
    return `<span style="display:flex;align-items:center;gap:.5em"> ${swatch}<span>${escapeHtml(name)}</span> ${width ? figures : ""}</span>`;
  });
  const layout = width ? "display:grid;flex:1 1 14em;max-width:22em" : "display:flex;flex-wrap:wrap";
  return `<div style="${layout};gap:.25em 1.25em;overflow-wrap:anywhere">${items.join("")}</div>`;
}

function dataTable({ title, dimension, labels, series }: Data, note: string | undefined): string {
  const heading = (text: string, scope: string): string => `<th scope="${scope}">${escapeHtml(text)}</th>`;
  const head = [dimension, ...series.map(({ name }) => name)].map((text) => heading(text, "col")).join("");
  const rows = labels.map(
    (label, index) =>
      `<tr>${heading(label, "row")}${series.map(({ values }) => `<td>${values[index]}</td>`).join("")}</tr>`,
  );
  const scroller = `role="group" aria-label="${escapeHtml(title)}" tabindex="0" style="max-height:24em;overflow:auto"`;
  return `<details style="margin-top:.75em"><summary style="cursor:pointer">${note ? `${note} ` : ""}Show the numbers</summary><div ${scroller}><table><thead><tr>${head}</tr></thead><tbody>${rows.join("")}</tbody></table></div></details>`;
}

/** The drawing, its legend and its numbers. Text takes the theme's font and colour; all else is styled here. */
export function figure(data: Data, drawing: Drawing, width: number = WIDTH): string {
  const style = `container:panorama/inline-size;display:block;width:100%;max-width:${width}px;margin:1em 0;font-size:14px;line-height:1.4;text-align:start`;
  return `<figure class="panorama-chart" style="${style}">
<div style="display:flex;flex-wrap:wrap;align-items:center;gap:.75em 2.5em">${svg(data, drawing, width)}${legend(drawing)}</div>
${dataTable(data, drawing.note)}
</figure>`;
}
