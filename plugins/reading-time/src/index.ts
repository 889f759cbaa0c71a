import type { Host, Metadata, Settings } from "@site/core";
import * as v from "valibot";
import { wordCounter } from "./count-words.ts";

declare module "@site/core" {
  interface Settings {
    /** Words a minute. */
    READING_SPEED: number;
    CALCULATE_READING_TIME: boolean;
  }
  interface Metadata {
    /** "1 minute", "7 minutes". */
    reading_time?: string;
    reading_minutes?: number;
  }
}

const SPEED_WANTED = "must be a number of words a minute, above 0";

export const settingsSchema = v.object({
  READING_SPEED: v.optional(
    v.pipe(v.union([v.number(), v.string()], SPEED_WANTED), v.transform(Number), v.gtValue(0, SPEED_WANTED)),
    200,
  ),
  CALCULATE_READING_TIME: v.optional(v.boolean(), true),
});

/** Counting reads every byte, and the dev server shows only a page or two of each build. */
function defineLazily(metadata: Metadata, key: string, get: () => unknown): void {
  const set = (value: unknown): void => void Object.defineProperty(metadata, key, { value, writable: true });
  Object.defineProperty(metadata, key, { get, set, enumerable: true, configurable: true });
}

export function initialize(settings: Settings, host: Host): void {
  if (!settings.CALCULATE_READING_TIME) return;
  const countWords = wordCounter();
  host.hooks.content_object_init.tap("reading-time", ({ content, metadata }) => {
    // What the author wrote wins. A bare number is minutes; other text is printed as it is.
    const own = String(metadata.reading_time ?? "").trim();
    const ownMinutes = Number(/^(\d+)(?:\s*min|$)/i.exec(own)?.[1]);
    let minutes = ownMinutes;
    const countMinutes = (): number => {
      minutes ||= Math.max(1, Math.ceil(countWords(content) / settings.READING_SPEED));
      return minutes;
    };
    defineLazily(metadata, "reading_minutes", countMinutes);
    defineLazily(metadata, "reading_time", () =>
      /\D/.test(own) ? own : `${countMinutes()} ${minutes === 1 ? "minute" : "minutes"}`,
    );
  });
}
