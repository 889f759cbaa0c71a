// The MyST and Pandoc plugins join this file into their own code as they are built, so they install without this one.
import { type Host, type Reader, type ReadResult, type Settings, SiteError } from "@site/core";
import { wordCounter } from "./count-words.ts";
import { DEFAULT_SPEED, inWords, minutesFor, SPEED_WANTED } from "./minutes.ts";

function speedOf(settings: Settings): number {
  const speed = Number(settings.READING_SPEED ?? DEFAULT_SPEED);
  if (speed > 0) return speed;
  throw new SiteError(`READING_SPEED ${SPEED_WANTED}`, { fix: `Write READING_SPEED = ${DEFAULT_SPEED}.` });
}

/** Has a reader fill `reading_time` if the settings ask for it, and the reading-time plugin is not there to do so. */
export function withReadingTime(reader: Reader, settings: Settings, host: Host): Reader {
  if (!settings.CALCULATE_READING_TIME || host.plugins.includes("@site/plugin-reading-time")) return reader;
  const speed = speedOf(settings);
  const countWords = wordCounter();
  const timed = ({ content, metadata }: ReadResult): ReadResult => {
    const own = String(metadata.reading_time ?? "").trim();
    const minutes = minutesFor(own, () => countWords(content) / speed);
    return { content, metadata: { ...metadata, reading_minutes: minutes, reading_time: inWords(own, minutes) } };
  };
  const { read, readMany } = reader;
  return {
    ...reader,
    version: `${reader.version}, timed at ${speed}`,
    read: read && (async (source, context) => timed(await read(source, context))),
    readMany:
      readMany &&
      (async (sources, context) =>
        (await readMany(sources, context)).map((result) => (result instanceof Error ? result : timed(result)))),
  };
}
