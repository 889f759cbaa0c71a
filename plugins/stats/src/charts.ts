import { escapeHtml, type Host, type Site, SiteError, safeHtml } from "@site/core";
import * as v from "valibot";
import { findColumn } from "./columns.ts";
import { type Config, describeIssue, idleChartOptions, type LoadedConfig, table } from "./config.ts";
import { figure } from "./draw/figure.ts";
import { RENDERERS } from "./draw/renderers.ts";
import { type Arguments, PRODUCERS } from "./producers.ts";

interface Chart {
  /** Plain text, fit for a heading. */
  name: string;
  /** An empty element with the chart's id, to link to. */
  container: { toString(): string };
  htmlcontent: { toString(): string };
}

const DEFAULT_CONFS = [
  ["nb_article_by_year", "count_article_by_year", "discreteBarChart"],
  ["nb_article_by_category", "count_article_by_column", "pieChart"],
  ["nb_article_by_category_year", "count_article_by_column_by_year", "multiBarChart"],
  ["nb_article_by_month", "count_article_by_month", "lineChart"],
].map(([chart_id, function_name, class_name]) => ({
  chart_id,
  producer: { function_name, args: { column: "category" } },
  renderer: { class_name },
}));

function oneOf<T extends object>(choices: T): v.GenericSchema<unknown, keyof T & string> {
  const names = Object.keys(choices) as (keyof T & string)[];
  return v.picklist(names, (issue) => `${issue.received} is not one of ${names.join(", ")}`);
}

const TOP_WANTED = "must be a whole number above 0";

const argsSchema = v.pipe(
  v.unknown(),
  v.transform((args) => (Array.isArray(args) ? { column: args[0], top: args[1] } : args)),
  table,
  v.object({
    column: v.optional(v.pipe(v.string(), v.toLowerCase())),
    top: v.optional(v.pipe(v.number(TOP_WANTED), v.integer(TOP_WANTED), v.minValue(1, TOP_WANTED)), 10),
  }),
);

const confSchema = v.pipe(
  table,
  v.object({
    chart_id: v.pipe(v.string(), v.regex(/^\S+$/, "must be one word")),
    name: v.nullish(v.string()),
    producer: v.pipe(table, v.object({ function_name: oneOf(PRODUCERS), args: v.nullish(argsSchema, {}) })),
    renderer: v.pipe(table, v.object({ class_name: oneOf(RENDERERS) })),
  }),
);

type Conf = v.InferOutput<typeof confSchema>;

function argumentsOf({ producer }: Conf, site: Site, config: Config): Arguments {
  const { column, top } = producer.args;
  return {
    top: () => top,
    column() {
      if (!column) throw new SiteError("it needs a column", { fix: "Give the producer args: { column: category }." });
      const label = column.replace(/^(tag|author)s$/, "$1").replaceAll("_", " ");
      return { label, read: findColumn(column, site, config) };
    },
  };
}

function makeChart(conf: Conf, site: Site, config: Config): Chart {
  const produced = PRODUCERS[conf.producer.function_name](site.articles, argumentsOf(conf, site, config));
  const data = { ...produced, title: conf.name ?? produced.title };
  const { default: general, [conf.renderer.class_name.toLowerCase()]: own } = config.chart_conf;
  const drawing = RENDERERS[conf.renderer.class_name](data, own?.height ?? general?.height ?? undefined);
  return {
    name: data.title,
    container: safeHtml(`<div id="${escapeHtml(conf.chart_id)}"></div>`),
    htmlcontent: safeHtml(figure(data, drawing, own?.width ?? general?.width ?? undefined)),
  };
}

/** The charts by id. One that cannot be made is a warning, and is left out. */
export function makeCharts(site: Site, { config, placeOf }: LoadedConfig, host: Host): Record<string, Chart> {
  if (site.articles.length === 0) {
    host.warn("There are no published articles, so no chart is made");
    return {};
  }
  const idle = idleChartOptions(config);
  if (idle.length > 0) {
    host.warn(`These options of chart_conf have no effect here: ${idle.join(", ")}`, {
      file: placeOf(0).file,
      fix: "Remove them. A chart takes only a width and a height.",
    });
  }
  const charts = new Map<string, Chart>();
  for (const [index, given] of (config.confs ?? DEFAULT_CONFS).entries()) {
    try {
      const conf = v.safeParse(confSchema, given);
      if (!conf.success) throw new SiteError(describeIssue(conf.issues[0]));
      if (charts.has(conf.output.chart_id)) throw new SiteError("an earlier chart has the same chart_id");
      charts.set(conf.output.chart_id, makeChart(conf.output, site, config));
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      const id = v.is(table, given) && v.parse(table, given).chart_id;
      host.warn(`Chart ${id ? `"${id}"` : index + 1} is left out: ${error.message}`, {
        ...placeOf(index),
        fix: error.fault.fix,
      });
    }
  }
  return Object.fromEntries(charts);
}
