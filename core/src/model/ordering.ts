import path from "node:path";
import { ATTRIBUTE, COMPARE, Markup, type TemplateValue } from "@site/jinja/values";
import { compareText, groupBy } from "@site/text";
import type { Settings } from "../contracts/settings.ts";
import type { Report } from "../faults/report.ts";
import type { ContentItem } from "./content.ts";

function compare(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (Array.isArray(a) && Array.isArray(b)) {
    return (
      a.map((item, index) => (index < b.length ? compare(item, b[index]) : 1)).find(Boolean) ?? a.length - b.length
    );
  }
  return (a as TemplateValue | null)?.[COMPARE]?.(b) ?? compareText(String(a), String(b));
}

function fieldOf(item: ContentItem, name: string): unknown {
  const value = name === "basename" ? path.basename(item.source_path) : item[ATTRIBUTE](name);
  return value instanceof Markup ? value.html : value;
}

/** Sorts by an `*_ORDER_BY` setting. Ties keep their order, and items without the field come last. */
export function ordered(items: ContentItem[], order: Settings["ARTICLE_ORDER_BY"], report?: Report): ContentItem[] {
  if (!order) return items;
  const sign = typeof order === "string" && order.startsWith("reversed-") ? -1 : 1;
  const field = typeof order === "string" ? order.replace(/^reversed-/, "") : "";
  const keyed = items.map((item) => ({ item, key: typeof order === "string" ? fieldOf(item, field) : order(item) }));
  const lacking = keyed.filter(({ key }) => key === undefined);
  if (lacking.length > 0 && lacking.length < items.length) {
    report?.warn(`it has no ${field} to be ordered by, so it comes last`, { file: lacking[0]?.item.source_path });
  }
  const sorted = keyed.filter(({ key }) => key !== undefined).sort((a, b) => sign * compare(a.key, b.key));
  return [...sorted, ...lacking].map(({ item }) => item);
}

export function byDate(items: ContentItem[], newestFirst: boolean): ContentItem[] {
  const sign = newestFirst ? -1 : 1;
  const timed = items.map((item) => ({ item, time: sign * (item.date?.timestamp() ?? 0) }));
  return timed.sort((a, b) => a.time - b.time).map(({ item }) => item);
}

const isMarkedTranslation = ({ metadata }: ContentItem): boolean =>
  String(metadata.translation ?? false).toLowerCase() !== "false";

/** The items that share an id, in the order of the ids. */
export function versionsAmong(items: ContentItem[], id: Settings["ARTICLE_TRANSLATION_ID"]): ContentItem[][] {
  const fields = id ? [id].flat() : [];
  if (fields.length === 0) return items.map((item) => [item]);
  // An item without the field is a translation of nothing.
  const partOf = (item: ContentItem, field: string): string => String(fieldOf(item, field) ?? item.source_path);
  const idOf = (item: ContentItem): string =>
    fields.length === 1 ? partOf(item, fields[0] as string) : fields.map((field) => partOf(item, field)).join("\0");
  const byId = groupBy(items, idOf);
  return [...byId.keys()].sort().map((key) => byId.get(key) as ContentItem[]);
}

/** Tells originals, which lists show, from their translations. */
export function splitTranslations(groups: ContentItem[][]): { originals: ContentItem[]; translations: ContentItem[] } {
  const result = { originals: [] as ContentItem[], translations: [] as ContentItem[] };
  for (const versions of groups) {
    if (versions.length === 1) {
      result.originals.push(versions[0] as ContentItem);
      continue;
    }
    const unmarked = versions.filter((item) => !isMarkedTranslation(item));
    const candidates = unmarked.length > 0 ? unmarked : versions;
    const originals = candidates.some((item) => item.in_default_lang)
      ? candidates.filter((item) => item.in_default_lang)
      : candidates;
    for (const item of versions) result[originals.includes(item) ? "originals" : "translations"].push(item);
  }
  return result;
}
