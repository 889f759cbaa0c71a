import { escapeHtml } from "@site/core";
import { type Series, sum } from "../producers.ts";

/**
 * A chart's SVG. Its x positions are percentages and it has no `viewBox`, so that it follows the
 * width of the page while its text keeps its size.
 */
export interface Drawing {
  shapes: string;
  height: number;
  /** Set for a drawing that does not stretch. */
  width?: number;
  /** Room on the left for the labels of an axis, in pixels. */
  gutter?: number;
  /** What the colours stand for, in the order of the palette. */
  legend?: Series[];
  note?: string;
}

/** Each has a contrast of at least 3:1 on white and on near-black. The grey is for "Other". */
const PALETTE = [
  "#3584d6",
  "#dd7018",
  "#27a070",
  "#d8486a",
  "#9168dc",
  "#ad8d0c",
  "#169fb8",
  "#cf62b8",
  "#a06a48",
  "#858e9a",
];

export function colour(index: number): string {
  return PALETTE[index] as string;
}

/** As many series as there are colours; the smallest become one. */
export function withinPalette(series: Series[]): Series[] {
  if (series.length <= PALETTE.length) return series;
  const rest = series.slice(PALETTE.length - 1);
  const values = (rest[0] as Series).values.map((_, index) => sum(rest.map((one) => one.values[index] ?? 0)));
  return [...series.slice(0, PALETTE.length - 1), { name: `${rest.length} others`, values }];
}

export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

/** A mark with the text that shows when the pointer rests on it. */
export function mark(element: string, attributes: string, tip: string): string {
  return `<${element} ${attributes}><title>${escapeHtml(tip)}</title></${element}>`;
}

export function shorten(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}
