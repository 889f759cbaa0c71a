/** Gives each post `readtime`. Several Pelican plugins have this name, and each counts in its own way. */
import type { Content, Host, Settings } from "@site/core";
import * as v from "valibot";
import { setLazily } from "./shared/lazy.ts";
import { themeMentions } from "./shared/theme.ts";

const SPEED_WANTED = "must be a number of words a minute, above 0";
const speed = v.pipe(v.number(SPEED_WANTED), v.gtValue(0, SPEED_WANTED));
const language = v.object({
  wpm: v.optional(speed, 200),
  min_singular: v.optional(v.string(), "minute"),
  min_plural: v.optional(v.string(), "minutes"),
  sec_singular: v.optional(v.string(), "second"),
  sec_plural: v.optional(v.string(), "seconds"),
});
type Language = v.InferOutput<typeof language>;

declare module "@site/core" {
  interface Settings {
    READTIME_WPM: number | Record<string, Language>;
  }
}

export const settingsSchema = v.object({
  READTIME_WPM: v.optional(
    v.union([speed, v.record(v.string(), language)], `${SPEED_WANTED}, or a table of languages`),
    200,
  ),
});

/** As the plugin in the pelican-plugins collection counts: runs of Latin letters and digits, 230 a minute. */
function roundedUpMinutes(html: string): number {
  const text = html.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, " ");
  return Math.ceil(text.split(/[^a-z\d]+/i).length / 230);
}

/** As the pelican-readtime package counts: whatever stands between spaces, markup too. */
function setPackageFields(post: Content, { wpm, ...names }: Language): void {
  const words = post.content.match(/\S+/g)?.length ?? 0;
  const total = Math.floor((words * 60) / wpm);
  const [minutes, seconds] = [Math.floor(total / 60), total % 60];
  const minutesInWords = `${minutes} ${minutes === 1 ? names.min_singular : names.min_plural}`;
  const secondsInWords = `${seconds} ${seconds === 1 ? names.sec_singular : names.sec_plural}`;
  Object.assign(post, {
    readtime: minutes,
    readtime_string: minutesInWords,
    readtime_with_seconds: [minutes, seconds],
    readtime_string_with_seconds: `${minutesInWords}, ${secondsInWords}`,
  });
}

export function initialize({ READTIME_WPM: speeds }: Settings, host: Host): void {
  const languages = typeof speeds === "number" ? {} : speeds;
  const usual = languages.default ?? v.parse(language, typeof speeds === "number" ? { wpm: speeds } : {});

  host.hooks.all_generators_finalized.tap("readtime", ({ contents }) => {
    const wantsTable = themeMentions(host, /readtime(?:\.|\[["'])minutes/);
    for (const post of contents) {
      setLazily(post, "readtime_minutes", () => roundedUpMinutes(post.content));
      if (wantsTable) setLazily(post, "readtime", () => ({ minutes: roundedUpMinutes(post.content) }));
      else setPackageFields(post, languages[post.lang] ?? usual);
    }
  });
}
