import type { DateTime } from "@site/dates";
import { groupBy } from "@site/text";
import type { Settings } from "../contracts/settings.ts";
import type { ContentItem } from "./content.ts";
import { fillPattern } from "./patterns.ts";

/** The articles of one year, month or day, under the names that templates know. */
export interface PeriodArchive {
  period: (string | number)[];
  period_num: number[];
  url: string;
  save_as: string;
  articles: ContentItem[];
  dates: ContentItem[];
}

/** The archives that the settings turn on, by `year`, `month` and `day`. */
export function periodArchives(
  articles: ContentItem[],
  dates: ContentItem[],
  settings: Settings,
): Record<string, PeriodArchive[]> {
  const archives: Record<string, PeriodArchive[]> = {};
  for (const [index, unit] of (["YEAR", "MONTH", "DAY"] as const).entries()) {
    if (!settings[`${unit}_ARCHIVE_SAVE_AS`]) continue;
    const numbers = ({ year, month, day }: DateTime): number[] => [year, month, day].slice(0, index + 1);
    const periodOf = (item: ContentItem): string => numbers(item.date as DateTime).join();
    const inArticleOrder = groupBy(articles, periodOf);
    archives[unit.toLowerCase()] = [...groupBy(dates, periodOf)].map(([period, items]) => {
      const date = items[0]?.date as DateTime;
      const fill = (setting: `${typeof unit}_ARCHIVE_${"URL" | "SAVE_AS"}`): string =>
        fillPattern(settings[setting], setting, (name) => (name === "date" ? date : undefined));
      return {
        period: [date.year, date.strftime("%B"), date.day].slice(0, index + 1),
        period_num: numbers(date),
        url: fill(`${unit}_ARCHIVE_URL`),
        save_as: fill(`${unit}_ARCHIVE_SAVE_AS`),
        articles: inArticleOrder.get(period) ?? [],
        dates: items,
      };
    });
  }
  return archives;
}
