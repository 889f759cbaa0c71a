import { escapeHtml } from "@site/core";
import type { Data } from "../producers.ts";
import { round, shorten } from "./drawing.ts";

const TOP = 20;
const BOTTOM = 26;
const MOST_GRID_LINES = 7;
const MOST_LABELS = { narrow: 6, wide: 14 };

/** The class of what `figure` hides in a narrow column. */
export const WIDE_ONLY = "panorama-wide";

export interface Axes {
  /** The grid and the labels. */
  shapes: string;
  gutter: number;
  /** The width of one label's slot, in percent. */
  slot: number;
  /** The middle of a label's slot, in percent. */
  x(index: number): number;
  y(value: number): number;
}

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
function niceStep(least: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The labels worth printing, with their positions. Months over several years are marked by year. */
function ticks({ labels, isTime }: Data): [index: number, text: string][] {
  const all = labels.map((label, index): [number, string] => [index, shorten(label, 10)]);
  const januaries = isTime ? all.filter(([, text]) => text.endsWith("-01")) : [];
  return januaries.length >= 3 ? januaries.map(([index, text]) => [index, text.slice(0, -3)]) : all;
}

function bottomLabels(data: Data, x: Axes["x"], y: number): string[] {
  const all = ticks(data);
  // The counts allow for years; longer labels get more room each.
  const length = Math.max(1, all.reduce((most, [, text]) => Math.max(most, text.length), 0) / 4);
  const wide = Math.ceil((all.length * length) / MOST_LABELS.wide);
  const narrow = wide * Math.ceil((all.length * length) / MOST_LABELS.narrow / wide);
  return all.flatMap(([index, text], place) => {
    if (place % wide !== 0) return [];
    const hidden = place % narrow === 0 ? "" : ` class="${WIDE_ONLY}"`;
    return `<text x="${x(index)}%" y="${y}" text-anchor="middle"${hidden}>${escapeHtml(text)}</text>`;
  });
}

export function drawAxes(data: Data, highest: number, height: number): Axes {
  const step = niceStep(highest / MOST_GRID_LINES);
  const top = Math.ceil(highest / step) * step;
  const slot = 100 / data.labels.length;
  const x = (index: number): number => round((index + 0.5) * slot);
  const y = (value: number): number => round(height - BOTTOM - (value / top) * (height - BOTTOM - TOP));
  const grid = Array.from({ length: top / step + 1 }, (_, line) => {
    const at = y(line * step);
    return (
      `<line x2="100%" y1="${at}" y2="${at}" stroke="currentColor" opacity="${line === 0 ? 0.5 : 0.14}" shape-rendering="crispEdges"/>` +
      `<text x="-8" y="${round(at + 4)}" text-anchor="end">${line * step}</text>`
    );
  });
  const shapes = [...grid, ...bottomLabels(data, x, height - 7)].join("");
  return { shapes, gutter: 10 + 8 * String(top).length, slot, x, y };
}
