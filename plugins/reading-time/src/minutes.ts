export const DEFAULT_SPEED = 200;
export const SPEED_WANTED = "must be a number of words a minute, above 0";

/** `own` is what the author wrote, which wins. A bare number is minutes. */
export function minutesFor(own: string, measure: () => number): number {
  return Number(/^(\d+)(?:\s*min|$)/i.exec(own)?.[1]) || Math.max(1, Math.ceil(measure()));
}

/** The author's own text is printed as it is. */
export function inWords(own: string, minutes: number): string {
  return /\D/.test(own) ? own : `${minutes} ${minutes === 1 ? "minute" : "minutes"}`;
}
