/** Gives templates `tag_cloud`: the most used tags, each with a size from 1, the largest, to `TAG_CLOUD_STEPS`. */
import { createHash } from "node:crypto";
import type { Group, Host, Settings, Site } from "@site/core";
import * as v from "valibot";

type Entry = [tag: Group, step: number, count: number];
type Order = (a: Entry, b: Entry) => number;

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
/** Looks random, and is the same in every build, so that pages do not change for nothing. */
const scrambled = ({ name }: Group): string => createHash("sha1").update(name).digest("hex");

const ORDERS = {
  random: ([a], [b]) => compare(scrambled(a), scrambled(b)),
  alphabetically: ([a], [b]) => compare(a.name, b.name),
  "alphabetically-rev": ([a], [b]) => compare(b.name, a.name),
  size: ([, a], [, b]) => a - b,
  "size-rev": ([, a], [, b]) => b - a,
} satisfies Record<string, Order>;

declare module "@site/core" {
  interface Settings {
    TAG_CLOUD_STEPS: number;
    TAG_CLOUD_MAX_ITEMS: number | null;
    TAG_CLOUD_SORTING: string;
  }
}

export const settingsSchema = v.object({
  TAG_CLOUD_STEPS: v.optional(v.number("must be a number, such as 4"), 4),
  TAG_CLOUD_MAX_ITEMS: v.optional(v.nullable(v.number("must be a number, such as 100")), 100),
  TAG_CLOUD_SORTING: v.optional(v.string("must be text"), "random"),
  TAG_CLOUD_BADGE: v.optional(v.unknown(), false),
});

function entriesOf({ tags, settings }: Site): Entry[] {
  const { TAG_CLOUD_STEPS: steps, TAG_CLOUD_MAX_ITEMS: limit } = settings;
  const chosen = tags.toSorted(([, a], [, b]) => b.length - a.length).slice(0, limit ?? undefined);
  const counts = chosen.map(([, articles]) => articles.length);
  const [most, fewest] = [Math.max(...counts), Math.min(...counts)];
  return chosen.map(([tag, { length: count }]) => {
    const weight = most === fewest ? 0 : Math.log(count - fewest + 1) / Math.log(most - fewest + 1);
    return [tag, steps - Math.round((steps - 1) * weight), count];
  });
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.all_generators_finalized.tap("tag-cloud", (site) => {
    const order = Object.entries(ORDERS).find(([name]) => name === settings.TAG_CLOUD_SORTING)?.[1];
    if (!order) {
      host.warn(`TAG_CLOUD_SORTING is "${settings.TAG_CLOUD_SORTING}", so the tags are in random order`, {
        file: host.settingsFile,
        fix: `Use one of ${Object.keys(ORDERS).join(", ")}.`,
      });
    }
    const entries = entriesOf(site).sort(order ?? ORDERS.random);
    // Themes unpack an entry, so it has the count only if they ask for it.
    site.context.tag_cloud = settings.TAG_CLOUD_BADGE ? entries : entries.map(([tag, step]) => [tag, step]);
  });
}
