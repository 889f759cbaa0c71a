import type { Host, Metadata, Settings } from "@site/core";
import * as v from "valibot";
import { wordCounter } from "./count-words.ts";
import { DEFAULT_SPEED, inWords, minutesFor, SPEED_WANTED } from "./minutes.ts";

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

export const settingsSchema = v.object({
  READING_SPEED: v.optional(
    v.pipe(v.union([v.number(), v.string()], SPEED_WANTED), v.transform(Number), v.gtValue(0, SPEED_WANTED)),
    DEFAULT_SPEED,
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
    const own = String(metadata.reading_time ?? "").trim();
    let minutes: number | undefined;
    const countMinutes = (): number => {
      minutes ??= minutesFor(own, () => countWords(content) / settings.READING_SPEED);
      return minutes;
    };
    defineLazily(metadata, "reading_minutes", countMinutes);
    defineLazily(metadata, "reading_time", () => inWords(own, countMinutes()));
  });
}
