import { escapeHtml, SiteError } from "@site/core";
import { type Data, type Series, sum } from "../producers.ts";
import { drawAxes, WIDE_ONLY } from "./axes.ts";
import { colour, type Drawing, mark, round, shorten, withinPalette } from "./drawing.ts";

const HEIGHT = 280;
const PIE_HEIGHT = 220;
const ROW_HEIGHT = 36;
const MOST_ROWS = 25;
/** Past this many bars, series are stacked rather than set side by side. */
const MOST_GROUPED_BARS = 24;
/** How many digits of totals fit above the columns on a phone. */
const MOST_NARROW_DIGITS = 24;
const MOST_DOTS = 40;

function highest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** The top edge of each series when they are piled up. */
function pileUp(series: Series[]): number[][] {
  return series.map(({ values }, layer) =>
    values.map((_, index) => sum(series.slice(0, layer + 1).map((below) => below.values[index] ?? 0))),
  );
}

function tip(data: Data, series: Series, index: number): string {
  return `${data.isSplit ? `${series.name}, ` : ""}${data.labels[index]}: ${series.values[index]}`;
}

function onlySeries(data: Data): Series {
  if (data.series.length === 1) return data.series[0] as Series;
  throw new SiteError(`its renderer shows one series, and its producer gives ${data.series.length}`, {
    fix: "Use multiBarChart, stackedAreaChart or lineChart.",
  });
}

/** Bars that lie down, since names are too long to stand under columns. */
function rows(data: Data, height: number | undefined): Drawing {
  const series = onlySeries(data);
  const values = series.values.slice(0, MOST_ROWS);
  const pitch = Math.max(ROW_HEIGHT, (height ?? 0) / values.length);
  const shapes = values.map((value, index) => {
    const top = round(index * pitch);
    const size = `width="${round((value / highest(values)) * 100)}%" height="${round(Math.min(pitch - 26, 32))}"`;
    return (
      `<text y="${top + 13}" font-size="13">${escapeHtml(shorten(data.labels[index] ?? "", 32))}` +
      `<tspan dx="8" font-weight="bold">${value}</tspan></text>` +
      mark("rect", `y="${top + 18}" ${size} rx="2" fill="${colour(0)}"`, tip(data, series, index))
    );
  });
  const note = values.length < data.labels.length ? `The first ${MOST_ROWS} of ${data.labels.length}.` : undefined;
  return { shapes: shapes.join(""), height: round(pitch * values.length), note };
}

function columns(data: Data, height: number = HEIGHT): Drawing {
  const series = withinPalette(data.series);
  const abreast = series.length * data.labels.length <= MOST_GROUPED_BARS ? series.length : 1;
  const tops = abreast > 1 ? series.map(({ values }) => values) : pileUp(series);
  const { shapes, gutter, slot, x, y } = drawAxes(data, highest(tops.flat()), height);
  const width = Math.min((slot * 0.8) / abreast, 12);

  const bars = series.flatMap((one, layer) =>
    one.values.flatMap((value, index) => {
      if (value === 0) return [];
      const top = tops[layer]?.[index] ?? 0;
      const left = x(index) + width * ((abreast > 1 ? layer : 0) - abreast / 2);
      // A gap parts the pieces of a stack for readers who do not see its colours.
      const size = Math.max(0.5, y(top - value) - y(top) - (top > value ? 1 : 0));
      const box = `x="${round(left + width * 0.04)}%" y="${y(top)}" width="${round(width * 0.92)}%" height="${round(size)}"`;
      return mark("rect", `${box} fill="${colour(layer)}"`, tip(data, one, index));
    }),
  );
  const digits = data.labels.length * String(highest(tops.flat())).length;
  const hidden = digits > MOST_NARROW_DIGITS ? ` class="${WIDE_ONLY}"` : "";
  const totals = (abreast === 1 && digits <= 2 * MOST_NARROW_DIGITS ? (tops.at(-1) ?? []) : []).map((total, index) =>
    total > 0
      ? `<text x="${x(index)}%" y="${round(y(total) - 5)}" text-anchor="middle" font-weight="bold"${hidden}>${total}</text>`
      : "",
  );
  return {
    shapes: shapes + bars.join("") + totals.join(""),
    height,
    gutter,
    legend: data.isSplit ? series : undefined,
  };
}

function curves(data: Data, isStacked: boolean, height: number = HEIGHT): Drawing {
  // One point makes no line.
  if (data.labels.length === 1) return columns(data, height);
  const series = withinPalette(data.series);
  const tops = isStacked ? pileUp(series) : series.map(({ values }) => values);
  const { shapes, gutter, slot, x, y } = drawAxes(data, highest(tops.flat()), height);
  const points = (values: number[]): string[] => values.map((value, index) => `${x(index)},${y(value)}`);

  const paths = series.map(({ name }, layer) => {
    const edge = points(tops[layer] ?? []);
    const floor = points(tops[layer - 1] ?? data.labels.map(() => 0)).reverse();
    const opacity = isStacked ? 0.7 : 0.14;
    const area = mark(
      "polygon",
      `points="${[...edge, ...floor].join(" ")}" fill="${colour(layer)}" opacity="${opacity}"`,
      name,
    );
    const stroke = `stroke="${colour(layer)}" stroke-width="${edge.length > MOST_DOTS ? 1.5 : 2}" stroke-linejoin="round"`;
    const line = `<polyline points="${edge.join(" ")}" fill="none" ${stroke} vector-effect="non-scaling-stroke"/>`;
    return isStacked || series.length === 1 ? area + line : line;
  });
  // Paths take no percentages, so they get a box of their own that stretches.
  const stretched = `<svg viewBox="0 0 100 ${height}" preserveAspectRatio="none" style="overflow:visible">${paths.join("")}</svg>`;
  const spots = (isStacked ? [] : series).flatMap((one, layer) =>
    one.values.map((value, index) =>
      data.labels.length <= MOST_DOTS || series.length > 1
        ? mark("circle", `cx="${x(index)}%" cy="${y(value)}" r="3" fill="${colour(layer)}"`, tip(data, one, index))
        : mark(
            "rect",
            `x="${round(index * slot)}%" width="${round(slot)}%" height="${y(0)}" opacity="0"`,
            tip(data, one, index),
          ),
    ),
  );
  return { shapes: shapes + stretched + spots.join(""), height, gutter, legend: data.isSplit ? series : undefined };
}

function ring(data: Data, size: number = PIE_HEIGHT): Drawing {
  const { values } = onlySeries(data);
  const all = data.labels.map((name, index) => ({ name, values: [values[index] ?? 0] }));
  const slices = withinPalette(
    all.filter((slice) => sum(slice.values) > 0).sort((a, b) => sum(b.values) - sum(a.values)),
  );
  const total = sum(values);
  let start = 0;
  // Each slice is a dash of a circle's outline that is 100 long.
  const shapes = slices.map((slice, index) => {
    const share = (sum(slice.values) / total) * 100;
    const dash = round(slices.length > 1 ? Math.max(share - 0.3, share / 2) : share);
    const stroke = `stroke="${colour(index)}" stroke-width="22" stroke-dasharray="${dash} 200"`;
    // Turned into place, as Chromium slants the edge of a dash that is offset to a quarter of the circle.
    const circle = `r="38.5" pathLength="100" fill="none" transform="rotate(${round(start * 3.6 - 90)})"`;
    start += share;
    return mark("circle", `${circle} ${stroke}`, `${slice.name}: ${sum(slice.values)}`);
  });
  const middle = `<text y="5" font-size="14" font-weight="bold" text-anchor="middle">${total}</text>`;
  return {
    shapes: `<svg viewBox="-50 -50 100 100">${shapes.join("")}${middle}</svg>`,
    height: size,
    width: size,
    legend: slices,
  };
}

export const RENDERERS = {
  discreteBarChart: (data, height) =>
    data.isTime ? columns({ ...data, series: [onlySeries(data)] }, height) : rows(data, height),
  multiBarChart: (data, height) => (data.isTime ? columns(data, height) : rows(data, height)),
  pieChart: ring,
  stackedAreaChart: (data, height) => curves(data, true, height),
  lineChart: (data, height) => curves(data, false, height),
} satisfies Record<string, (data: Data, height: number | undefined) => Drawing>;
