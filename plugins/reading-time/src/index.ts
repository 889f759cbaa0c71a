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

/** Holds a function that gives the minutes and their wording. */
const TIME = Symbol("reading time");
type Time = Pick<Metadata, "reading_minutes" | "reading_time">;

/**
 * Counting reads every byte, and the dev server shows only a page or two of each build. All posts share
 * these getters, as metadata with getters of its own is slow to read.
 */
function lazyField(key: keyof Time): PropertyDescriptor {
  return {
    get(this: { [TIME](): Time }): unknown {
      return this[TIME]()[key];
    },
    set(this: Metadata, value: unknown): void {
      Object.defineProperty(this, key, { value, writable: true });
    },
    enumerable: true,
    configurable: true,
  };
}

const FIELDS = { reading_minutes: lazyField("reading_minutes"), reading_time: lazyField("reading_time") };

export function initialize(settings: Settings, host: Host): void {
  if (!settings.CALCULATE_READING_TIME) return;
  const countWords = wordCounter();
  host.hooks.content_object_init.tap("reading-time", ({ content, metadata }) => {
    const own = String(metadata.reading_time ?? "").trim();
    let time: Time | undefined;
    const value = (): Time => {
      if (time) return time;
      const minutes = minutesFor(own, () => countWords(content) / settings.READING_SPEED);
      time = { reading_minutes: minutes, reading_time: inWords(own, minutes) };
      return time;
    };
    Object.defineProperty(metadata, TIME, { value, configurable: true });
    Object.defineProperties(metadata, FIELDS);
  });
}
