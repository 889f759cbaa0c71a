import { type Content, type DateTime, SiteError } from "@site/core";
import type { Column } from "./columns.ts";

export interface Series {
  name: string;
  /** One for each label. */
  values: number[];
}

export interface Data {
  title: string;
  /** What the labels are: "Year", "Category". */
  dimension: string;
  /** Labels in time are in order and have no gaps. Others come largest first. */
  isTime: boolean;
  /** Whether each series is a value of a column, and so needs a legend. */
  isSplit?: boolean;
  labels: string[];
  /** Largest first. */
  series: Series[];
}

export interface Arguments {
  column(): { label: string; read: Column };
  top(): number;
}

interface Period {
  name: string;
  index(date: DateTime): number;
  label(index: number): string;
}

const YEAR: Period = { name: "year", index: (date) => date.year, label: String };
const MONTH: Period = {
  name: "month",
  index: (date) => date.year * 12 + date.month - 1,
  label: (index) => `${Math.floor(index / 12)}-${String((index % 12) + 1).padStart(2, "0")}`,
};
const MOST_YEARS = 500;

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The articles of each value of a column, the commonest first. */
function groupBy(articles: Content[], { label, read }: ReturnType<Arguments["column"]>): [string, Content[]][] {
  const groups = new Map<string, Content[]>();
  for (const article of articles) {
    for (const value of read(article)) {
      const group = groups.get(value);
      if (!group) groups.set(value, [article]);
      else if (group.at(-1) !== article) group.push(article);
    }
  }
  if (groups.size === 0) {
    throw new SiteError(`no article has a value for "${label}"`, {
      fix: "Check the column's name against your headers.",
    });
  }
  return [...groups].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || (a < b ? -1 : 1));
}

function overTime(articles: Content[], period: Period, groups: [string, Content[]][], title: string): Data {
  const dateOf = (article: Content): DateTime => article.date as DateTime;
  const indexOf = (article: Content): number => period.index(dateOf(article));
  const indexes = articles.map(indexOf);
  const first = indexes.reduce((a, b) => Math.min(a, b));
  const last = indexes.reduce((a, b) => Math.max(a, b));
  const [oldest, newest] = [first, last].map((index) => articles[indexes.indexOf(index)]) as [Content, Content];
  if (dateOf(newest).year - dateOf(oldest).year > MOST_YEARS) {
    throw new SiteError(`the articles span more than ${MOST_YEARS} years`, {
      fix: `Check the dates of ${oldest.relative_source_path} and ${newest.relative_source_path}.`,
    });
  }
  const labels = Array.from({ length: last - first + 1 }, (_, offset) => period.label(first + offset));
  const series = groups.map(([name, members]) => {
    const values = labels.map(() => 0);
    for (const article of members) (values[indexOf(article) - first] as number)++;
    return { name, values };
  });
  return { title, dimension: capitalize(period.name), isTime: true, labels, series };
}

function ranking(groups: [string, Content[]][], label: string, title: string): Data {
  const series = [{ name: "Articles", values: groups.map(([, members]) => members.length) }];
  return { title, dimension: capitalize(label), isTime: false, labels: groups.map(([name]) => name), series };
}

/** Each is given at least one article. */
export const PRODUCERS = {
  count_article_by_year: (articles) => overTime(articles, YEAR, [["Articles", articles]], "Articles by year"),
  count_article_by_month: (articles) => overTime(articles, MONTH, [["Articles", articles]], "Articles by month"),
  count_article_by_column(articles, args) {
    const column = args.column();
    return ranking(groupBy(articles, column), column.label, `Articles by ${column.label}`);
  },
  top_article(articles, args) {
    const column = args.column();
    const top = groupBy(articles, column).slice(0, args.top());
    return ranking(top, column.label, `Articles by ${column.label}: top ${top.length}`);
  },
  count_article_by_column_by_year(articles, args) {
    const column = args.column();
    const title = `Articles by ${column.label} and year`;
    return { ...overTime(articles, YEAR, groupBy(articles, column), title), isSplit: true };
  },
} satisfies Record<string, (articles: Content[], args: Arguments) => Data>;
